# Stream 7: process programs (recipes).
# Checked against Hume's SECS-II reference and go-secs; the items and F1-30 also against public
# excerpts of E5-1000 and E5-1104; F1-6 and F17-20 also against secsgem 0.3.0.

items:
  ACKC7:
    format: B
    doc: The outcome of a process program request.
    success: [0, 6]
    codes:
      0: Accepted
      1: PermissionNotGranted
      2: LengthError
      3: {name: MatrixOverflow, doc: The matrix of programs and material is full.}
      4: PpidNotFound
      5: ModeUnsupported
      6: {name: WillFinishLater, doc: Accepted. The result is reported when the work is done.}
  ACKC7A:
    format: U1
    accept: I1
    doc: What a check of a process program found.
    success: [0]
    codes:
      0: Accepted
      1: {name: WrongMdln, doc: The program was written for another model.}
      2: {name: WrongSoftrev, doc: The program was written for another software revision.}
      3: InvalidCcode
      4: InvalidPparm
      5: {name: DescribedInText, doc: "Some other fault, which ERRW7 explains."}
  CCODE: {format: [A, I2, I4, U2, U4], doc: The operation that a process command performs.}
  DSNAME: {format: A, length: [0, 200], doc: The name of a data set.}
  ERRW7: {format: A, doc: "A fault in a process program, in words."}
  FRMLEN: {format: integer, doc: "A program's size in bytes when formatted, or 0 if unavailable."}
  MMODE:
    format: B
    doc: How the equipment chooses the process program for its material.
    codes:
      1: {name: HostSource, doc: It asks the host with S7F7.}
      2: {name: LocalSource, doc: It looks in its own matrix.}
      3: {name: HostImmediate, doc: It keeps to the current program until the host sends another.}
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
  SEQNUM: {format: integer, doc: "A command's position in its program, counted from 1."}
  UNFLEN: {format: integer, doc: "A program's size in bytes unformatted, or 0 if unavailable."}

  # The rest appear only in S7F22.
  ACDS: {format: [U2, I2], doc: Commands that must come earlier in the block than this one.}
  BCDS: {format: [U2, I2], doc: Commands that must come later in the block than this one.}
  BLKDEF:
    format: I1
    accept: U1
    range: [-1, 1]
    doc: Whether a command opens a block (1), closes one (-1) or does neither (0).
  BYTMAX: {format: integer, doc: "The most bytes that a program may have, or 0 for no limit."}
  CMDMAX: {format: integer, doc: "The most commands that a program may have, or 0 for no limit."}
  CNAME: {format: A, length: [0, 16], doc: The name of a process command.}
  IACDS: {format: [U2, I2], doc: Commands that this one must directly follow.}
  IBCDS: {format: [U2, I2], doc: Commands that must directly follow this one.}
  LLIM: {format: [integer, float], doc: The lowest value that a parameter may have.}
  NACDS: {format: [U2, I2], doc: Commands that must not come earlier in the block than this one.}
  NBCDS: {format: [U2, I2], doc: Commands that must not come later in the block than this one.}
  PDFLT:
    format: [A, BOOLEAN, integer, float]
    doc: A parameter's default. Its format is the parameter's, even when it is empty.
  PMAX:
    format: integer
    doc: The most values or characters that a parameter may have, or 0 for no limit.
  PNAME: {format: A, length: [0, 16], doc: The name of a parameter of a process command.}
  RESC:
    format: U1
    accept: I1
    doc: How RESV limits the precision of a parameter.
    codes:
      1: {name: Absolute, doc: RESV is the smallest step.}
      2: {name: SignificantDigits, doc: RESV is the number of digits that count.}
  RESV: {format: [integer, float], doc: "The precision of a parameter, read as RESC says."}
  RQCMD: {format: BOOLEAN, doc: True if every program must contain the command.}
  RQPAR: {format: BOOLEAN, doc: True if the parameter must be given.}
  STEMP: {format: A, doc: A template that the start of a text parameter may match.}
  ULIM: {format: [integer, float], doc: The highest value that a parameter may have.}

shapes:
  ProcessCommand:
    doc: One step of a formatted process program.
    record:
      ccode: CCODE
      pparms: {list: {array: PPARM}}
  ProcessMatrixEntry:
    doc: A process program and the material that is linked to it.
    record:
      ppid: PPID
      mids: {list: MID, empty: "In S7F10 and S7F11, the program is for all material."}
  ProcessCommandSpec:
    doc: A command that the equipment knows, where it may stand and which parameters it takes.
    record:
      ccode: CCODE
      cname: CNAME
      rqcmd: RQCMD
      blkdef: BLKDEF
      bcds: {array: BCDS}
      ibcds: {array: IBCDS}
      nbcds: {array: NBCDS}
      acds: {array: ACDS}
      iacds: {array: IACDS}
      nacds: {array: NACDS}
      parameters: {list: ProcessParameterSpec}
  ProcessParameterSpec:
    doc: What one parameter of a process command may be.
    one_of:
      numeric:
        name: NumericParameterSpec
        doc: A parameter that is one number or several.
        record:
          pname: PNAME
          rqpar: RQPAR
          pdflt: {array: PDFLT, empty: There is no default.}
          pmax: PMAX
          llim: LLIM
          ulim: ULIM
          units: UNITS
          resc: RESC
          resv: RESV
      text:
        name: TextParameterSpec
        doc: A parameter that is text.
        record:
          pname: PNAME
          rqpar: RQPAR
          pdflt: {array: PDFLT, empty: There is no default.}
          pmax: PMAX
          stemps: {list: STEMP, empty: Any text will do.}
      boolean:
        name: BooleanParameterSpec
        doc: A parameter that is one flag or several.
        record:
          pname: PNAME
          rqpar: RQPAR
          pdflt: {array: PDFLT, empty: There is no default.}
          pmax: PMAX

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

  S7F7:
    name: ProcessProgramIdRequest
    doc: Asks which process program to use for some material.
    from: equipment
    reply: required
    blocks: single
    body: MID
    examples:
      - {mid: LOT-0042}
  S7F8:
    name: ProcessProgramIdData
    doc: Names the process program for the material.
    from: host
    blocks: single
    body:
      field: assignment
      empty: The material is unknown, or the request failed.
      optional:
        name: ProgramAssignment
        doc: A process program and the material to use it on.
        record: {ppid: PPID, mid: MID}
    examples:
      - assignment: {ppid: OXIDE-ETCH, mid: LOT-0042}
      - assignment: null

  S7F9:
    name: ProcessMatrixRequest
    doc: Asks for the matrix, the table that says which program to use for which material.
    from: both
    reply: required
    blocks: single
  S7F10:
    name: ProcessMatrixData
    doc: Returns the matrix of programs and material.
    from: both
    blocks: multi
    body: {list: ProcessMatrixEntry, field: entries, empty: There is no matrix.}
    examples:
      - entries:
          - {ppid: OXIDE-ETCH, mids: [LOT-0042, LOT-0043]}

  S7F11:
    name: ProcessMatrixUpdateSend
    doc: Adds entries to the equipment's matrix.
    from: host
    reply: optional
    body: {list: ProcessMatrixEntry, field: entries}
    examples:
      - entries:
          - {ppid: OXIDE-ETCH, mids: [LOT-0042, LOT-0043]}
  S7F12:
    name: ProcessMatrixUpdateAck
    doc: Says whether the entries were added.
    from: equipment
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F13:
    name: ProcessMatrixDeleteSend
    doc: Removes entries from the equipment's matrix.
    from: host
    reply: optional
    body:
      list: ProcessMatrixEntry
      field: entries
      empty: Remove every entry, then ask for a new matrix with S7F9.
    examples:
      - entries:
          - {ppid: OXIDE-ETCH, mids: [LOT-0043]}
  S7F14:
    name: ProcessMatrixDeleteAck
    doc: Says whether the entries were removed.
    from: equipment
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F15:
    name: MatrixModeSelectSend
    doc: Sets how the equipment chooses the program for its material.
    from: host
    reply: required
    blocks: single
    body: MMODE
    examples:
      - {mmode: LocalSource}
  S7F16:
    name: MatrixModeSelectAck
    doc: Says whether the mode was changed.
    from: equipment
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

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

  S7F21:
    name: ProcessCapabilitiesRequest
    doc: Asks which commands a formatted process program may contain.
    from: host
    reply: required
    blocks: single
  S7F22:
    name: ProcessCapabilitiesData
    doc: Describes the commands that the equipment knows, so that a host can write programs.
    from: equipment
    blocks: multi
    body:
      record:
        mdln: MDLN
        softrev: SOFTREV
        cmdmax: CMDMAX
        bytmax: BYTMAX
        commands: {list: ProcessCommandSpec}
    examples:
      - mdln: ETCH20
        softrev: "1.4.2"
        cmdmax: 100
        bytmax: 0
        commands:
          - ccode: {U2: 10}
            cname: ETCH
            rqcmd: true
            blkdef: 0
            bcds: {U2: [20]}
            ibcds: {U2: []}
            nbcds: {U2: []}
            acds: {U2: [1, 2]}
            iacds: {U2: []}
            nacds: {U2: []}
            parameters:
              - numeric:
                  pname: TEMPERATURE
                  rqpar: true
                  pdflt: {F4: 180}
                  pmax: 1
                  llim: {F4: 20}
                  ulim: {F4: 250}
                  units: degC
                  resc: Absolute
                  resv: {F4: 0.5}
              - text: {pname: GAS, rqpar: false, pdflt: CF4, pmax: 8, stemps: [CF4, CHF3]}
              - boolean: {pname: ENDPOINT, rqpar: false, pdflt: {BOOLEAN: true}, pmax: 1}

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

  S7F27:
    name: ProgramVerificationSend
    doc: Reports what the equipment found when it checked a formatted or large program.
    from: equipment
    reply: required
    body:
      record:
        ppid: PPID
        errors:
          empty: The program is valid. A single entry whose ACKC7A is 0 means the same.
          list:
            name: ProgramVerificationError
            doc: One fault in a process program, and the command that has it.
            record: {ackc7a: ACKC7A, seqnum: SEQNUM, errw7: ERRW7}
    examples:
      - {ppid: OXIDE-ETCH, errors: []}
      - ppid: OXIDE-ETCH
        errors:
          - {ackc7a: InvalidPparm, seqnum: 3, errw7: Temperature above 250 degC}
  S7F28:
    name: ProgramVerificationAck
    doc: Acknowledges the result of the check.
    from: host
    blocks: single

  S7F29:
    name: ProgramVerificationInquire
    doc: Asks for permission to send an S7F27 of the given size in more than one block.
    from: equipment
    reply: required
    blocks: single
    body: LENGTH
    examples:
      - {length: 600}
  S7F30:
    name: ProgramVerificationGrant
    doc: Grants or refuses permission to send the result of the check.
    from: host
    blocks: single
    body: PPGNT
    examples:
      - {ppgnt: Granted}

  S7F31:
    name: VerificationRequestSend
    doc: Submits a formatted program for a check. S7F1 comes first if it needs more than one block.
    from: host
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
  S7F32:
    name: VerificationRequestAck
    doc: Says whether the request was understood. S7F27 brings the result of the check.
    from: equipment
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F33:
    name: ProgramAvailabilityRequest
    doc: Asks whether the other side could supply a process program.
    from: both
    reply: required
    blocks: single
    body: PPID
    examples:
      - {ppid: OXIDE-ETCH}
  S7F34:
    name: ProgramAvailabilityData
    doc: Gives the program's size in each form in which it can be supplied.
    from: both
    blocks: single
    body:
      record: {ppid: PPID, unflen: UNFLEN, frmlen: FRMLEN}
    examples:
      - {ppid: OXIDE-ETCH, unflen: 2048, frmlen: 0}

  S7F35:
    name: ProgramForMaterialRequest
    doc: Asks for the process program to use for some material.
    from: both
    reply: required
    blocks: single
    body: MID
    examples:
      - {mid: LOT-0042}
  S7F36:
    name: ProgramForMaterialData
    doc: Returns the process program for the material.
    from: both
    blocks: multi
    body:
      field: program
      empty: The material is unknown, or the request failed.
      optional:
        name: MaterialProgram
        doc: Some material and the process program to use on it.
        record:
          mid: MID
          ppid: PPID
          ppbody: {array: PPBODY}
    examples:
      - program: {mid: LOT-0042, ppid: OXIDE-ETCH, ppbody: {B: "1A 2B 3C 4D"}}
      - program: null

  S7F37:
    name: LargeProgramSend
    doc: Offers a process program as a stream 13 data set, named by its PPID.
    from: both
    reply: required
    blocks: single
    body: DSNAME
    examples:
      - {dsname: OXIDE-ETCH}
  S7F38:
    name: LargeProgramAck
    doc: Says whether the offer was understood. The program itself follows in stream 13.
    from: both
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F39:
    name: LargeFormattedProgramSend
    doc: Offers a formatted process program as a stream 13 data set, named by its PPID.
    from: both
    reply: required
    blocks: single
    body: DSNAME
    examples:
      - {dsname: OXIDE-ETCH}
  S7F40:
    name: LargeFormattedProgramAck
    doc: Says whether the offer was understood. The commands themselves follow in stream 13.
    from: both
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F41:
    name: LargeProgramRequest
    doc: Asks for a process program as a stream 13 data set, named by its PPID.
    from: both
    reply: required
    blocks: single
    body: DSNAME
    examples:
      - {dsname: OXIDE-ETCH}
  S7F42:
    name: LargeProgramRequestAck
    doc: Says whether the request was understood. The program itself follows in stream 13.
    from: both
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

  S7F43:
    name: LargeFormattedProgramRequest
    doc: Asks for a formatted process program as a stream 13 data set, named by its PPID.
    from: both
    reply: required
    blocks: single
    body: DSNAME
    examples:
      - {dsname: OXIDE-ETCH}
  S7F44:
    name: LargeFormattedProgramRequestAck
    doc: Says whether the request was understood. The commands themselves follow in stream 13.
    from: both
    blocks: single
    body: ACKC7
    examples:
      - {ackc7: Accepted}

sequences:
  recipe_download:
    title: Download a recipe
    doc: The host sends a program to the equipment. It may skip S7F1 if one block is enough.
    steps:
      - {message: S7F1, from: host, note: Name and size}
      - {message: S7F2, from: equipment, note: PPGNT 0}
      - {message: S7F3, from: host}
      - {message: S7F4, from: equipment, note: ACKC7 0}
  recipe_upload:
    title: Upload a recipe
    doc: The host fetches a program from the equipment.
    steps:
      - {message: S7F5, from: host}
      - {message: S7F6, from: equipment, note: An empty list if refused}
  recipe_list_and_delete:
    title: List and delete recipes
    doc: The host finds out which programs the equipment holds, then deletes some.
    steps:
      - S7F19
      - S7F20
      - {message: S7F17, note: An empty list deletes all}
      - {message: S7F18, note: ACKC7 0}
  formatted_recipe_download:
    title: Download a formatted recipe
    doc: The equipment acknowledges the message at once and reports on the contents afterwards.
    steps:
      - {message: S7F23, from: host}
      - {message: S7F24, from: equipment, note: ACKC7 0}
      - {from: equipment, note: Checks the commands}
      - {message: S7F27, note: No errors}
      - S7F28
