version: 1
extends: ../schemas/base.yaml
items:
  ZONE: {range: [1, 4]}
messages:
  S64F5: {name: Spare}
  S64F9: {from: host}
