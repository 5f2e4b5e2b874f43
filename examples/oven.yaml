version: 1
name: oven
extends: gem

items:
  CEID: {format: U2}

equipment: {mdln: OVEN-9, softrev: "4.2"}

variables:
  ControlState: {id: 1, gem: ControlState}
  Temperature: {id: 101, format: F4, units: degC, default: 21.5, doc: Air in the chamber.}
  Door: {id: 102, format: U1, codes: {0: Closed, 1: Open}}
  Zones: {id: 103, list: F4}
  LotId: {id: 201, class: data, format: A, length: [1, 20]}
  Setpoint: {id: 301, class: constant, format: F4, range: [20, 300], default: 150, units: degC}
  Passes: {id: 302, class: constant, format: U2, range: [1, 9], default: 1}

reports:
  Lot: {id: 10, variables: [LotId, Temperature]}

events:
  LotStarted: {id: 310, data: [LotId], reports: [Lot]}
  OverheatSet: {id: 320}
  OverheatCleared: {id: 321}

alarms:
  Overheat: {id: 7, text: Chamber above limit, category: 2, set: OverheatSet, clear: OverheatCleared}

commands:
  START:
    parameters:
      LOTID: {format: A, length: [1, 20]}
      MINUTES: {format: U2, required: false}
    then: [LotStarted]
