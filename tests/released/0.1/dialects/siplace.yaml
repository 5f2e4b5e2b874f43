# Recorded from the release, without prose or examples.
version: 1
name: siplace
extends: gem.yaml
items:
  CMDA: {format: B, accept: ~, success: [0], codes: {0x00: Done, 0x01: UnknownCommand}}
  EAC: {success: [0], codes: {0x00: Accepted, 0x01: UnknownEcid, 0x03: OutOfRange}}
  RCMD: {ignore_case: true}
  TIME: {clock: [12]}
messages:
  S2F13: {body: {list: ECID}, also: array}
  S2F14: {}
  S2F15: {}
  S2F17: {}
  S2F18: {body: TIME}
  S2F21: {name: RemoteCommandSend, from: host, reply: optional, blocks: single, body: RCMD}
  S2F22: {name: RemoteCommandAck, from: equipment, blocks: single, body: CMDA}
  S2F31: {}
