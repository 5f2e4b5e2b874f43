version: 1
extends: gem

items:
  SVID: {format: U2}

equipment: {mdln: A model name that is too long, softrv: "1", control: online, t3: 0, device: 40000}

variables:
  Temperature: {id: 101, format: F4}
  Pressure: {id: 101, format: F4}
  Flow: {id: 70000, format: F4}
  Recipe: {id: RCP, format: A}
  Temperatur: {units: degC}
  Setpoint: {id: 301, class: constant, format: F4, range: [20, 300], default: 500}
  Door: {id: 102, format: U1, codes: {0: Closed, 1: Open}, default: Ajar}
  Zones: {id: 103, list: F4, default: [1, hot]}
  Humidity: {id: 104, range: [0, 100]}
  Lot: {id: 105, format: A, name: Lot ID}
  温度: {id: 106}
  lot: {id: 107, class: dv}
  Mode: {id: 108, gem: ControlStat}
  State: {id: 109, gem: ControlState}
  Control: {id: 110, gem: control state}
  Gas: {id: 111, format: A, limits: GasLimit}
  Fan: {id: 112, fromat: U1}
  Valve: {id: 113, format: U1, name: Door, codes: {0: Shut}}
  Speed: {id: 102, class: constant, format: U2}
