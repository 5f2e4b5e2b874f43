version: 1
items:
  ZONE: {format: &byte U1, range: [1, 8]}
  SPARE: *byte
messages:
  S64F1: {from: host, body: ZONE}
  S64F5: {body: SPARE}
