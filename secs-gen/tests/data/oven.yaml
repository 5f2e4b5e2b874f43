# A small dialect with a little of everything that a manual shows.
version: 1
name: oven
doc: A curing oven with up to eight zones.
extends: oven-family.yaml
remove: [S64F9]
items:
  ZACK:
    codes:
      0: Accepted
      2: {name: TooHot, doc: A setpoint is above the interlock limit.}
messages:
  S64F1:
    name: SetZones
    doc: Changes setpoints.
    from: host
    reply: required
    single_source: true
    body:
      record:
        step: {optional: STEP, empty: The current step.}
        zones:
          length: [1, 8]
          list: {name: Setpoint, record: {zone: ZONE, celsius: F4}}
    examples:
      - {step: warm-up, zones: [{zone: 1, celsius: 80.5}]}
  S64F3:
    name: SelfTest
    from: host
    blocks: single
    body: {list: ZONE, empty: Every zone.}
    also: [array, header_only]
sequences:
  warm_up:
    title: Warm up
    steps:
      - {message: S64F1, note: One setpoint a zone}
      - {from: equipment, note: Checks the interlock}
      - S64F2
