messages:
  S64F1:
    name: SetZones
    reply: required
    blocks: multi
    single_source: true
    body: {list: {shape: Setpoint, doc: One zone.}}
    examples: [[{zone: 1, celsius: 80.5}]]
  S64F2: {name: SetZonesAck, from: equipment, reply: none, body: ZACK}
  S64F3:
    from: both
    body:
      record:
        deltas: {array: DELTA, empty: No change.}
        when: WHEN
        wide: {record: {a: I4, b: I8, c: U8}, doc: The widest.}
  S64F7: {body: {array: U2, field: counts}, also: list}
