# Stream 14: objects, their attributes and their services, as SEMI E39 uses them.
# Checked against public excerpts of E5-1104 (items: E5-1000) and Hume's SECS-II reference, and
# S14F1-4 also against secsgem 0.3.0. The older form of S14F20 is in E5-1104 alone.

items:
  ATTRRELN:
    format: U1
    doc: How a filter compares. The filter's value is on the left and the object's on the right.
    codes:
      0: Equal
      1: NotEqual
      2: Less
      3: LessOrEqual
      4: Greater
      5: GreaterOrEqual
      6: {name: Present, doc: The filter's value is among the attribute's values.}
      7: {name: Absent, doc: The filter's value is not among the attribute's values.}
  DATAACK:
    format: B
    doc: Whether the host took a service's result.
    success: [0]
    codes:
      0: Accepted
      1: UnknownDataid
      2: InvalidParameter
  OBJACK:
    format: U1
    doc: Whether a request about objects worked.
    success: [0]
    codes:
      0: Done
      1: {name: Failed, doc: The errors say why.}
  OBJCMD:
    format: U1
    doc: What an object should do for its supervisor.
    codes:
      1: Attach
      2: {name: Detach, doc: Needs the token.}
      3: Reattach
      4: {name: SetAttributes, doc: Needs the token.}
  OBJTOKEN: {format: U4, doc: Proof that the sender is the supervisor of an attached object.}
  SPNAME: {format: A, doc: Which argument or result of a service.}
  SPVAL:
    format: any
    doc: The value of a service's argument or result. It may be an attribute's value, of any shape.
  SVCACK:
    format: B
    doc: The outcome of a call to a service.
    success: [0, 4]
    codes:
      0: Done
      1: UnknownService
      2: CannotPerformNow
      3: InvalidParameter
      4: {name: WillFinishLater, doc: Accepted. S14F21 brings the result.}
      5: {name: NotCompleted, doc: The service did not finish or is forbidden.}
      6: UnknownObject
  SVCNAME: {format: A, doc: Which of an object's services.}
  TARGETSPEC: {format: A, doc: "The path to a supervised object, written like OBJSPEC."}

shapes:
  ObjectAttribute:
    doc: One attribute of an object, with its value.
    record: {attrid: ATTRID, attrdata: ATTRDATA}
  ObjectStatus:
    doc: How a request about objects went.
    record:
      objack: OBJACK
      errors: {list: ObjectError, empty: No errors are reported.}
  ObjectWithAttributes:
    doc: One object, with its attributes in the order of the request.
    record:
      objid: OBJID
      attributes: {list: ObjectAttribute, empty: "In S14F4, the object was not found."}
  ObjectServiceParameter:
    doc: One argument or result of a service.
    record: {spname: SPNAME, spval: SPVAL}
  ObjectServiceStatus:
    doc: How a call to a service went.
    record:
      svcack: SVCACK
      errors: {list: ObjectError, empty: No errors are reported.}

messages:
  S14F1:
    name: GetAttrRequest
    doc: Reads attributes of the objects that are named, that pass the filters, or both.
    from: both
    reply: required
    body:
      record:
        objspec: {optional: OBJSPEC, empty: No owner is named.}
        objtype: {optional: OBJTYPE, empty: The IDs are unique among all types.}
        objids: {list: OBJID, empty: All objects that pass the filters.}
        filters:
          empty: No filter.
          list:
            name: ObjectFilter
            doc: A test that an object must pass. In text, `?` and `*` may act as wildcards.
            record:
              attrid: ATTRID
              attrdata: ATTRDATA
              attrreln: {optional: ATTRRELN, empty: Equal.}
        attrids: {list: ATTRID, empty: All attributes.}
    examples:
      - {objspec: null, objtype: Carrier, objids: [FOUP-017], filters: [], attrids: [Capacity]}
      - objspec: null
        objtype: Substrate
        objids: []
        filters:
          - {attrid: LotID, attrdata: LOT-0042, attrreln: Equal}
        attrids: []
  S14F2:
    name: GetAttrData
    doc: Returns the objects that were found, with their attributes.
    from: both
    blocks: multi
    body:
      record:
        objects: {list: ObjectWithAttributes, empty: No object matched.}
        status: ObjectStatus
    examples:
      - objects:
          - {objid: FOUP-017, attributes: [{attrid: Capacity, attrdata: {U1: 25}}]}
        status: {objack: Done, errors: []}
      - objects: []
        status: {objack: Failed, errors: [{errcode: 3, errtext: No carrier FOUP-017}]}

  S14F3:
    name: SetAttrRequest
    doc: Gives new values to attributes of objects.
    from: both
    reply: required
    body:
      record:
        objspec: {optional: OBJSPEC, empty: No owner is named.}
        objtype: OBJTYPE
        objids: {list: OBJID}
        attributes: {list: ObjectAttribute}
    examples:
      - objspec: null
        objtype: Substrate
        objids: [W-0042-07]
        attributes: [{attrid: LotID, attrdata: LOT-0043}]
  S14F4:
    name: SetAttrData
    doc: Returns the attributes that were set, and an error for each that was not.
    from: both
    blocks: multi
    body:
      record:
        objects: {list: ObjectWithAttributes}
        status: ObjectStatus
    examples:
      - objects:
          - {objid: W-0042-07, attributes: [{attrid: LotID, attrdata: LOT-0043}]}
        status: {objack: Done, errors: []}

  S14F5:
    name: GetTypeRequest
    doc: Asks what types of object an owner has.
    from: both
    reply: required
    blocks: single
    body: {optional: OBJSPEC, field: objspec, empty: No owner is named.}
    examples:
      - {objspec: Equipment}
      - {objspec: null}
  S14F6:
    name: GetTypeData
    doc: Lists the owner's types of object.
    from: both
    body:
      record:
        objtypes: {list: OBJTYPE, empty: It owns no objects.}
        status: ObjectStatus
    examples:
      - {objtypes: [Carrier, ControlJob, Substrate], status: {objack: Done, errors: []}}

  S14F7:
    name: GetAttrNameRequest
    doc: Asks what attributes some types of object have.
    from: both
    reply: required
    body:
      record:
        objspec: {optional: OBJSPEC, empty: No owner is named.}
        objtypes: {list: OBJTYPE}
    examples:
      - {objspec: null, objtypes: [Carrier]}
  S14F8:
    name: GetAttrNameData
    doc: Lists the attributes of each type.
    from: both
    blocks: multi
    body:
      record:
        types:
          empty: No type matched.
          list:
            name: ObjectTypeAttributes
            doc: The attributes that one type of object has.
            record:
              objtype: OBJTYPE
              attrids: {list: ATTRID}
        status: ObjectStatus
    examples:
      - types:
          - {objtype: Carrier, attrids: [ObjType, ObjID, Capacity, Usage]}
        status: {objack: Done, errors: []}

  S14F9:
    name: CreateObjectRequest
    doc: Asks an owner to make an object, such as a control job.
    from: both
    reply: required
    blocks: multi
    body:
      record:
        objspec: {optional: OBJSPEC, empty: No owner is named.}
        objtype: OBJTYPE
        attributes: {list: ObjectAttribute, empty: The owner chooses every value.}
    examples:
      - objspec: Equipment
        objtype: ControlJob
        attributes:
          - {attrid: ObjID, attrdata: CJ-0042}
          - {attrid: CarrierInputSpec, attrdata: [FOUP-017]}
          - {attrid: MtrlOutSpec, attrdata: []}
          - {attrid: ProcessingCtrlSpec, attrdata: [[PJ-0042, [], []]]}
          - {attrid: ProcessOrderMgmt, attrdata: {U1: 1}}
          - {attrid: StartMethod, attrdata: true}
  S14F10:
    name: CreateObjectAck
    doc: Returns the path to the new object.
    from: both
    blocks: multi
    body:
      record:
        objspec: {optional: OBJSPEC, empty: Nothing was made.}
        attributes: {list: ObjectAttribute, empty: No attributes are reported.}
        status: ObjectStatus
    examples:
      - {objspec: "ControlJob:CJ-0042>", attributes: [], status: {objack: Done, errors: []}}
      - objspec: null
        attributes: []
        status: {objack: Failed, errors: [{errcode: 11, errtext: CJ-0042 exists}]}

  S14F11:
    name: DeleteObjectRequest
    doc: Deletes an object.
    from: both
    reply: required
    body:
      record:
        objspec: OBJSPEC
        attributes: {list: ObjectAttribute, empty: No settings.}
    examples:
      - {objspec: "Substrate:W-0042-07>", attributes: []}
  S14F12:
    name: DeleteObjectAck
    doc: Says whether the object was deleted.
    from: both
    blocks: multi
    body:
      record:
        attributes: {list: ObjectAttribute, empty: No attributes are reported.}
        status: ObjectStatus
    examples:
      - {attributes: [], status: {objack: Done, errors: []}}

  S14F13:
    name: AttachObjectRequest
    doc: Asks an object to take the sender as its supervisor.
    from: both
    reply: required
    blocks: multi
    body:
      record:
        objspec: OBJSPEC
        attributes: {list: ObjectAttribute, empty: No settings.}
    examples:
      - {objspec: "RNSDSegment:ETCH-1>", attributes: []}
  S14F14:
    name: AttachObjectAck
    doc: Returns the token for later requests to the object, or 0 if it was not attached.
    from: both
    blocks: multi
    body:
      record:
        objtoken: OBJTOKEN
        attributes: {list: ObjectAttribute, empty: No attributes are reported.}
        status: ObjectStatus
    examples:
      - {objtoken: 7301, attributes: [], status: {objack: Done, errors: []}}

  S14F15:
    name: AttachedObjectActionRequest
    doc: Gives a supervisor's command to an object that is attached to it.
    from: both
    reply: required
    blocks: multi
    body:
      record:
        objspec: OBJSPEC
        objcmd: OBJCMD
        objtoken: OBJTOKEN
        attributes: {list: ObjectAttribute, empty: No settings.}
    examples:
      - {objspec: "RNSDSegment:ETCH-1>", objcmd: Detach, objtoken: 7301, attributes: []}
  S14F16:
    name: AttachedObjectActionAck
    doc: Gives the outcome of the supervisor's command.
    from: both
    blocks: multi
    body:
      record:
        attributes: {list: ObjectAttribute, empty: No attributes are reported.}
        status: ObjectStatus
    examples:
      - {attributes: [], status: {objack: Done, errors: []}}

  S14F17:
    name: SupervisedObjectActionRequest
    doc: Asks the supervisor in OBJSPEC to give a command to the object in TARGETSPEC.
    from: both
    reply: required
    body:
      record:
        objspec: OBJSPEC
        objcmd: OBJCMD
        targetspec: TARGETSPEC
        attributes: {list: ObjectAttribute, empty: No settings.}
    examples:
      - objspec: "RNS_MgrD:FAB>"
        objcmd: Attach
        targetspec: "RNSDSegment:ETCH-1>"
        attributes: []
  S14F18:
    name: SupervisedObjectActionAck
    doc: Gives the outcome of the command that the supervisor passed on.
    from: both
    blocks: multi
    body:
      record:
        attributes: {list: ObjectAttribute, empty: No attributes are reported.}
        status: ObjectStatus
    examples:
      - {attributes: [], status: {objack: Done, errors: []}}

  S14F19:
    name: ObjectServiceRequest
    doc: Calls one of an object's services.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        opid: OPID
        objspec: {optional: OBJSPEC, empty: The equipment itself.}
        svcname: SVCNAME
        parameters: {list: ObjectServiceParameter, empty: The service takes no arguments.}
    examples:
      - dataid: 1
        opid: 12
        objspec: null
        svcname: Calibrate
        parameters: [{spname: Chamber, spval: PM1}]
  S14F20:
    name: ObjectServiceAck
    doc: Returns a service's results, or promises them in S14F21.
    from: equipment
    blocks: multi
    body:
      field: outcome
      name: ObjectServiceOutcome
      doc: The reply in either of its two forms.
      one_of:
        current:
          name: ObjectServiceReply
          doc: The form for new equipment. Both copies of SVCACK have the same value.
          record:
            svcack: SVCACK
            linkid: LINKID
            parameters: {list: ObjectServiceParameter, empty: No results.}
            status: ObjectServiceStatus
        legacy:
          name: LegacyObjectServiceReply
          doc: The older form, which has no place for errors.
          record:
            svcack: SVCACK
            linkid: LINKID
            parameters: {list: ObjectServiceParameter, empty: No results.}
    examples:
      - outcome:
          current: {svcack: Done, linkid: 0, parameters: [], status: {svcack: Done, errors: []}}
      - outcome:
          legacy: {svcack: WillFinishLater, linkid: 12, parameters: []}

  S14F21:
    name: ObjectServiceCompletion
    doc: Brings the results of a slow service. LINKID is 0 in the last report for an OPID.
    from: equipment
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        opid: OPID
        linkid: LINKID
        parameters: {list: ObjectServiceParameter, empty: No results.}
        status: ObjectServiceStatus
    examples:
      - dataid: 2
        opid: 12
        linkid: 0
        parameters: [{spname: Offset, spval: {F4: 0.25}}]
        status: {svcack: Done, errors: []}
  S14F22:
    name: ObjectServiceCompletionAck
    doc: Acknowledges a service's results.
    from: host
    blocks: single
    body: DATAACK
    examples:
      - {dataack: Accepted}

  S14F23:
    name: ObjectMultiBlockInquire
    doc: Asks for permission to send a stream 14 message of more than one block.
    from: both
    reply: required
    blocks: single
    body:
      record: {dataid: DATAID, datalength: DATALENGTH}
    examples:
      - {dataid: 1, datalength: 900}
  S14F24:
    name: ObjectMultiBlockGrant
    doc: Says whether the long stream 14 message may follow.
    from: both
    blocks: single
    body: GRANT
    examples:
      - {grant: 0}

  # E5-1104 lets only the host send S14F25 and S14F27; Hume's reference lets either side.
  S14F25:
    name: GetServiceNameRequest
    doc: Asks what services some types of object offer.
    from: both
    reply: required
    body:
      record:
        objspec: {optional: OBJSPEC, empty: No owner is named.}
        objtypes: {list: OBJTYPE}
    examples:
      - {objspec: null, objtypes: [Equipment]}
  S14F26:
    name: GetServiceNameData
    doc: Lists the services of each type.
    from: both
    body:
      record:
        types:
          list:
            name: ObjectTypeServices
            doc: The services that one type of object offers.
            record:
              objtype: OBJTYPE
              svcnames: {list: SVCNAME}
        status: ObjectStatus
    examples:
      - types:
          - {objtype: Equipment, svcnames: [Calibrate, Purge]}
        status: {objack: Done, errors: []}

  S14F27:
    name: GetServiceParameterNameRequest
    doc: Asks what parameters some services of one type of object have.
    from: both
    reply: required
    body:
      record:
        objspec: {optional: OBJSPEC, empty: No owner is named.}
        objtype: OBJTYPE
        svcnames: {list: SVCNAME}
    examples:
      - {objspec: null, objtype: Equipment, svcnames: [Calibrate]}
  S14F28:
    name: GetServiceParameterNameData
    doc: Lists the parameters of each service.
    from: both
    body:
      record:
        services:
          list:
            name: ObjectServiceSignature
            doc: The parameters that one service has.
            record:
              svcname: SVCNAME
              spnames: {list: SPNAME}
        status: ObjectStatus
    examples:
      - services:
          - {svcname: Calibrate, spnames: [Chamber, Offset]}
        status: {objack: Done, errors: []}

sequences:
  slow_object_service:
    title: Call a slow service
    doc: The equipment accepts at once and sends the results later, under the same OPID.
    steps:
      - S14F19
      - {message: S14F20, note: SVCACK 4}
      - {from: equipment, note: Does the work}
      - {message: S14F21, note: LINKID 0}
      - S14F22
