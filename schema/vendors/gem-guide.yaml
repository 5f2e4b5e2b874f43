version: 1
name: gem-guide
doc: Streams 2, 7 and 10 exactly as one GEM guide gives them, conflicts with SEMI E5 included.
extends: gem

# The guide lists S2F23 and S2F24 without a body, so they keep that of E5.
only: [
  S2F13, S2F14, S2F15, S2F16, S2F17, S2F18, S2F23, S2F24, S2F29, S2F30, S2F31, S2F32,
  S2F33, S2F34, S2F35, S2F36, S2F37, S2F38, S2F41, S2F42, S2F43, S2F44,
  S7F1, S7F2, S7F3, S7F4, S7F5, S7F6, S7F17, S7F18, S7F19, S7F20, S7F23, S7F24, S7F25, S7F26,
  S10
]

items:
  # U4 and no other width.
  CEID: {accept: ~}
  DATAID: {accept: ~}
  ECID: {accept: ~}
  LENGTH: {accept: ~}
  RPTID: {accept: ~}
  VID: {accept: ~}

  PPBODY: {format: B}
  # The guide spells out 14 and 16 digits, and its length of 12 to 16 admits the short form too.
  TIME: {clock: [14, 16, 12]}

  ACKC10:
    success: [0]
    codes:
      0x00: Accepted
      0x01: TerminalUnavailable
      0x02: NotDisplayed
      0x03: UnknownTid
  CPACK:
    codes:
      0x01: UnknownName
      0x02: IllegalValue
      0x03: OutOfRange
  EAC:
    success: [0]
    codes:
      0x00: Accepted
      0x01: InvalidConstant
      0x02: Busy
      0x03: UnknownEcid
      0x04: OutOfRange
  LRACK:
    success: [0]
    codes:
      0x00: Accepted
      0x01: NoSpace
      0x02: InvalidFormat
      0x03: UnknownCeid
      0x04: UnknownRptid
  STSPACK:
    format: B
    doc: Whether a stream's spooling mode was accepted.
    success: [0]
    codes:
      0x00: Accepted
      0x01: InvalidStream
      0x02: {name: NotSupported, doc: This stream cannot be spooled.}
  STSPM:
    format: U1
    doc: What to do about spooling a stream.
    codes:
      0: "Off"
      1: "On"
      2: Purge

messages:
  S2F15:
    examples:
      - constants:
          - {ecid: 10, ecv: {U2: 60}}
          - {ecid: 11, ecv: {U2: 15}}
  S2F17:
    doc: Asks for the equipment's date and time.
    from: host
    body: {record: {}}
    also: header_only
  S2F18:
    from: equipment
    body: TIME
    examples:
      - {time: "20241231120000"}
  S2F33:
    examples:
      - dataid: 1
        reports:
          - {rptid: 100, vids: [1, 2, 3]}
  S2F41:
    examples:
      - rcmd: START
        parameters:
          - {cpname: RecipeID, cpval: RECIPE001}
          - {cpname: LotID, cpval: LOT001}
  S2F43:
    name: DefineSpoolStreams
    doc: Turns spooling on or off for whole streams, or purges them.
    body:
      field: streams
      list:
        name: StreamSpoolMode
        doc: A stream and its spooling mode.
        record: {strid: STRID, stspm: STSPM}
    examples:
      - streams:
          - {strid: 6, stspm: "On"}
  S2F44:
    name: DefineSpoolStreamsAck
    doc: Gives the outcome for each stream.
    body:
      field: streams
      list:
        name: StreamSpoolModeAck
        doc: A stream, and whether its mode was accepted.
        record: {strid: STRID, stspack: STSPACK}
    examples:
      - streams:
          - {strid: 6, stspack: Accepted}

  # Only the host opens a transaction in stream 7.
  S7F1:
    from: host
    examples:
      - {ppid: RECIPE001, length: 102400}
  S7F2: {from: equipment}
  S7F3:
    from: host
    examples:
      - {ppid: RECIPE001, ppbody: "1A 2B 3C 4D"}
  S7F4: {from: equipment}
  S7F5:
    from: host
    examples:
      - {ppid: RECIPE001}
  S7F6:
    from: equipment
    body:
      field: program
      empty: The program was not found.
      optional:
        name: UnformattedProgram
        doc: A process program whose body only the equipment can interpret.
        record: {ppid: PPID, ppbody: PPBODY}
    examples:
      - program: {ppid: RECIPE001, ppbody: "1A 2B 3C 4D"}
      - program: null
  S7F17:
    examples:
      - {ppids: [RECIPE001, RECIPE002]}
      - {ppids: []}
  S7F19:
    body: {record: {}}
    also: header_only
  S7F20:
    examples:
      - {ppids: [RECIPE001, RECIPE002, RECIPE003, DEFAULT, TEST]}
  S7F23:
    doc: Sends a process program as a list of command codes.
    from: host
    body:
      record:
        ppid: PPID
        mdln: MDLN
        ccodes: {list: CCODE}
    examples:
      - {ppid: RECIPE001, mdln: ETCH20, ccodes: [{U2: 10}, {U2: 20}]}
  S7F24:
    doc: Says whether the formatted program was accepted.
    from: equipment
  S7F25: {from: host}
  S7F26:
    from: equipment
    body:
      field: program
      empty: The program was not found.
      optional:
        name: FormattedProgram
        doc: A process program as command codes, with the model it was written for.
        record:
          ppid: PPID
          mdln: MDLN
          ccodes: {list: CCODE}
    examples:
      - program: {ppid: RECIPE001, mdln: ETCH20, ccodes: [{U2: 10}, {U2: 20}]}
      - program: null

  S10F1:
    replace: true
    name: TerminalRequest
    doc: Asks for information about a terminal.
    from: host
    reply: required
    blocks: single
    body: TID
    examples:
      - {tid: 0}
  S10F2:
    replace: true
    name: TerminalData
    doc: Returns information about the terminal. The guide does not say what the list holds.
    from: equipment
    body:
      field: information
      list: {format: any}
    examples:
      - {information: []}
  S10F3:
    reply: required
    examples:
      - {tid: 0, text: Process completed successfully}
  S10F5:
    reply: required
    examples:
      - tid: 0
        texts:
          - "============================"
          - "  PROCESS COMPLETE"
          - "  Recipe: RECIPE001"
          - "============================"
  S10F7:
    replace: true
    name: TerminalInputRequest
    doc: Asks for the operator's answer to a prompt.
    from: equipment
    reply: required
    body:
      record: {tid: TID, text: TEXT}
    examples:
      - {tid: 0, text: "Enter lot ID:"}
  S10F8:
    name: TerminalInputData
    doc: Returns what the operator typed.
    from: host
    body: {optional: TEXT, field: text, empty: The operator did not answer in time.}
    examples:
      - {text: LOT001}
      - {text: null}
  S10F9:
    reply: required
    examples:
      - {text: "*** EMERGENCY SHUTDOWN IN PROGRESS ***"}

sequences:
  recipe_download:
    title: Download a recipe
    steps:
      - {message: S7F1, note: PPID and LENGTH}
      - {message: S7F2, note: PPGNT 0}
      - {message: S7F3, note: PPID and PPBODY}
      - {message: S7F4, note: ACKC7 0}
  recipe_upload:
    title: Upload a recipe
    steps:
      - {message: S7F5, note: PPID}
      - {message: S7F6, note: PPID and PPBODY}
  recipe_list_and_delete:
    title: List recipes and delete one
    steps:
      - S7F19
      - {message: S7F20, note: Every PPID}
      - {message: S7F17, note: The PPID to delete}
      - {message: S7F18, note: ACKC7 0}
  single_line_display:
    title: Show one line
    steps:
      - {message: S10F3, note: TID and TEXT}
      - {message: S10F4, note: ACKC10 0}
  multi_line_display:
    title: Show several lines
    steps:
      - {message: S10F5, note: TID and the lines}
      - {message: S10F6, note: ACKC10 0}
  operator_input:
    title: Ask the operator
    steps:
      - {message: S10F7, note: The prompt}
      - {from: equipment, note: Shows the prompt}
      - {from: equipment, note: The operator types LOT001}
      - {message: S10F8, note: LOT001}
  broadcast:
    title: Broadcast to every terminal
    steps:
      - {message: S10F9, note: The text}
      - {from: equipment, note: Shows it on every terminal}
      - {message: S10F10, note: ACKC10 0}
