# Lists, arrays, optional values and nested records.
version: 1
items:
  SLOT: {format: U1, range: [1, 25]}
  COUNT: {format: [U2, U4]}
  WAFER: {format: B, codes: {0: Missing, 1: Present}}
shapes:
  Position:
    doc: A point on the stage.
    record: {x: F8, y: F8}
messages:
  S64F1:
    name: Carrier
    body:
      record:
        slots: {list: SLOT, length: [0, 3], empty: Every slot., also: array}
        map: {array: WAFER, length: [1, ~], also: list}
        counts: {array: COUNT, also: list}
        path: {list: {list: Position}}
        reserved: {record: {}}
    examples:
      - slots: [1, 2]
        map: [Present, Missing]
        counts: {U2: [5, 6]}
        path: [[{x: 0, y: 1.5}], []]
  S64F3:
    name: Gaps
    body:
      record:
        slot: {optional: SLOT, empty: No slot is in use.}
        label: {optional: A, absent: [L, A]}
        value: {optional: any}
        home: {optional: {record: {at: Position}}}
    examples:
      - {slot: 1, label: a, value: "", home: {at: {x: 0, y: 0}}}
      - {}
