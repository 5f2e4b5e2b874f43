version: 1
extends: shapes.yaml
items:
  ACK: {format: B, codes: {0: Accepted, 64: {name: Offline, doc: "`a` <blink>"}}, success: [0]}
messages:
  S65F1:
    reply: required
    body: &pair {record: {a: {format: F4, range: [0.5, 9]}, b: {optional: ACK}}}
  S65F2: {body: *pair}
sequences:
  hello: {title: Hello, steps: [S65F1, S65F2]}
