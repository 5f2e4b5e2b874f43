# A folder, with the keys and spellings that the other schemas lack.
version: 1
name: line
doc: An oven.
extends: ../base.yaml
remove: [S64F5, SPARE]
items:
  ZACK: {format: B, name: Verdict, success: [0], codes: {0x00: Accepted, 0x40: Too hot}}
  ZONE: {replace: true, format: U2, range: [~, 300], doc: A heater.}
  DELTA: {format: [signed, float]}
  WHEN: {format: A, clock: [14, 16]}
shapes:
  Setpoint: {record: {zone: ZONE, celsius: F4}}
sequences:
  heat:
    title: Heat a zone
    doc: The oven answers at once.
    steps: [{message: S64F1, from: host, note: Zone 1}, S64F2, {from: equipment, note: Heats}]
