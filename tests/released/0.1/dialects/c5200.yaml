# Recorded from the release, without prose or examples.
version: 1
name: c5200
extends: gem.yaml
items:
  SVID: {format: I2}
  CEID: {format: I2}
  ECID: {format: I2}
  RPTID: {format: I2}
  VID: {format: I2}
  MDLN: {length: 6, pad: 6}
  SOFTREV: {length: 6, pad: 6}
  CPNAME: {}
  CPVAL: {}
  HCACK: {success: [0, 4], codes: {0: Done, 1: UnknownCommand, 2: {name: CannotPerformNow}, 3: InvalidParameter, 4: {name: WillFinishLater}, 5: {name: WrongChamberType}}}
messages:
  S1F2: {}
  S1F3: {}
  S2F41: {}
  S2F42: {}
