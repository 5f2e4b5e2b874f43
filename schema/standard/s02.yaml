# Stream 2: equipment control and diagnostics.
# Checked against a public copy of E5-1000, go-secs, Hume's SECS-II reference, GW Associates'
# sample messages and, for the 30 messages that it defines, secsgem 0.3.0.

items:
  ABS: {format: B, doc: Any bytes.}
  CEED: {format: BOOLEAN, doc: "True to enable reporting, false to disable it."}
  CEPACK:
    format: U1
    doc: What is wrong with a parameter of an enhanced command.
    success: [0]
    codes:
      0: NoError
      1: UnknownName
      2: IllegalValue
      3: IllegalFormat
      4: {name: MisusedName, doc: The parameter exists but cannot be used in this way.}
  CEPVAL:
    format: [A, J, B, BOOLEAN, integer, float]
    doc: A value within a parameter of an enhanced command.
  CMDA:
    format: U1
    accept: I1
    doc: The outcome of a command.
    success: [0]
    codes:
      0: Done
      1: UnknownCommand
      2: CannotPerformNow
  CPACK:
    format: B
    doc: What is wrong with a parameter of a command.
    codes:
      1: UnknownName
      2: IllegalValue
      3: IllegalFormat
  CPNAME: {format: [A, integer], doc: The name of a command's parameter.}
  CPVAL: {format: any, doc: The value of a command's parameter.}
  CSAACK:
    format: B
    doc: Whether a service program was started.
    success: [0]
    codes:
      0: Accepted
      1: Busy
      2: InvalidSpid
      3: InvalidData
  DATAID: {format: [A, integer], doc: Ties together the messages that belong to one transfer.}
  DATALENGTH: {format: integer, doc: The size in bytes of the message that is to follow.}
  DRACK:
    format: B
    doc: Whether the reports were defined.
    success: [0]
    codes:
      0: Accepted
      1: NoSpace
      2: InvalidFormat
      3: {name: AlreadyDefined, doc: A report with one of these IDs exists. Delete it first.}
      4: UnknownVid
  DSPER: {format: A, length: [6, 8], doc: "The time between samples, as hhmmss or hhmmsscc."}
  EAC:
    format: B
    doc: Whether the constants were changed.
    success: [0]
    codes:
      0: Accepted
      1: UnknownEcid
      2: Busy
      3: OutOfRange
  ECDEF: {format: any, doc: The default value of an equipment constant.}
  ECID: {format: [A, integer], doc: Identifies an equipment constant.}
  ECMAX: {format: any, doc: The highest value that an equipment constant may take.}
  ECMIN: {format: any, doc: The lowest value that an equipment constant may take.}
  ECNAME: {format: A, doc: The name of an equipment constant.}
  ECV: {format: any, doc: The value of an equipment constant.}
  ERACK:
    format: B
    doc: Whether the events were enabled or disabled.
    success: [0]
    codes:
      0: Accepted
      1: UnknownCeid
  FCNID: {format: U1, doc: A function number.}
  GRANT:
    format: B
    doc: Whether the announced message may be sent.
    success: [0]
    codes:
      0: Granted
      1: {name: Busy, doc: Try again later.}
      2: NoSpace
      3: DuplicateDataid
  HCACK:
    format: B
    doc: The outcome of a host command.
    success: [0, 4]
    codes:
      0: Done
      1: UnknownCommand
      2: CannotPerformNow
      3: InvalidParameter
      4: {name: WillFinishLater, doc: Accepted. An event reports when the work is done.}
      5: {name: AlreadyInState, doc: "Refused, because there is nothing to change."}
      6: UnknownObject
  LENGTH: {format: integer, doc: The size in bytes of a service program or process program.}
  LIMITACK:
    format: B
    doc: What is wrong with one limit.
    codes:
      1: UnknownLimitid
      2: {name: AboveMaximum, doc: UPPERDB is above LIMITMAX.}
      3: {name: BelowMinimum, doc: LOWERDB is below LIMITMIN.}
      4: {name: Inverted, doc: UPPERDB is below LOWERDB.}
      5: IllegalFormat
      6: {name: NotANumber, doc: A boundary was sent as text that does not read as a number.}
      7: DuplicateLimit
  LIMITID: {format: B, length: 1, doc: Identifies one of a variable's limits.}
  LIMITMAX:
    format: [A, BOOLEAN, integer, float]
    doc: The highest value that a limit may take, in the variable's own format.
  LIMITMIN:
    format: [A, BOOLEAN, integer, float]
    doc: The lowest value that a limit may take, in the variable's own format.
  LOC: {format: B, length: 1, doc: A place in the equipment that holds material.}
  LOWERDB: {format: [A, BOOLEAN, integer, float], doc: The lower edge of a limit's deadband.}
  LRACK:
    format: B
    doc: Whether the reports were linked.
    success: [0]
    codes:
      0: Accepted
      1: NoSpace
      2: InvalidFormat
      3: {name: AlreadyLinked, doc: One of the events has links. Remove them first.}
      4: UnknownCeid
      5: UnknownRptid
  LVACK:
    format: B
    doc: Why a variable's limits were refused.
    codes:
      1: UnknownVid
      2: {name: NoLimitsSupport, doc: The variable cannot be monitored.}
      3: {name: RepeatedVid, doc: The message names the variable more than once.}
      4: {name: InvalidLimit, doc: LIMITACK gives the reason.}
  MID: {format: [A, B], length: [0, 80], doc: "Identifies material, such as a lot or a wafer."}
  OBJSPEC:
    format: A
    doc: The path to an object, as steps of the form `type:id>`. The type and last `>` are optional.
  PPID:
    format: [A, B]
    length: [0, 120]
    doc: The name of a process program. Older editions allow 80 bytes.
  RAC:
    format: U1
    accept: I1
    doc: Whether the equipment will reset.
    success: [0]
    codes:
      0: Accepted
      1: Denied
  RCMD: {format: [A, U1, I1], doc: The name or number of a remote command.}
  REPGSZ: {format: [A, integer], doc: How many samples go into one trace message.}
  RIC:
    format: U1
    accept: I1
    doc: The kind of reset.
    vendor_codes: [64, 255]
    codes:
      1: PowerUp
  RPTID: {format: [A, integer], doc: Identifies a report.}
  RSPACK:
    format: B
    doc: Whether the choice of messages to spool was accepted.
    success: [0]
    codes:
      0: Accepted
      1: Rejected
  SPAACK:
    format: B
    doc: Whether a service program was accepted.
    success: [0]
    codes:
      0: Accepted
      1: InvalidData
  SPD: {format: B, doc: The contents of a service program.}
  SPID: {format: A, length: 6, doc: The name of a service program.}
  SPR: {format: any, doc: "The results of a service program, in the equipment's own form."}
  STRACK:
    format: B
    doc: Why a stream cannot be spooled as asked.
    codes:
      1: {name: NotAllowed, doc: This stream is never spooled.}
      2: UnknownStream
      3: UnknownFunction
      4: {name: SecondaryFunction, doc: Replies are never spooled.}
  STRID: {format: U1, doc: A stream number.}
  TIAACK:
    format: B
    doc: Whether the trace was set up.
    success: [0]
    codes:
      0: Accepted
      1: TooManySvids
      2: NoMoreTraces
      3: InvalidPeriod
      4: UnknownSvid
      5: InvalidRepgsz
  TIACK:
    format: B
    doc: Whether the clock was set.
    success: [0]
    codes:
      0: Accepted
      1: NotDone
  TIME: {format: A, clock: [16, 12, iso], doc: A date and time.}
  TOTSMP: {format: [A, integer], doc: How many samples a trace takes in all.}
  TRID: {format: [A, integer], doc: Identifies a trace.}
  UPPERDB: {format: [A, BOOLEAN, integer, float], doc: The upper edge of a limit's deadband.}
  VLAACK:
    format: B
    doc: Whether the limits were accepted.
    success: [0]
    codes:
      0: Accepted
      1: DefinitionError
      2: CannotPerformNow

shapes:
  # In both choices `nested` needs an element, so that an empty list has only one reading.
  EnhancedParameter:
    doc: A parameter of an enhanced command.
    record:
      cpname: CPNAME
      cepval:
        name: EnhancedValue
        doc: One value, a list of values of one format, or further parameters.
        one_of:
          single: {array: CEPVAL}
          several: {list: {array: CEPVAL}}
          nested: {list: EnhancedParameter, length: [1, ~]}
  EnhancedParameterAck:
    doc: The verdict on a parameter of an enhanced command.
    record:
      cpname: CPNAME
      cepack:
        name: EnhancedValueAck
        doc: A code for each value, laid out as the parameter was.
        one_of:
          single: CEPACK
          several: {list: CEPACK}
          nested: {list: EnhancedParameterAck, length: [1, ~]}

messages:
  S2F1:
    name: ServiceProgramLoadInquire
    doc: Asks for permission to send a service program of the given size.
    from: both
    reply: required
    blocks: single
    body:
      record: {spid: SPID, length: LENGTH}
    examples:
      - {spid: LEAK01, length: 4}
  S2F2:
    name: ServiceProgramLoadGrant
    doc: Grants or refuses permission to send the service program.
    from: both
    blocks: single
    body: GRANT
    examples:
      - {grant: Granted}

  S2F3:
    name: ServiceProgramSend
    doc: Sends the service program that S2F1 announced.
    from: both
    reply: required
    blocks: multi
    body: SPD
    examples:
      - {spd: "1A 2B 3C 4D"}
  S2F4:
    name: ServiceProgramAck
    doc: Says whether the service program was accepted.
    from: both
    blocks: single
    body: SPAACK
    examples:
      - {spaack: Accepted}

  S2F5:
    name: ServiceProgramRequest
    doc: Asks for a service program.
    from: both
    reply: required
    blocks: single
    body: SPID
    examples:
      - {spid: LEAK01}
  S2F6:
    name: ServiceProgramData
    doc: Returns the service program that was asked for.
    from: both
    blocks: multi
    body: {optional: SPD, field: spd, empty: The program cannot be sent.}
    examples:
      - {spd: "1A 2B 3C 4D"}
      - {spd: null}

  S2F7:
    name: ServiceProgramRunSend
    doc: Starts a service program.
    from: host
    reply: required
    blocks: single
    body: SPID
    examples:
      - {spid: LEAK01}
  S2F8:
    name: ServiceProgramRunAck
    doc: Says whether the service program was started.
    from: equipment
    blocks: single
    body: CSAACK
    examples:
      - {csaack: Accepted}

  S2F9:
    name: ServiceProgramResultsRequest
    doc: Asks for the results of a service program.
    from: host
    reply: required
    blocks: single
    body: SPID
    examples:
      - {spid: LEAK01}
  S2F10:
    name: ServiceProgramResultsData
    doc: Returns the results, or a zero-length item if there are none.
    from: equipment
    blocks: multi
    body: SPR
    examples:
      - {spr: [PASS, {F4: 0.25}]}

  S2F11:
    name: ServiceProgramDirectoryRequest
    doc: Asks which service programs the other side holds.
    from: both
    reply: required
    blocks: single
  S2F12:
    name: ServiceProgramDirectoryData
    doc: Names every service program that the sender holds.
    from: both
    body: {list: SPID, empty: There are no service programs.}
    examples:
      - {spids: [LEAK01, CALIB2]}

  S2F13:
    name: EquipmentConstantRequest
    doc: Asks for the values of equipment constants.
    from: host
    reply: required
    body: {list: ECID, empty: Every equipment constant.}
    also: array
    examples:
      - {ecids: [2001, 2002]}
      - {ecids: []}
  S2F14:
    name: EquipmentConstantData
    doc: Returns the values in the order asked for.
    from: equipment
    blocks: multi
    body:
      field: ecvs
      list: {optional: ECV, empty: The ID is unknown.}
    examples:
      - {ecvs: [{U2: 60}, {F4: 182.5}]}
      - {ecvs: [{U2: 60}, null]}

  S2F15:
    name: NewEquipmentConstantSend
    doc: Changes equipment constants.
    from: host
    reply: required
    body:
      field: constants
      list:
        name: ConstantSetting
        doc: An equipment constant and its new value.
        record: {ecid: ECID, ecv: ECV}
    examples:
      - constants:
          - {ecid: 2001, ecv: {U2: 90}}
  S2F16:
    name: NewEquipmentConstantAck
    doc: Says whether the constants were changed. After a refusal, none of them has changed.
    from: equipment
    blocks: single
    body: EAC
    examples:
      - {eac: Accepted}

  S2F17:
    name: DateTimeRequest
    doc: Asks for the other side's date and time.
    from: both
    reply: required
    blocks: single
  S2F18:
    name: DateTimeData
    doc: Returns the sender's date and time.
    from: both
    blocks: single
    body: {optional: TIME, field: time, empty: The sender has no clock.}
    examples:
      - {time: "2025031409300000"}
      - {time: null}

  S2F19:
    name: ResetSend
    doc: Puts the equipment into one of its initial states.
    from: host
    reply: required
    blocks: single
    body: RIC
    examples:
      - {ric: PowerUp}
  S2F20:
    name: ResetAck
    doc: Says whether the equipment will reset.
    from: equipment
    blocks: single
    body: RAC
    examples:
      - {rac: Accepted}

  S2F21:
    name: RemoteCommandSend
    doc: Gives a command that has no parameters. S2F41 supersedes it.
    from: host
    reply: optional
    blocks: single
    body: RCMD
    examples:
      - {rcmd: START}
  S2F22:
    name: RemoteCommandAck
    doc: Says whether the command was carried out.
    from: equipment
    blocks: single
    body: CMDA
    examples:
      - {cmda: Done}

  S2F23:
    name: TraceInitializeSend
    doc: Starts sampling status variables for S6F1, or stops the trace if TOTSMP is 0.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        trid: TRID
        dsper: DSPER
        totsmp: TOTSMP
        repgsz: REPGSZ
        svids: {list: SVID, also: array}
    examples:
      - {trid: 7, dsper: "000010", totsmp: 360, repgsz: 1, svids: [1001, 1002]}
  S2F24:
    name: TraceInitializeAck
    doc: Says whether the trace was set up.
    from: equipment
    blocks: single
    body: TIAACK
    examples:
      - {tiaack: Accepted}

  S2F25:
    name: LoopbackRequest
    doc: Tests the link with bytes that the other side sends back.
    from: both
    reply: required
    body: ABS
    examples:
      - {abs: "00 55 AA FF"}
  S2F26:
    name: LoopbackData
    doc: Returns the bytes of S2F25 unchanged.
    from: both
    body: ABS
    examples:
      - {abs: "00 55 AA FF"}

  S2F27:
    name: InitiateProcessingRequest
    doc: Starts processing the material at one location with a process program.
    from: host
    reply: required
    body:
      record:
        loc: LOC
        ppid: {optional: PPID, empty: The equipment chooses the program.}
        mids: {list: MID, empty: The material gets no ID.}
    examples:
      - {loc: 1, ppid: OXIDE-ETCH, mids: [LOT-0042]}
  S2F28:
    name: InitiateProcessingAck
    doc: Says whether processing starts.
    from: equipment
    blocks: single
    body: CMDA
    examples:
      - {cmda: Done}

  S2F29:
    name: EquipmentConstantNamelistRequest
    doc: Asks for the names, ranges, defaults and units of equipment constants.
    from: host
    reply: required
    body: {list: ECID, empty: Every equipment constant.}
    examples:
      - {ecids: [2001]}
  S2F30:
    name: EquipmentConstantNamelist
    doc: Describes each equipment constant.
    from: equipment
    blocks: multi
    body:
      field: constants
      list:
        name: ConstantDescription
        doc: One equipment constant. If the ID is unknown, the other five items are empty text.
        record: {ecid: ECID, ecname: ECNAME, ecmin: ECMIN, ecmax: ECMAX, ecdef: ECDEF, units: UNITS}
    examples:
      - constants:
          - ecid: 2001
            ecname: PumpDownTimeout
            ecmin: {U2: 10}
            ecmax: {U2: 600}
            ecdef: {U2: 60}
            units: s

  S2F31:
    name: DateTimeSetRequest
    doc: Sets the equipment's clock.
    from: host
    reply: required
    blocks: single
    body: TIME
    examples:
      - {time: "2025031409300000"}
  S2F32:
    name: DateTimeSetAck
    doc: Says whether the clock was set.
    from: equipment
    blocks: single
    body: TIACK
    examples:
      - {tiack: Accepted}

  S2F33:
    name: DefineReport
    doc: Defines or deletes reports, each a list of variables.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        reports:
          empty: Delete every report and every link.
          list:
            name: ReportDefinition
            doc: A report and the variables that it holds.
            record:
              rptid: RPTID
              vids: {list: VID, empty: Delete this report and its links.}
    examples:
      - dataid: 1
        reports:
          - {rptid: 10, vids: [3002, 3003, 1001]}
      - {dataid: 2, reports: []}
  S2F34:
    name: DefineReportAck
    doc: Says whether the reports were defined. One fault refuses them all.
    from: equipment
    blocks: single
    body: DRACK
    examples:
      - {drack: Accepted}

  S2F35:
    name: LinkEventReport
    doc: Chooses the reports that each event sends, once S2F37 has enabled it.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        links:
          list:
            name: EventReportLink
            doc: An event and the reports that it sends.
            record:
              ceid: CEID
              rptids: {list: RPTID, empty: Remove this event's links.}
    examples:
      - dataid: 1
        links:
          - {ceid: 4001, rptids: [10]}
  S2F36:
    name: LinkEventReportAck
    doc: Says whether the reports were linked. One fault refuses them all.
    from: equipment
    blocks: single
    body: LRACK
    examples:
      - {lrack: Accepted}

  S2F37:
    name: EnableEventReport
    doc: Turns the reporting of events on or off. Other events stay as they are.
    from: host
    reply: required
    body:
      record:
        ceed: CEED
        ceids: {list: CEID, empty: Every event.}
    examples:
      - {ceed: true, ceids: [4001]}
      - {ceed: false, ceids: []}
  S2F38:
    name: EnableEventReportAck
    doc: Says whether the events were enabled or disabled. One fault refuses them all.
    from: equipment
    blocks: single
    body: ERACK
    examples:
      - {erack: Accepted}

  S2F39:
    name: ControlMultiBlockInquire
    doc: Asks for permission to send a multi-block S2F23, S2F33, S2F35, S2F45 or S2F49.
    from: host
    reply: required
    blocks: single
    body:
      record: {dataid: DATAID, datalength: DATALENGTH}
    examples:
      - {dataid: 1, datalength: 1200}
  S2F40:
    name: ControlMultiBlockGrant
    doc: Grants or refuses permission to send the multi-block message.
    from: equipment
    blocks: single
    body: GRANT
    examples:
      - {grant: Granted}

  S2F41:
    name: HostCommandSend
    doc: Gives a command, with named parameters.
    from: host
    reply: required
    body:
      record:
        rcmd: RCMD
        parameters:
          list:
            name: CommandParameter
            doc: A parameter of a command.
            record: {cpname: CPNAME, cpval: CPVAL}
    examples:
      - rcmd: PP-SELECT
        parameters:
          - {cpname: PPID, cpval: OXIDE-ETCH}
      - {rcmd: START, parameters: []}
  S2F42:
    name: HostCommandAck
    doc: Gives the outcome of the command, and names the parameters that were wrong.
    from: equipment
    body:
      record:
        hcack: HCACK
        parameters:
          empty: No parameter is named as wrong.
          list:
            name: CommandParameterAck
            doc: A parameter that was refused, and why.
            record: {cpname: CPNAME, cpack: CPACK}
    examples:
      - {hcack: Done, parameters: []}
      - hcack: InvalidParameter
        parameters:
          - {cpname: PPID, cpack: IllegalValue}

  S2F43:
    name: ResetSpooling
    doc: Chooses the messages that the equipment keeps while it cannot reach the host.
    from: host
    reply: required
    body:
      field: streams
      empty: Spool nothing.
      list:
        name: SpooledStream
        doc: The functions to spool in one stream. Stream 1 cannot be spooled.
        record:
          strid: STRID
          fcnids: {list: FCNID, empty: Every primary message of the stream.}
    examples:
      - streams:
          - {strid: 5, fcnids: []}
          - {strid: 6, fcnids: [1, 11]}
  S2F44:
    name: ResetSpoolingAck
    doc: Says whether the choice was accepted, and names the streams that were wrong.
    from: equipment
    blocks: multi
    body:
      record:
        rspack: RSPACK
        streams:
          empty: No stream is named as wrong.
          list:
            name: SpooledStreamAck
            doc: A stream that was refused, and why.
            record:
              strid: STRID
              strack: STRACK
              fcnids: {list: FCNID, empty: The fault is not with a function.}
    examples:
      - {rspack: Accepted, streams: []}
      - rspack: Rejected
        streams:
          - {strid: 6, strack: SecondaryFunction, fcnids: [12]}

  S2F45:
    name: DefineVariableLimits
    doc: Sets or clears the limits at which variables raise an event.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        variables:
          empty: Clear every limit of every variable.
          list:
            name: VariableLimitsDefinition
            doc: The limits to set for one variable.
            record:
              vid: VID
              limits:
                empty: Clear every limit of this variable.
                list:
                  name: LimitDefinition
                  doc: One limit to set or clear.
                  record:
                    limitid: LIMITID
                    deadband:
                      empty: Clear this limit.
                      optional:
                        name: LimitDeadband
                        doc: The band that a value must cross to pass the limit.
                        record: {upperdb: UPPERDB, lowerdb: LOWERDB}
    examples:
      - dataid: 1
        variables:
          - vid: 1001
            limits:
              - {limitid: 1, deadband: {upperdb: {F4: 200.5}, lowerdb: {F4: 199.5}}}
              - {limitid: 2, deadband: null}
  S2F46:
    name: DefineVariableLimitsAck
    doc: Says whether the limits were set, and names the faults. One fault refuses them all.
    from: equipment
    blocks: multi
    body:
      record:
        vlaack: VLAACK
        variables:
          empty: No variable is named as wrong.
          list:
            name: VariableLimitsAck
            doc: A variable whose limits were refused, and why.
            record:
              vid: VID
              lvack: LVACK
              limit:
                empty: The fault is not with a limit.
                optional:
                  name: LimitRefusal
                  doc: A limit that was refused, and why.
                  record: {limitid: LIMITID, limitack: LIMITACK}
    examples:
      - {vlaack: Accepted, variables: []}
      - vlaack: DefinitionError
        variables:
          - {vid: 1001, lvack: InvalidLimit, limit: {limitid: 1, limitack: AboveMaximum}}
          - {vid: 1003, lvack: NoLimitsSupport, limit: null}

  S2F47:
    name: VariableLimitsRequest
    doc: Asks for the current limits of variables.
    from: host
    reply: required
    body: {list: VID, empty: Every variable that can have limits.}
    examples:
      - {vids: [1001, 1003]}
  S2F48:
    name: VariableLimitsData
    doc: Returns each variable's limits, in the order asked for.
    from: equipment
    blocks: multi
    body:
      field: variables
      list:
        name: VariableLimitsDescription
        doc: One variable and its limits.
        record:
          vid: VID
          attributes:
            empty: The variable cannot have limits.
            optional:
              name: LimitAttributes
              doc: The range in which a variable's limits may lie, and those that are set.
              record:
                units: UNITS
                limitmin: LIMITMIN
                limitmax: LIMITMAX
                limits:
                  empty: No limit is set.
                  list:
                    name: LimitDescription
                    doc: One limit and its deadband.
                    record: {limitid: LIMITID, upperdb: UPPERDB, lowerdb: LOWERDB}
    examples:
      - variables:
          - vid: 1001
            attributes:
              units: degC
              limitmin: {F4: 20.0}
              limitmax: {F4: 400.0}
              limits:
                - {limitid: 1, upperdb: {F4: 200.5}, lowerdb: {F4: 199.5}}
          - {vid: 1003, attributes: null}

  S2F49:
    name: EnhancedCommandSend
    doc: Gives a command to one object of the equipment, with parameters that may nest.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        objspec: {item: OBJSPEC, doc: The object that is to act. It may be empty.}
        rcmd: RCMD
        parameters: {list: EnhancedParameter, empty: The command has no parameters.}
    examples:
      - dataid: 1
        objspec: "Chamber:A"
        rcmd: START
        parameters:
          - {cpname: PPID, cepval: {single: OXIDE-ETCH}}
          - {cpname: SLOTS, cepval: {several: [{U1: 1}, {U1: 2}]}}
          - cpname: CARRIER
            cepval:
              nested:
                - {cpname: PORT, cepval: {single: {U1: 1}}}
  S2F50:
    name: EnhancedCommandAck
    doc: Gives the outcome of the enhanced command, and names the parameters that were wrong.
    from: equipment
    blocks: multi
    body:
      record:
        hcack: HCACK
        parameters: {list: EnhancedParameterAck, empty: No parameter is named as wrong.}
    examples:
      - {hcack: Done, parameters: []}
      - hcack: InvalidParameter
        parameters:
          - {cpname: SLOTS, cepack: {several: [NoError, IllegalValue]}}
          - cpname: CARRIER
            cepack:
              nested:
                - {cpname: PORT, cepack: {single: IllegalValue}}
