version: 1
messages:
  S64F1: {reply: required}
  S64F4: {reply: optional}
  S64F5: {from: host, reply: required, name: Start}
  S64F6: {from: host, name: start}
  S64F7:
    name: AnyMessage
    body: {record: {lotId: A, lot_id: A}}
  S64F9: {body: U1, also: empty_list}
sequences:
  begin: [S64F5, S64F8, {message: S64F5, from: equipment}]
