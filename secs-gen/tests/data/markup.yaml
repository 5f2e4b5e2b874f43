# Markup of every kind wherever a schema has text, and names that differ only in case or punctuation.
version: 1
extends: oven-family.yaml
doc: &markup "</title></script></text><script>window.ran = 1</script><img src=x onerror='window.ran = 1'> [a](b) *c* `d` | &amp; %% ;#\n```\n# e\u202E\0!"
items:
  Ok: {format: U1, doc: *markup, codes: {0: {name: "a<b>|`c`", doc: *markup}}}
  OK: {format: A, values: [*markup, "```", "a\\|b"]}
  O-K: A
  "o\"k <i> ../x": A
messages:
  S1F1:
    name: "Ping <b>\"&"
    doc: *markup
    from: host
    body:
      record:
        "a|b`": Ok
        b: {list: OK, empty: *markup, doc: *markup}
        c: {optional: O-K, empty: *markup}
        d: "o\"k <i> ../x"
    examples:
      - {"a|b`": 0, b: [*markup, "```"], c: ~, d: "<b>"}
  S64F2: {body: {list: ZACK, empty: *markup}}
sequences:
  Run: {title: *markup, doc: *markup, steps: [{message: S1F1, note: *markup}]}
  run: {steps: [{from: host, note: *markup}]}
  流程: {steps: [{from: equipment, note: 设备在收到命令之后先检查联锁再开始升温}]}
