version: 1
extend: gem
items:
  ZONE: {format: U1, rnage: [1, 8]}
  ZONE: {format: U2}
  STEP: {format: A, doc: Denied, try later}
  CELSIUS: {format: F5}
  NAME:
    format: A[20]
messages:
  S64F1: {from: hots, reply: yes}
  s064f01: {}
  S200F1: {}
  Start: {}
