version: 1
items:
  ZONE: {format: U1, range: [1, 300]}
  SLOTS: {format: U1, length: 25}
  STEP: {format: A, length: [20, 1], range: [1, 2]}
  MODE: {format: A, length: 4, values: [AUTO, MANUAL], pad: 4}
  ID: {format: U4, accept: A}
  STAMP: {format: A, clock: 10}
  CMDA: {format: [I1, U1], codes: {0: Done}}
  ZACK:
    format: B
    success: [Acepted]
    codes:
      0x00: Accepted
      0: Fine
      256: Large
      2: Other
      3: 過熱
