# Stream 7: process programs (recipes).
# Checked against go-secs and public excerpts of E5-1104.

items:
  ACKC7:
    format: B
    doc: The outcome of a process program request.
    success: [0, 6]
    codes:
      0: Accepted
      1: PermissionNotGranted
      2: LengthError
      3: MatrixOverflow
      4: PpidNotFound
      5: ModeUnsupported
      6: {name: WillFinishLater, doc: Accepted. The result is reported when the work is done.}
  CCODE: {format: [A, I2, I4, U2, U4], doc: The operation that a process command performs.}
  PPARM: {format: [A, BOOLEAN, integer, float], doc: A parameter of a process command.}
  PPBODY: {format: [B, A, integer], doc: "A process program, in the equipment's own encoding."}
  PPGNT:
    format: B
    doc: Whether the transfer may go ahead.
    success: [0]
    codes:
      0: Granted
      1: {name: AlreadyHave, doc: The receiver holds this program already.}
      2: NoSpace
      3: InvalidPpid
      4: {name: Busy, doc: Try again later.}
      5: WillNotAccept
  PPID: {format: [A, B], length: [0, 120], doc: The name of a process program.}

shapes:
  ProcessCommand:
    doc: One step of a formatted process program.
    record:
      ccode: CCODE
      pparms: {list: {array: PPARM}}

messages:
  S7F1:
    name: ProcessProgramLoadInquire
    doc: Asks for permission to send a process program of the given size.
    from: both
    reply: required
    blocks: single
    body:
      record: {ppid: PPID, length: LENGTH}
    examples:
      - {ppid: OXIDE-ETCH, length: 2048}
  S7F2:
    name: ProcessProgramLoadGrant
    doc: Grants or refuses permission to send the program.
    from: both
    blocks: single
    body: PPGNT
    examples:
      - {ppgnt: Granted}

  S7F3:
    name: ProcessProgramSend
    doc: Sends a process program. S7F1 comes first if it needs more than one block.
    from: both
    reply: required
    blocks: multi
    body:
      record:
        ppid: PPID
        ppbody: {array: PPBODY}
    examples:
      - {ppid: OXIDE-ETCH, ppbody: {B: "1A 2B 3C 4D"}}
  S7F4:
    name: ProcessProgramAck
    doc: Says whether the program was accepted.
    from: both
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F5:
    name: ProcessProgramRequest
    doc: Asks for a process program.
    from: both
    reply: required
    blocks: single
    body: PPID
    examples:
      - {ppid: OXIDE-ETCH}
  S7F6:
    name: ProcessProgramData
    doc: Returns the program that was asked for.
    from: both
    blocks: multi
    body:
      field: program
      empty: The request is refused.
      optional:
        name: UnformattedProgram
        doc: A process program whose body only the equipment can interpret.
        record:
          ppid: PPID
          ppbody: {array: PPBODY}
    examples:
      - program: {ppid: OXIDE-ETCH, ppbody: {B: "1A 2B 3C 4D"}}
      - program: null

  S7F17:
    name: DeleteProcessProgramSend
    doc: Deletes process programs from the equipment.
    from: host
    reply: required
    body: {list: PPID, empty: Delete every program.}
    examples:
      - {ppids: [OXIDE-ETCH]}
  S7F18:
    name: DeleteProcessProgramAck
    doc: Says whether the programs were deleted.
    from: equipment
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F19:
    name: ProcessProgramDirectoryRequest
    doc: Asks which process programs the equipment holds.
    from: host
    reply: required
    blocks: single
    also: empty_list
  S7F20:
    name: ProcessProgramDirectoryData
    doc: Names every process program that the equipment holds.
    from: equipment
    blocks: multi
    body: {list: PPID, empty: The equipment holds no programs.}
    examples:
      - {ppids: [OXIDE-ETCH, CHAMBER-CLEAN]}

  S7F23:
    name: FormattedProgramSend
    doc: Sends a process program as commands. S7F1 comes first if it needs more than one block.
    from: both
    reply: required
    blocks: multi
    body:
      record:
        ppid: PPID
        mdln: MDLN
        softrev: SOFTREV
        commands: {list: ProcessCommand}
    examples:
      - ppid: OXIDE-ETCH
        mdln: ETCH20
        softrev: "1.4.2"
        commands:
          - {ccode: {U2: 10}, pparms: [{F4: 182.5}, {U2: 60}]}
  S7F24:
    name: FormattedProgramAck
    doc: Says whether the program was understood. S7F27 reports later whether it is valid.
    from: both
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F25:
    name: FormattedProgramRequest
    doc: Asks for a process program as commands.
    from: both
    reply: required
    blocks: single
    body: PPID
    examples:
      - {ppid: OXIDE-ETCH}
  S7F26:
    name: FormattedProgramData
    doc: Returns the formatted program that was asked for.
    from: both
    blocks: multi
    body:
      field: program
      empty: The request is refused.
      optional:
        name: FormattedProgram
        doc: A process program as commands, with the model and software it was written for.
        record:
          ppid: PPID
          mdln: MDLN
          softrev: SOFTREV
          commands: {list: ProcessCommand}
    examples:
      - program:
          ppid: OXIDE-ETCH
          mdln: ETCH20
          softrev: "1.4.2"
          commands:
            - {ccode: {U2: 10}, pparms: [{F4: 182.5}, {U2: 60}]}
      - program: null
