# The seven workloads in exactly the formats that the hand-written codec reads.
version: 1
name: exact
extends: gem
only: [S2F30, S2F33, S2F34, S2F41, S2F42, S6F1, S6F2, S6F11, S6F12, S7F3, S7F4]
items:
  CPVAL: {format: A}
  ECMIN: {format: U2}
  ECMAX: {format: U2}
  ECDEF: {format: U2}
  PPBODY: {format: B}
messages:
  S6F1:
    change:
      values: {list: {array: F4}}
