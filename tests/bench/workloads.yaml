# The seven workloads in exactly the formats that the hand-written codec reads.
version: 1
name: exact

items:
  ID: U4
  LIMIT: U2
  WORD: A
  BYTE: {format: B, length: 1}
  BLOB: B
  VALUE: any
  SAMPLE: F4

shapes:
  Refusal: {record: {key: WORD, why: BYTE}}
  Parameter: {record: {key: WORD, value: WORD}}
  Definition: {record: {id: ID, vids: {list: ID}}}
  Constant: {record: {id: ID, label: WORD, low: LIMIT, high: LIMIT, usual: LIMIT, units: WORD}}
  Report: {record: {id: ID, values: {list: VALUE}}}

messages:
  S2F30: {body: {list: Constant}}
  S2F33: {body: {record: {id: ID, reports: {list: Definition}}}}
  S2F41: {body: {record: {rcmd: WORD, parameters: {list: Parameter}}}}
  S2F42: {body: {record: {code: BYTE, parameters: {list: Refusal}}}}
  S6F1: {body: {record: {id: ID, count: ID, time: WORD, values: {list: {array: SAMPLE}}}}}
  S6F11: {body: {record: {id: ID, ceid: ID, reports: {list: Report}}}}
  S7F3: {body: {record: {ppid: WORD, data: BLOB}}}
