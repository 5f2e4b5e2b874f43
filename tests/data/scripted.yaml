# Each kind of value that a script can write.
version: 1
extends: gem

shapes:
  Branch:
    record: {name: {format: A}, children: {list: Branch}}

variables:
  Door: {id: 1, format: U1, codes: {0: Closed, 1: Open, 2: half open}}
  Map: {id: 2, list: {name: Slot, format: U1, codes: {1: Empty, 3: Occupied}}, length: [0, 3]}
  Ramp: {id: 3, array: I2}
  Gas: {id: 4, record: {line: {format: A, pad: 4}, flow: {optional: F4}}}
  Result: {id: 5, one_of: {none: {record: {}}, small: U1, large: U4}}
  Tree: {id: 6, shape: Branch}
  Bytes: {id: 7, format: B}
  Note: {id: 8, format: A}
  Any: 9

events:
  Mapped: 1
