version: 1
extends: gem
remove: [S2F42, S2F21, HCAK]
items:
  CEDI: {length: 4}
messages:
  S6F11:
    change: {reprots.rptid: U2, ceid.low: U1}
  S64F1: {name: AreYouThere}
