# Stream 1: equipment status.
# Checked against a public copy of E5-1000 (F1-20), go-secs, Hume's SECS-II reference, semi_e5
# (F1-17) and secsgem 0.3.0 (F1-4, F11-18, F21-24). ERRCODE values above 47 rest on secsgem alone.

items:
  ATTRDATA: {format: any, doc: The value of an object's attribute.}
  ATTRID: {format: [A, unsigned], doc: Names an attribute of an object.}
  CEID: {format: [A, integer], doc: Identifies a collection event.}
  CENAME: {format: A, doc: The name of a collection event.}
  COMMACK:
    format: B
    doc: Whether communication is established.
    success: [0]
    codes:
      0: Accepted
      1: {name: Denied, doc: Try again later.}
  DVVALNAME: {format: A, doc: The name of a data variable.}
  ERRCODE:
    format: U2
    accept: integer
    doc: What went wrong.
    vendor_codes: [64, 32767]
    success: [0]
    codes:
      0: NoError
      1: {name: UnknownObject, doc: The object specifier names an object that does not exist.}
      2: UnknownTargetType
      3: UnknownInstance
      4: UnknownAttribute
      5: ReadOnlyAttribute
      6: UnknownObjectType
      7: InvalidAttributeValue
      8: SyntaxError
      9: VerificationError
      10: ValidationError
      11: IdentifierInUse
      12: ImproperParameters
      13: MissingParameters
      14: UnsupportedOption
      15: Busy
      16: NotAvailableForProcessing
      17: {name: WrongState, doc: The current state does not allow the command.}
      18: NoMaterialAltered
      19: MaterialPartlyProcessed
      20: AllMaterialProcessed
      21: RecipeSpecificationError
      22: FailedWhileProcessing
      23: FailedWhileNotProcessing
      24: LackOfMaterial
      25: JobAborted
      26: JobStopped
      27: JobCancelled
      28: CannotChangeSelectedRecipe
      29: UnknownEvent
      30: DuplicateReportId
      31: UnknownDataReport
      32: DataReportNotLinked
      33: UnknownTraceReport
      34: DuplicateTraceId
      35: TooManyDataReports
      36: SamplePeriodOutOfRange
      37: GroupSizeTooLarge
      38: RecoveryActionInvalid
      39: BusyWithAnotherRecovery
      40: NoActiveRecovery
      41: RecoveryFailed
      42: RecoveryAborted
      43: InvalidTableElement
      44: UnknownTableElement
      45: CannotDeletePredefined
      46: InvalidToken
      47: InvalidParameter
      48: UnknownLoadPort
      49: LoadPortInUse
      50: MissingCarrier
      32768: {name: Deferred, doc: The action will be carried out as soon as it can be.}
      32769: CannotPerformNow
      32770: ActionFailed
      32771: InvalidCommand
      32772: ClientAlreadyConnected
      32773: DuplicateClientId
      32774: InvalidClientType
      32775: IncompatibleVersions
      32776: UnknownClientId
      32777: {name: Failed, doc: The action ran to its end without success.}
      32778: {name: FailedUnsafe, doc: Someone must step in before work can go on.}
      32779: ObstacleDetected
      32780: MaterialNotSent
      32781: MaterialNotReceived
      32782: MaterialLost
      32783: HardwareFailure
      32784: TransferCancelled
  ERRTEXT: {format: A, length: [0, 120], doc: An error in words.}
  MDLN: {format: A, length: [0, 20], doc: The equipment's model.}
  OBJID: {format: [A, unsigned], doc: Identifies an object among those of its type.}
  OBJTYPE: {format: [A, unsigned], doc: Names a class of objects that share their attributes.}
  OFLACK:
    format: B
    doc: Confirms the change to off-line.
    success: [0]
    codes:
      0: Accepted
  ONLACK:
    format: B
    doc: Whether the equipment is now on-line.
    success: [0, 2]
    codes:
      0: Accepted
      1: NotAllowed
      2: AlreadyOnLine
  SFCD: {format: B, length: 1, doc: Selects one of the equipment's fixed status forms.}
  SOFTREV: {format: A, length: [0, 20], doc: The revision of the equipment's software.}
  SV: {format: any, doc: The value of a status variable.}
  SVID: {format: [A, integer], doc: Identifies a status variable.}
  SVNAME: {format: A, doc: The name of a status variable.}
  TSIP:
    format: B
    doc: How far a transfer at an input port has come.
    codes:
      1: Idle
      2: Preparing
      3: TrackOn
      4: StuckInReceiver
  TSOP:
    format: B
    doc: How far a transfer at an output port has come.
    codes:
      1: Idle
      2: Preparing
      3: TrackOn
      4: StuckInSender
      5: Completed
  UNITS: {format: A, doc: "A unit of measure, or empty if the value has none."}
  VID:
    format: [A, integer]
    doc: Identifies a status variable, a data variable or an equipment constant.

shapes:
  ObjectError:
    doc: One error, as a code and in words.
    record: {errcode: ERRCODE, errtext: ERRTEXT}

messages:
  S1F1:
    name: AreYouThere
    doc: Asks whether the other side is on-line.
    from: both
    reply: required
    blocks: single
  S1F2:
    name: OnLineData
    doc: Confirms that the sender is on-line. Equipment adds its model and software revision.
    from: both
    blocks: single
    body:
      host: {record: {}}
      equipment:
        record: {mdln: MDLN, softrev: SOFTREV}
    examples:
      - equipment: {mdln: ETCH20, softrev: "1.4.2"}
      - host: {}

  S1F3:
    name: SelectedStatusRequest
    doc: Asks for the current values of status variables.
    from: host
    reply: required
    body: {list: SVID, empty: Every status variable.}
    also: array
    examples:
      - {svids: [1001, 1002, 1003]}
      - {svids: []}
  S1F4:
    name: SelectedStatusData
    doc: Returns the values in the order asked for, with an empty list in place of an unknown ID.
    from: equipment
    blocks: multi
    # Not `optional`: an empty list is also an ordinary value here, as when no alarm is set.
    body: {list: SV}
    examples:
      - {svs: [{F4: 182.5}, {U2: 760}, IDLE]}

  S1F5:
    name: FormattedStatusRequest
    doc: Asks for the equipment's status in one of its fixed forms.
    from: host
    reply: required
    blocks: single
    body: SFCD
    examples:
      - {sfcd: 1}
  S1F6:
    name: FormattedStatusData
    doc: Returns the status, laid out as the form prescribes.
    from: equipment
    blocks: multi
    body:
      field: status
      format: any
      doc: The equipment defines each form. A zero-length item means that it cannot report.
    examples:
      - {status: [{F4: 182.5}, {U2: 760}]}

  S1F7:
    name: FixedFormRequest
    doc: Asks how one of the status forms is laid out.
    from: host
    reply: required
    blocks: single
    body: SFCD
    examples:
      - {sfcd: 1}
  S1F8:
    name: FixedFormData
    doc: Returns the layout of S1F6, with a name and an empty item in place of each value.
    from: equipment
    blocks: multi
    body:
      field: form
      format: any
      doc: The equipment defines each form. A zero-length item means that it has no such form.
    examples:
      - form: [[ChuckTemperature, {F4: []}], [ChamberPressure, {U2: []}]]

  S1F9:
    name: TransferStatusRequest
    doc: Asks for the transfer status of every material port.
    from: host
    reply: required
    blocks: single
  S1F10:
    name: TransferStatusData
    doc: Returns one status for each input port and each output port.
    from: equipment
    blocks: multi
    body:
      field: ports
      empty: The equipment has no ports.
      optional:
        name: PortTransferStatus
        doc: The transfer status of the input and output ports.
        record:
          tsips: {array: TSIP, empty: There are no input ports.}
          tsops: {array: TSOP, empty: There are no output ports.}
    examples:
      - ports: {tsips: [Idle, TrackOn], tsops: [Completed]}
      - ports: null

  S1F11:
    name: StatusVariableNamelistRequest
    doc: Asks for the names and units of status variables.
    from: host
    reply: required
    body: {list: SVID, empty: Every status variable.}
    examples:
      - {svids: [1001, 1002]}
  S1F12:
    name: StatusVariableNamelist
    doc: Returns the name and units of each status variable.
    from: equipment
    blocks: multi
    body:
      field: variables
      list:
        name: StatusVariableDescription
        doc: One status variable. Its name and units are both empty if the ID is unknown.
        record: {svid: SVID, svname: SVNAME, units: UNITS}
    examples:
      - variables:
          - {svid: 1001, svname: ChuckTemperature, units: degC}
          - {svid: 1002, svname: ChamberPressure, units: Torr}

  S1F13:
    name: EstablishCommunicationsRequest
    doc: Opens communication after start-up or a break. It is repeated until it is accepted.
    from: both
    reply: required
    blocks: single
    body:
      host: {record: {}}
      equipment:
        record: {mdln: MDLN, softrev: SOFTREV}
    examples:
      - host: {}
      - equipment: {mdln: ETCH20, softrev: "1.4.2"}
  S1F14:
    name: EstablishCommunicationsAck
    doc: Accepts or denies the request to communicate.
    from: both
    blocks: single
    body:
      host:
        record:
          commack: COMMACK
          identity: {record: {}}
      equipment:
        record:
          commack: COMMACK
          identity:
            name: EquipmentIdentity
            doc: The model and software revision. They count only if the request was accepted.
            record: {mdln: MDLN, softrev: SOFTREV}
    examples:
      - equipment:
          commack: Accepted
          identity: {mdln: ETCH20, softrev: "1.4.2"}
      - host: {commack: Accepted}

  S1F15:
    name: OffLineRequest
    doc: Asks the equipment to go off-line.
    from: host
    reply: required
    blocks: single
  S1F16:
    name: OffLineAck
    doc: Confirms that the equipment goes off-line.
    from: equipment
    blocks: single
    body: OFLACK
    examples:
      - {oflack: Accepted}

  S1F17:
    name: OnLineRequest
    doc: Asks the equipment to go on-line.
    from: host
    reply: required
    blocks: single
  S1F18:
    name: OnLineAck
    doc: Says whether the equipment goes on-line.
    from: equipment
    blocks: single
    body: ONLACK
    examples:
      - {onlack: Accepted}

  S1F19:
    name: AttributeValuesRequest
    doc: Asks for attributes of objects of one type. S14F1 does the same and can also filter.
    from: both
    reply: required
    body:
      record:
        objtype: OBJTYPE
        objids: {list: OBJID, empty: Every object of the type.}
        attrids: {list: ATTRID, empty: Every attribute.}
    examples:
      - {objtype: Port, objids: [LP1, LP2], attrids: [Capacity]}
  S1F20:
    name: AttributeValuesData
    doc: Returns a list of values for each object, in the order asked for.
    from: both
    blocks: multi
    body:
      record:
        objects:
          empty: The object type is unknown.
          list:
            list: ATTRDATA
            empty: The object was not found.
            doc: One object's values. An attribute that it lacks is a zero-length item.
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {objects: [[{U1: 25}], [{U1: 13}]], errors: []}
      - objects: []
        errors:
          - {errcode: UnknownObjectType, errtext: No such type}

  S1F21:
    name: DataVariableNamelistRequest
    doc: Asks for the names and units of data variables.
    from: host
    reply: required
    body: {list: VID, empty: Every data variable.}
    examples:
      - {vids: [3001]}
  S1F22:
    name: DataVariableNamelist
    doc: Returns the name and units of each data variable.
    from: equipment
    body:
      field: variables
      list:
        name: DataVariableDescription
        doc: One data variable. Its name and units are both empty if no data variable has the ID.
        record: {vid: VID, dvvalname: DVVALNAME, units: UNITS}
    examples:
      - variables:
          - {vid: 3001, dvvalname: EtchTime, units: s}

  S1F23:
    name: EventNamelistRequest
    doc: Asks for the names of collection events and the data variables that go with them.
    from: host
    reply: required
    body: {list: CEID, empty: Every collection event.}
    examples:
      - {ceids: [4001]}
  S1F24:
    name: EventNamelist
    doc: Returns the name of each event and the data variables that are valid when it occurs.
    from: equipment
    body:
      field: events
      list:
        name: EventDescription
        doc: One collection event. Its name and variables are both empty if the ID is unknown.
        record:
          ceid: CEID
          cename: CENAME
          vids: {list: VID, empty: The event has no data variables.}
    examples:
      - events:
          - {ceid: 4001, cename: ProcessCompleted, vids: [3001, 3002]}
