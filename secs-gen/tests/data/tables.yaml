# A dictionary with a little of everything that a manual shows.
version: 1
name: kiln
extends: gem
only: [S1F1, S1F2, S1F3, S1F4, S2F41, S2F42, S6F11, S6F12]
items:
  GAS: {format: U1, doc: A gas line., codes: {1: Nitrogen, 2: Argon}}
shapes:
  Flow: {doc: What one line delivers., record: {gas: GAS, rate: {format: F4, range: [0, 50]}}}
equipment: {mdln: KILN-2, softrev: "1.0", control: host_off_line, device: 3, t3: 30, t1: 0.5}
departures: {unknown_messages: ignored, one_transaction: true, misses: S2F41, heartbeat: 30}
spool: [S6F11]
variables:
  ControlState: {id: 1, gem: ControlState}
  Temperature:
    {id: 101, format: F4, units: degC, default: 21.5, label: Temp. (air), limits: TooWarm, doc: Air in the chamber.}
  Flows: {id: 102, list: Flow}
  Purge: {id: 103, item: GAS}
  Bleed: {id: 105, item: GAS, format: U2}
  Load: {id: 104, record: {boats: {format: U1, doc: Boats on the belt.}, side: {format: A, values: [L, R]}}}
  LotId: {id: 201, class: data, format: A, length: [1, 20]}
  Setpoints: {id: 301, class: constant, list: U2, length: [1, 4], default: [150, 180]}
reports:
  Lot: {id: 10, variables: [LotId, Temperature], fixed: true}
events:
  LotStarted: {id: 310, gem: ProcessingStarted, data: [LotId], reports: [Lot]}
  TooWarm: 320
  Cooled: 321
alarms:
  Overheat: {id: 7, text: Chamber above limit, category: 2, set: TooWarm, clear: Cooled}
  DoorOpen: 8
commands:
  START:
    doc: Starts a lot.
    parameters:
      LOTID: {format: A, length: [1, 20], doc: As on the traveller.}
      Gas: {id: GAS-LINE, item: GAS, required: false}
    then: [LotStarted]
  Vent: {id: VENT-NOW, in_local: true}
traces:
  Heat: {id: 1, period: 0.5, variables: [Temperature], samples: 100, group: 10}
