# Markup of every kind wherever a dictionary has text, and names that share an anchor.
version: 1
extends: markup.yaml
doc: &markup "</title></script></td><script>window.ran = 1</script><img src=x onerror='window.ran = 1'> [a](b) *c* `d` | &amp;\n\n```\n# e\u202E\0!"
shapes:
  "P<img>|": {doc: *markup, record: {"a|b`": {format: A, doc: *markup, values: [*markup]}}}
messages:
  S2F49: {body: {record: {id: U4, object: A, command: A, parameters: {list: any}}}}
equipment: {mdln: *markup, softrev: *markup}
variables:
  "V<img>*|": {id: *markup, label: *markup, doc: *markup, units: *markup, format: A, default: *markup}
  Coded: {id: "a|b`", format: U1, codes: {0: {name: "a<img>|`c`", doc: *markup}}}
  Shaped: {id: "<img>", list: "P<img>|", empty: *markup}
  HotAir: 1
  Hotair: 2
reports:
  "R<img>](": {id: *markup, doc: *markup, variables: ["V<img>*|"]}
events:
  "E<img>": {id: *markup, label: *markup, doc: *markup, reports: ["R<img>]("]}
alarms:
  "A<img>": {id: *markup, label: *markup, doc: *markup, text: *markup, set: "E<img>"}
commands:
  "C<img>":
    id: *markup
    message: S2F49
    object: *markup
    parameters: {"p<img>`": {id: *markup, doc: *markup, format: A, values: [*markup]}}
traces:
  "T<img>": {id: *markup, doc: *markup, period: 1, variables: ["V<img>*|"]}
