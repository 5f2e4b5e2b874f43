version: 1
items:
  GAS: {format: U1, codes: {1: Nitrogen, 2: Argon}}
shapes:
  Flow: {record: {gas: GAS, rate: F4}}
messages:
  S2F41: {body: {record: {rcmd: A, parameters: {list: any}}}}
equipment: {mdln: "<blink>", control: local, t3: 30}
spool: [S2]
variables:
  State: {id: 1, gem: ControlState}
  Air: {id: 2, format: F4, units: "<blink>", default: 21.5, limits: Hot, label: a b}
  Flows: {id: x, list: Flow}
  Lot: {id: 3, class: data, format: A, values: [a, b]}
  Passes: {id: 4, class: constant, format: U2, range: [1, 9]}
reports:
  Both: {id: 1, variables: [Lot, Air], fixed: true}
events:
  Began: {id: 1, gem: ProcessingStarted, data: [Lot], reports: [Both]}
  Hot: 2
alarms:
  Heat: {id: 1, text: "<blink>", category: 2, set: Hot, clear: Began}
commands:
  START: {parameters: {GAS: GAS, N: {format: U1, required: false}}, then: [Began]}
traces:
  Fast: {id: 1, period: 0.5, variables: [Air], samples: 4, group: 2}
