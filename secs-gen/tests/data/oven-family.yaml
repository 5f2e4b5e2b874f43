version: 1
items:
  STEP: {format: A, length: [1, 20], doc: A step of the recipe.}
  ZONE: {format: U1, accept: integer, range: [1, 8], doc: A heater zone.}
  ZACK: {format: B, success: [0], codes: {0: Accepted, 1: TooHot}}
messages:
  S64F2: {name: SetZonesAck, from: equipment, body: ZACK}
  S64F5:
    name: Identity
    body:
      host: ~
      equipment: {format: A, field: model}
  S64F9: {name: Purge, from: host}
