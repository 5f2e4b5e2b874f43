# Recorded from the release, without prose or examples.
version: 1
name: gem
extends: standard.yaml
remove: [S2F21, S2F22]
items:
  ALID: {format: U4, accept: integer}
  CEID: {format: U4, accept: integer}
  DATAID: {format: U4, accept: integer}
  DSID: {format: U4, accept: integer}
  ECID: {format: U4, accept: integer}
  HANDLE: {format: U4, accept: integer}
  OPID: {format: U4, accept: integer}
  RPTID: {format: U4, accept: integer}
  SVID: {format: U4, accept: integer}
  TRID: {format: U4, accept: integer}
  VID: {format: U4, accept: integer}
  BYTMAX: {format: U4, accept: integer}
  CMDMAX: {format: U4, accept: integer}
  COLCT: {format: U4, accept: integer}
  DATALENGTH: {format: U4, accept: integer}
  FRMLEN: {format: U4, accept: integer}
  LENGTH: {format: U4, accept: integer}
  MLCL: {format: U4, accept: integer}
  PMAX: {format: U4, accept: integer}
  PRDCT: {format: U4, accept: integer}
  READLN: {format: U4, accept: integer}
  RECLEN: {format: U4, accept: integer}
  REPGSZ: {format: U4, accept: integer}
  ROWCT: {format: U4, accept: integer}
  SEQNUM: {format: U4, accept: integer}
  SMPLN: {format: U4, accept: integer}
  TOTSMP: {format: U4, accept: integer}
  UNFLEN: {format: U4, accept: integer}
  ATTRID: {format: A}
  CATTRID: {format: A}
  CPNAME: {format: A}
  MID: {format: A}
  OBJID: {format: A}
  OBJTYPE: {format: A}
  PPID: {format: A}
  RCMD: {format: A}
  TEXT: {format: A}
messages:
  S1F3: {also: ~}
  S2F13: {also: ~}
  S2F23: {change: {svids: {list: SVID}}}
