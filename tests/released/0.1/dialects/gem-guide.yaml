# Recorded from the release, without prose or examples.
version: 1
name: gem-guide
extends: gem.yaml
only: [S2F13, S2F14, S2F15, S2F16, S2F17, S2F18, S2F23, S2F24, S2F29, S2F30, S2F31, S2F32, S2F33, S2F34, S2F35, S2F36, S2F37, S2F38, S2F41, S2F42, S2F43, S2F44, S7F1, S7F2, S7F3, S7F4, S7F5, S7F6, S7F17, S7F18, S7F19, S7F20, S7F23, S7F24, S7F25, S7F26, S10]
items:
  CEID: {accept: ~}
  DATAID: {accept: ~}
  ECID: {accept: ~}
  LENGTH: {accept: ~}
  RPTID: {accept: ~}
  VID: {accept: ~}
  PPBODY: {format: B}
  TIME: {clock: [14, 16, 12]}
  ACKC10: {success: [0], codes: {0x00: Accepted, 0x01: TerminalUnavailable, 0x02: NotDisplayed, 0x03: UnknownTid}}
  CPACK: {codes: {0x01: UnknownName, 0x02: IllegalValue, 0x03: OutOfRange}}
  EAC: {success: [0], codes: {0x00: Accepted, 0x01: InvalidConstant, 0x02: Busy, 0x03: UnknownEcid, 0x04: OutOfRange}}
  LRACK: {success: [0], codes: {0x00: Accepted, 0x01: NoSpace, 0x02: InvalidFormat, 0x03: UnknownCeid, 0x04: UnknownRptid}}
  STSPACK: {format: B, success: [0], codes: {0x00: Accepted, 0x01: InvalidStream, 0x02: {name: NotSupported}}}
  STSPM: {format: U1, codes: {0: "Off", 1: "On", 2: Purge}}
messages:
  S2F15: {}
  S2F17: {from: host, body: {record: {}}, also: header_only}
  S2F18: {from: equipment, body: TIME}
  S2F33: {}
  S2F41: {}
  S2F43: {name: DefineSpoolStreams, body: {field: streams, list: {name: StreamSpoolMode, record: {strid: STRID, stspm: STSPM}}}}
  S2F44: {name: DefineSpoolStreamsAck, body: {field: streams, list: {name: StreamSpoolModeAck, record: {strid: STRID, stspack: STSPACK}}}}
  S7F1: {from: host}
  S7F2: {from: equipment}
  S7F3: {from: host}
  S7F4: {from: equipment}
  S7F5: {from: host}
  S7F6: {from: equipment, body: {field: program, optional: {name: UnformattedProgram, record: {ppid: PPID, ppbody: PPBODY}}}}
  S7F17: {}
  S7F19: {body: {record: {}}, also: header_only}
  S7F20: {}
  S7F23: {from: host, body: {record: {ppid: PPID, mdln: MDLN, ccodes: {list: CCODE}}}}
  S7F24: {from: equipment}
  S7F25: {from: host}
  S7F26: {from: equipment, body: {field: program, optional: {name: FormattedProgram, record: {ppid: PPID, mdln: MDLN, ccodes: {list: CCODE}}}}}
  S10F1: {replace: true, name: TerminalRequest, from: host, reply: required, blocks: single, body: TID}
  S10F2: {replace: true, name: TerminalData, from: equipment, body: {field: information, list: {format: any}}}
  S10F3: {reply: required}
  S10F5: {reply: required}
  S10F7: {replace: true, name: TerminalInputRequest, from: equipment, reply: required, body: {record: {tid: TID, text: TEXT}}}
  S10F8: {name: TerminalInputData, from: host, body: {optional: TEXT, field: text}}
  S10F9: {reply: required}
