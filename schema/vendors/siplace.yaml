version: 1
name: siplace
doc: >-
  SIPLACE S25HM, S27HM, HS50 and HS60 placement machines with GEM software 503.02, from pages 83
  to 85 of their host interface manual (S2F13 to S2F18, S2F21 and S2F22). Other messages are as
  in gem.
extends: gem

items:
  CMDA:
    format: B
    accept: ~
    doc: The outcome of a command. Any code but 0 is a refusal.
    success: [0]
    codes:
      0x00: Done
      0x01: UnknownCommand
  EAC:
    success: [0]
    codes:
      0x00: Accepted
      0x01: UnknownEcid
      0x03: OutOfRange
  RCMD: {ignore_case: true, doc: "The name of a remote command, in upper or lower case."}
  TIME: {clock: [12], doc: "A date and time, as YYMMDDhhmmss."}

messages:
  S2F13:
    doc: Asks for the values of equipment constants. Status and data variables may be named too.
    body: {list: ECID, empty: "Every equipment constant, in order of ID."}
    also: array
  S2F14:
    examples:
      - {ecvs: [{U4: 60}, {U4: 15}]}
      - {ecvs: [{U4: 60}, null]}
  S2F15:
    doc: Changes equipment constants. Unlike S2F13, it may name no other kind of variable.

  S2F17:
    doc: Asks for the date and time. The machine sends it when its operator asks it to.
  S2F18:
    doc: Returns the date and time. The machine sets its clock from whichever of the two is valid.
    body: TIME
    examples:
      - {time: "250314093000"}

  S2F21:
    name: RemoteCommandSend
    doc: Gives a command that has no parameters. It is there for hosts that do not speak GEM.
    from: host
    reply: optional
    blocks: single
    body: RCMD
    examples:
      - {rcmd: START}
  S2F22:
    name: RemoteCommandAck
    doc: Says whether the command was accepted. It is sent only if S2F21 had the W-bit.
    from: equipment
    blocks: single
    body: CMDA
    examples:
      - {cmda: Done}
      - {cmda: UnknownCommand}

  S2F31:
    examples:
      - {time: "250314093000"}
