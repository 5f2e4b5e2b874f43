# A tool whose one event has the 40 values of `event` in src/events.rs.
version: 1
extends: gem

variables:
  V0: {id: 0, format: U4}
  V1: {id: 1, format: F4}
  V2: {id: 2, format: A}
  V3: {id: 3, format: I2}
  V4: {id: 4, format: U4}
  V5: {id: 5, format: F4}
  V6: {id: 6, format: F8}
  V7: {id: 7, format: BOOLEAN}
  V8: {id: 8, format: U4}
  V9: {id: 9, format: F4}
  V10: {id: 10, format: A}
  V11: {id: 11, format: I2}
  V12: {id: 12, format: U4}
  V13: {id: 13, format: F4}
  V14: {id: 14, format: F8}
  V15: {id: 15, format: BOOLEAN}
  V16: {id: 16, format: U4}
  V17: {id: 17, format: F4}
  V18: {id: 18, format: A}
  V19: {id: 19, format: I2}
  V20: {id: 20, format: U4}
  V21: {id: 21, format: F4}
  V22: {id: 22, format: F8}
  V23: {id: 23, format: BOOLEAN}
  V24: {id: 24, format: U4}
  V25: {id: 25, format: F4}
  V26: {id: 26, format: A}
  V27: {id: 27, format: I2}
  V28: {id: 28, format: U4}
  V29: {id: 29, format: F4}
  V30: {id: 30, format: F8}
  V31: {id: 31, format: BOOLEAN}
  V32: {id: 32, format: U4}
  V33: {id: 33, format: F4}
  V34: {id: 34, format: A}
  V35: {id: 35, format: I2}
  V36: {id: 36, format: U4}
  V37: {id: 37, format: F4}
  V38: {id: 38, format: F8}
  V39: {id: 39, format: BOOLEAN}

reports:
  Forty:
    id: 7
    variables: [V0, V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, V11, V12, V13,
      V14, V15, V16, V17, V18, V19, V20, V21, V22, V23, V24, V25, V26, V27,
      V28, V29, V30, V31, V32, V33, V34, V35, V36, V37, V38, V39]

events:
  Measured: {id: 4001, reports: [Forty]}
