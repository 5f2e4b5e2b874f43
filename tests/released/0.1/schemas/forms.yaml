# Header-only messages, other accepted forms, and a body for each sender.
version: 1
messages:
  S64F1: {name: Ping, reply: optional, also: empty_list}
  S64F2:
    name: Pong
    body:
      host: ~
      equipment: {record: {out: U2, findings: A}}
  S64F3:
    from: host
    body: {list: U4, field: ids}
    also: [array, header_only]
  S64F5:
    name: Level
    body:
      host: {format: U1, field: wanted}
      equipment: {format: U1, field: actual}
