# Each kind of item, and each rule.
version: 1
items:
  ID: {format: U4, accept: integer}
  OFFSET: {format: I2, range: [-100, ~]}
  RATIO: {format: F4, accept: [F8, integer], range: [0, 0.1]}
  FLAG: {format: BOOLEAN, accept: B}
  PORT: {format: B, length: 1, range: [1, 4]}
  BLOB: {format: B, accept: A, length: [1, 4]}
  MODE: {format: A, values: [AUTO, MANUAL], ignore_case: true}
  LOT: {format: A, length: 6, pad: 6}
  KANA: J
  NOTE: {format: W, length: [0, 8]}
  STAMP: {format: A, clock: [12, iso]}
  KEY: {format: [A, unsigned], length: [1, 4], range: [1, 99]}
  STATE:
    format: I1
    accept: U1
    success: [Idle]
    codes:
      -1: Fault
      0: {name: Idle, doc: Ready for work.}
messages:
  S64F1:
    name: Numbers
    blocks: single
    body:
      record: {id: ID, offset: OFFSET, ratio: RATIO, flag: FLAG, port: PORT, state: STATE}
    examples:
      - {id: 7, offset: -100, ratio: 0.1, flag: true, port: 4, state: Fault}
  S64F3:
    name: Texts
    body:
      record: {blob: BLOB, mode: MODE, lot: LOT, kana: KANA, note: NOTE, stamp: STAMP}
    examples:
      - {blob: "1A 2B", mode: auto, lot: L1, kana: ｱ, note: é, stamp: 241231120000}
  S64F5:
    name: Open
    blocks: single
    body:
      record: {key: KEY, value: any}
    examples:
      - {key: {U1: 42}, value: [1.5, text, {I2: [1, 2]}]}
      - {key: ab, value: {B: "00"}}
