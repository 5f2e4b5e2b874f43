version: 1
items:
  ZONE: {format: U1
  STEP: A
