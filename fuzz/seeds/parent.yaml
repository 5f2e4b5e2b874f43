version: 1
items: {SVID: U2, VID: U2, ECID: U2, CEID: U2, ALID: U4, RPTID: U1, RCMD: A, CPNAME: A}
messages:
  S2F41:
    body: {record: {rcmd: RCMD, parameters: {list: {record: {name: CPNAME, value: any}}}}}
variables:
  Mode: {id: 1, gem: ControlState}
  Passes: {id: 2, class: constant, format: U2, range: [1, 9], default: 1}
  Lot: {id: 3, class: data, format: A, length: [1, 20]}
  Zones: {id: 9, list: F4}
reports:
  Lot: {id: 1, variables: [Lot, Passes]}
events:
  Started: {id: 1, data: [Lot], reports: [Lot]}
alarms:
  Hot: {id: 1, set: Started}
commands:
  STOP: {then: [Started]}
