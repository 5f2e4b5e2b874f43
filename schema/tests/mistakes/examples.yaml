version: 1
items:
  ZONE: {format: U1, range: [1, 8]}
  ZACK: {format: B, codes: {0: Accepted}}
messages:
  S64F1:
    body:
      record:
        zones: {list: {record: {zone: ZONE}}}
        zack: ZACK
    examples:
      - {zones: [{zone: 1}, {zone: 9}], zack: 0}
      - {zones: [{zone: 256}], zack: 0}
      - {zones: [{zon: 1}], zack: 0}
      - {zones: [], zack: Acepted}
      - {zones: []}
