version: 1
items: {CELSIUS: F4}
shapes:
  Loop: {list: Loop}
  Chain: {record: {next: {optional: Chain}}}
messages:
  S14F1:
    body: {record: {objid: OBJID, heat: CELCIUS}}
  S64F1:
    body: {lsit: CELSIUS}
  S64F3:
    body: {array: {record: {a: U1}}}
  S64F5:
    body: {list: A, also: array, lenght: 2}
  S64F7:
    body: {host: U1}
