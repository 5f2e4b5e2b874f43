version: 1
name: kiln
extends: gem
streams: {64: Heater zones}

items:
  CEID: {format: U2}
  HCACK:
    add_codes:
      0x40: DoorOpen
      0x41: {name: Queued, success: true}
      6: {name: NoSuchTube, replace: true}
  ZONE: {format: U1}

messages:
  S64F1: {name: AskZone, from: both, reply: required, body: ZONE}
  S64F2: {name: TellZone, from: both, body: ZONE}

equipment: {mdln: KILN-2, softrev: "1.4", control: remote, device: 3, t3: 60, t6: 60, t7: 60, t8: 60}
spool: [S5, S6F11]

variables:
  ControlState: {id: 1, gem: ControlState}
  Spooled: {id: 2, gem: SpoolCountActual}
  Temperature:
    {id: 101, label: Air temp., format: F4, range: [0, 900], units: degC, default: 21.5, limits: Crossed}
  Door: {id: 102, format: U1, codes: {0: Closed, 1: Open}, doc: The front door.}
  Zones: {id: 103, list: F4}
  Gas: {id: 104, record: {line: U1, flow: F4}}
  Mode: {id: 105, format: A, values: [AUTO, MANUAL]}
  Spare: 106
  LotId: {id: 201, class: data, format: A, length: [1, 20]}
  Setpoint: {id: 301, class: constant, format: F4, range: [20, 300], default: 150, units: degC}

reports:
  Lot: {id: 10, variables: [LotId, Temperature]}
  Panel: {id: 11, variables: [Door], fixed: true, doc: The vendor's own.}

events:
  LotStarted: {id: 310, label: Lot started, data: [LotId], reports: [Lot]}
  DoorMoved: {id: 311, reports: [Panel]}
  OverheatSet: 320
  OverheatCleared: {id: 321, doc: It has cooled.}
  Crossed: 330
  Seen: {id: 340, gem: MessageRecognition}

alarms:
  Overheat: {id: 7, text: Too hot, category: 2, set: OverheatSet, clear: OverheatCleared}
  Leak: {id: 8, label: Gas leak, doc: A line is open.}

commands:
  START:
    parameters:
      LOTID: {format: A, length: [1, 20]}
      MINUTES: {format: U2, required: false, doc: How long to fire.}
    then: [LotStarted]
  Vent:
    id: VENT-TUBE
    message: S2F49
    object: Tube1
    in_local: true
    parameters:
      Speed: {id: Vent speed, format: U1}
