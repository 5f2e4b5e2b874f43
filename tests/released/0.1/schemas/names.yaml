# Names and text that would break careless generated code. Generated with serde.
version: 1
doc: "*/ <script> [link] `code`\n\n    indented\n```\npanic!()\n``` https://example.com \u202E"
items:
  Ok: {format: U1, codes: {0: None, 1: Self, 2: NULL, 3: Too hot, 4: "Some {x}"}}
  OK: {format: A, values: ['a"b\', "\n"]}
shapes:
  Vec: {record: {self: Ok, Mixed-Case: OK}}
  Option: {one_of: {Some: Vec, None: {record: {}}}}
messages:
  s064f001:
    name: None
    doc: "# 1. - not a heading or a list"
    reply: required
    body:
      record: {type: {list: Vec}, gen: {optional: Option, absent: A}, decoder: u1}
  S64F2: {name: Result}
