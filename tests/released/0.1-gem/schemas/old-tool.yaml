# The keys that the kiln lacks.
version: 1
extends: standard
include: [add-on.yaml, stream-18]

items:
  STEP: {format: U1, tolerate: [U2, packed]}
  STAMP: {format: A, clock: [16], tolerate: [12, 14, iso]}
  TAG: {format: [U1, A], tolerate: empty}
  NOTE: {format: [A, L]}

messages:
  S65F1: {name: Steps, from: host, body: {record: {steps: {list: STEP}, stamp: STAMP, tag: TAG, note: NOTE}}}
  S1F17: {tolerate: [empty_list, no_wait]}
  S1F13: {tolerate: other_body}

equipment:
  {control: host_off_line, after_failed_attempt: equipment_off_line, overlapping_ids: true,
   t1: 30, t2: 60, t4: 60, t5: 0.5}

variables:
  Flow: {id: GAS-1, class: status, item: STEP}
  Count: {id: 1, format: U2}
  Ramp: {id: 1, class: constant, array: I2, default: [5, -5]}

commands:
  GO: {message: S2F21}
