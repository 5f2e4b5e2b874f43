# `one_of`, by structure and by value, and a shape that contains itself.
version: 1
shapes:
  Setting:
    record:
      name: A
      value:
        name: Value
        one_of:
          unset: {record: {}}
          single: {format: [A, integer]}
          nested: {list: Setting}
messages:
  S64F1:
    name: Configure
    body: Setting
    examples:
      - name: gas
        value: {nested: [{name: flow, value: {single: 20}}, {name: mix, value: unset}]}
  S64F3:
    name: Command
    body:
      name: Action
      one_of:
        start: {record: {verb: {format: A, values: [START]}, lot: A}}
        select: {record: {verb: {format: A, values: [SELECT]}, recipe: A}}
    examples:
      - {select: {verb: SELECT, recipe: R1}}
