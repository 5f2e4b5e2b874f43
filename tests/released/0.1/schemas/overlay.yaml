# Each way to depart from a parent.
version: 1
extends: gem
only: [S2F37, S2F38, S6F11, S6F12, S6F15, S6F16, S10F9, S10F10]
remove: [S10]
items:
  CEID: {format: A}
  DATAID: {accept: ~}
  ERACK: {codes: {0: Accepted, 64: Offline}}
messages:
  S6F11:
    reply: optional
    change:
      dataid: ~
      reports.rptid: {item: RPTID, format: U2}
      chamber: {format: U1, doc: Sent after the reports.}
  S6F15: {replace: true, name: LastEvent, from: host, reply: required}
