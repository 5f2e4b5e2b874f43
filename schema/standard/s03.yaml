# Stream 3: carriers and load ports, as SEMI E87 uses them.
# Checked against public excerpts of E5-1104 (items: E5-1000), Hume's SECS-II reference and semi_e5.

items:
  ACCESSMODE:
    format: U1
    doc: Who may put carriers on a load port and take them off.
    codes:
      0: {name: Manual, doc: An operator.}
      1: {name: Auto, doc: The factory's transport system.}
  CAACK:
    format: U1
    doc: The outcome of a request about a carrier or a port.
    success: [0, 4]
    codes:
      0: Done
      1: InvalidCommand
      2: CannotPerformNow
      3: {name: InvalidData, doc: An argument is wrong.}
      4: {name: WillFinishLater, doc: Accepted. An event reports the end.}
      5: {name: InvalidState, doc: The present state does not allow it.}
      6: {name: DoneWithErrors, doc: Only part of it worked. The errors say which part failed.}
  CARRIERACTION:
    format: A
    doc: What to do with a carrier, such as Bind, ProceedWithCarrier or CancelCarrier.
  CARRIERID: {format: A, doc: The name of a carrier.}
  CARRIERSPEC: {format: A, doc: "The path to a carrier, written like OBJSPEC."}
  CATTRDATA: {format: any, doc: The value of a carrier's attribute.}
  CATTRID:
    format: [A, unsigned]
    doc: Which attribute of a carrier. It is text, unless a numeric ATTRID stands in for it.
  DATA: {format: A, doc: What a carrier's tag holds.}
  DATASEG: {format: A, doc: Which part of a carrier's tag.}
  LOCID: {format: A, doc: A place in the equipment where a carrier can stand.}
  PARAMNAME: {format: A, doc: Which argument of a port action.}
  PARAMVAL: {format: [A, B, BOOLEAN, integer, float], doc: A value for a port action's argument.}
  PGRPACTION: {format: A, doc: What to do with a group of ports.}
  PORTACTION: {format: A, doc: "What to do with a port, such as ReserveAtPort."}
  PORTGRPNAME: {format: A, doc: What a group of ports is called.}
  PTN: {format: U1, accept: B, doc: The number of a load port.}

shapes:
  PortParameter:
    doc: One argument of an action on a port or on a group of ports.
    record:
      paramname: PARAMNAME
      value:
        name: PortParameterValue
        doc: One item, or a list of items that share a format.
        one_of:
          single: {array: PARAMVAL}
          several: {list: PARAMVAL}

messages:
  S3F15:
    name: MaterialMultiBlockInquire
    doc: Asks for permission to send a stream 3 message of more than one block.
    from: host
    reply: required
    blocks: single
    body:
      record: {dataid: DATAID, datalength: DATALENGTH}
    examples:
      - {dataid: 1, datalength: 900}
  S3F16:
    name: MaterialMultiBlockGrant
    doc: Says whether the long stream 3 message may follow.
    from: equipment
    blocks: single
    body: GRANT
    examples:
      - {grant: 0}

  S3F17:
    name: CarrierActionRequest
    doc: Tells the equipment what to do with a carrier.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        carrieraction: CARRIERACTION
        carrierid: {optional: CARRIERID, empty: The port identifies the carrier.}
        ptn: {optional: PTN, empty: CARRIERID identifies the carrier.}
        attributes:
          empty: The action needs no attributes.
          list:
            name: CarrierAttribute
            doc: Something that the host knows about a carrier.
            record: {cattrid: CATTRID, cattrdata: CATTRDATA}
    examples:
      - {dataid: 1, carrieraction: ProceedWithCarrier, carrierid: FOUP-017, ptn: 1, attributes: []}
      - dataid: 2
        carrieraction: ProceedWithCarrier
        carrierid: FOUP-017
        ptn: null
        attributes:
          - {cattrid: Capacity, cattrdata: {U1: 25}}
          - {cattrid: Usage, cattrdata: PRODUCT}
  S3F18:
    name: CarrierActionAck
    doc: Gives the outcome of a carrier action.
    from: equipment
    body:
      record:
        caack: CAACK
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {caack: Done, errors: []}
      - {caack: InvalidData, errors: [{errcode: 3, errtext: No carrier FOUP-017}]}

  S3F19:
    name: CancelAllCarrierOutRequest
    doc: Withdraws every CarrierOut action that is still waiting.
    from: host
    reply: required
    blocks: single
  S3F20:
    name: CancelAllCarrierOutAck
    doc: Says whether the waiting CarrierOut actions were withdrawn.
    from: equipment
    body:
      record:
        caack: CAACK
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {caack: Done, errors: []}

  S3F21:
    name: PortGroupDefine
    doc: Puts load ports into a named group and sets their access mode.
    from: host
    reply: required
    blocks: single
    body:
      record:
        portgrpname: PORTGRPNAME
        accessmode: ACCESSMODE
        ptns: {list: PTN}
    examples:
      - {portgrpname: FRONT, accessmode: Auto, ptns: [1, 2]}
  S3F22:
    name: PortGroupDefineAck
    doc: Says whether the group was made.
    from: equipment
    body:
      record:
        caack: CAACK
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {caack: Done, errors: []}

  S3F23:
    name: PortGroupActionRequest
    doc: Changes the access mode of a group of ports, or deletes the group.
    from: host
    reply: required
    body:
      record:
        pgrpaction: PGRPACTION
        portgrpname: PORTGRPNAME
        parameters: {list: PortParameter, empty: The action takes no arguments.}
    examples:
      - pgrpaction: ChangeAccess
        portgrpname: FRONT
        parameters:
          - {paramname: AccessMode, value: {single: {U1: 0}}}
  S3F24:
    name: PortGroupActionAck
    doc: Gives the outcome of an action on a group of ports.
    from: equipment
    body:
      record:
        caack: CAACK
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {caack: Done, errors: []}

  S3F25:
    name: PortActionRequest
    doc: Reserves or frees a load port, or changes whether it is in service.
    from: host
    reply: required
    body:
      record:
        portaction: PORTACTION
        ptn: PTN
        parameters: {list: PortParameter, empty: The action takes no arguments.}
    examples:
      - {portaction: ReserveAtPort, ptn: 2, parameters: []}
      - portaction: ChangeServiceStatus
        ptn: 2
        parameters:
          - {paramname: ServiceStatus, value: {single: {U1: 1}}}
  S3F26:
    name: PortActionAck
    doc: Gives the outcome of an action on a port.
    from: equipment
    body:
      record:
        caack: CAACK
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {caack: Done, errors: []}

  S3F27:
    name: ChangeAccessRequest
    doc: Switches load ports between manual and automatic delivery.
    from: host
    reply: required
    blocks: single
    body:
      record:
        accessmode: ACCESSMODE
        ptns: {list: PTN, empty: All load ports.}
    examples:
      - {accessmode: Auto, ptns: [1, 2]}
      - {accessmode: Manual, ptns: []}
  S3F28:
    name: ChangeAccessAck
    doc: Names the ports whose access mode could not be changed.
    from: equipment
    body:
      record:
        caack: CAACK
        errors:
          empty: No port is named as having failed.
          list:
            name: PortAccessError
            doc: Why one port kept its access mode.
            record: {ptn: PTN, errcode: ERRCODE, errtext: ERRTEXT}
    examples:
      - {caack: Done, errors: []}
      - {caack: DoneWithErrors, errors: [{ptn: 2, errcode: 17, errtext: Transfer in progress}]}

  S3F29:
    name: CarrierTagReadRequest
    doc: Reads the tag of a carrier, which is found by its place, its name or both.
    from: host
    reply: required
    blocks: single
    body:
      record:
        locid: {optional: LOCID, empty: CARRIERSPEC identifies the carrier.}
        carrierspec: {optional: CARRIERSPEC, empty: LOCID identifies the carrier.}
        dataseg: {optional: DATASEG, empty: "The whole tag, if DATALENGTH is empty too."}
        datalength: {optional: DATALENGTH, empty: The whole of that part.}
    examples:
      - {locid: LP1, carrierspec: FOUP-017, dataseg: S01, datalength: 8}
      - {locid: LP1, carrierspec: null, dataseg: null, datalength: null}
  S3F30:
    name: CarrierTagReadData
    doc: Returns what was read from the tag.
    from: equipment
    body:
      record:
        data: {optional: DATA, empty: The carrier is unknown or the read failed.}
        status:
          name: CarrierTagStatus
          doc: How the read went.
          record:
            caack: CAACK
            errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {data: LOT-0042, status: {caack: Done, errors: []}}
      - data: null
        status: {caack: InvalidData, errors: [{errcode: 3, errtext: No carrier at LP1}]}

  S3F31:
    name: CarrierTagWriteRequest
    doc: Writes to the tag of a carrier, which is found by its place, its name or both.
    from: host
    reply: required
    body:
      record:
        locid: {optional: LOCID, empty: CARRIERSPEC identifies the carrier.}
        carrierspec: {optional: CARRIERSPEC, empty: LOCID identifies the carrier.}
        dataseg: {optional: DATASEG, empty: "The whole tag, if DATALENGTH is empty too."}
        datalength: {optional: DATALENGTH, empty: The whole of that part.}
        data: DATA
    examples:
      - {locid: LP1, carrierspec: FOUP-017, dataseg: S01, datalength: 8, data: LOT-0043}
  S3F32:
    name: CarrierTagWriteAck
    doc: Says whether the tag was written.
    from: equipment
    body:
      record:
        caack: CAACK
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {caack: Done, errors: []}

sequences:
  carrier_arrival:
    title: Verify a carrier
    doc: The host checks a new carrier's name and then its slot map before any work starts.
    steps:
      - {from: equipment, note: Reads the name of a carrier that has arrived}
      - {message: S6F11, note: Carrier ID read}
      - S6F12
      - {message: S3F17, note: ProceedWithCarrier}
      - S3F18
      - {from: equipment, note: Opens the carrier and scans its slots}
      - {message: S6F11, note: Slot map read}
      - S6F12
      - {message: S3F17, note: ProceedWithCarrier}
      - S3F18
