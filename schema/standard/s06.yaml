# Stream 6: data collection.
# Checked against public excerpts of E5-1000 and E5-1104, Hume's SECS-II reference, go-secs and,
# for the 16 messages that it defines, secsgem 0.3.0. The empty S6F20 is from a Nordson manual.

items:
  ACKC6:
    format: B
    doc: Whether a report was accepted. Any code but 0 is a refusal.
    success: [0]
    codes:
      0: Accepted
  DSID: {format: [A, integer], doc: Identifies a group of values within an event's data.}
  DVNAME: {format: [A, integer], doc: Identifies a data value.}
  DVVAL: {format: any, doc: A value that was collected when an event happened.}
  GRANT6:
    format: B
    doc: Whether the equipment may send a multi-block report.
    success: [0]
    codes:
      0: Granted
      1: {name: Busy, doc: Try again later.}
      2: {name: NotInterested, doc: The host does not want the report.}
  LINKID:
    format: U4
    doc: Ties a completion message to its request. It is 0 in the last one for that request.
  OPID: {format: unsigned, doc: Identifies an operation. The side that requests it picks the ID.}
  PFCD: {format: B, length: 1, doc: Selects a form that names the values of a report.}
  RCPATTRDATA: {format: any, doc: The value of a recipe attribute.}
  RCPATTRID: {format: A, doc: The name of a recipe attribute.}
  RCPSPEC: {format: A, doc: "Names a recipe, as an object specifier."}
  RMACK:
    format: U1
    doc: The outcome of a recipe operation.
    success: [0, 3]
    codes:
      0: Done
      1: CannotPerform
      2: DoneWithErrors
      3: {name: WillFinishLater, doc: Accepted. A notification follows when the work is done.}
      4: {name: NoSuchRequest, doc: Nobody has requested this operation.}
  RMCHGSTAT:
    format: U4
    accept: unsigned
    doc: What happened to a recipe.
    codes:
      0: Unchanged
      1: Created
      2: Updated
      3: Stored
      4: Replaced
      5: Deleted
      6: Copied
      7: Renamed
      8: Unprotected
      9: Protected
      10: Verified
      11: Linked
      12: Unlinked
      13: Certified
      14: Decertified
      15: Selected
      16: Deselected
  RSDA:
    format: B
    doc: The answer to a request for spooled messages.
    success: [0]
    codes:
      0: Accepted
      1: {name: Busy, doc: Try again later.}
      2: NothingSpooled
  RSDC:
    format: U1
    doc: What to do with the spooled messages.
    codes:
      0: Transmit
      1: {name: Purge, doc: Discard them unsent.}
  SMPLN: {format: integer, doc: The number of a sample within its trace.}
  STIME: {format: A, clock: [16, 12, iso], doc: When a trace sample was taken.}
  V: {format: any, doc: The value of a variable in a report.}

shapes:
  ReportValues:
    doc: One report, with a value for each variable in its definition.
    record:
      rptid: RPTID
      values: {list: V}
  AnnotatedReportValues:
    doc: One report, with the ID and value of each variable in its definition.
    record:
      rptid: RPTID
      values: {list: AnnotatedValue}
  AnnotatedValue:
    doc: A variable's ID and its value.
    record: {vid: VID, v: V}
  NamedDataSet:
    doc: A group of values, each with its name.
    record:
      dsid: DSID
      values:
        list:
          name: NamedDataValue
          doc: A data value and its name.
          record: {dvname: DVNAME, dvval: DVVAL}

messages:
  S6F1:
    name: TraceDataSend
    doc: Delivers samples of a trace that S2F23 started.
    from: equipment
    reply: optional
    blocks: multi
    body:
      record:
        trid: TRID
        smpln: SMPLN
        stime: {optional: STIME, empty: Work the time out from SMPLN and the sample period.}
        values: {list: SV}
    examples:
      - {trid: 7, smpln: 1, stime: "2025031409300000", values: [{F4: 182.5}, {U2: 760}]}
  S6F2:
    name: TraceDataAck
    doc: Acknowledges trace samples.
    from: host
    blocks: single
    body: ACKC6
    examples:
      - {ackc6: Accepted}

  S6F3:
    name: DiscreteVariableSend
    doc: Announces an event with named values. GEM tools use S6F11 instead.
    from: equipment
    reply: optional
    blocks: multi
    body:
      record:
        dataid: DATAID
        ceid: CEID
        data_sets: {list: NamedDataSet}
    examples:
      - dataid: 1
        ceid: 4001
        data_sets:
          - dsid: 1
            values: [{dvname: 301, dvval: {F4: 101.5}}, {dvname: 302, dvval: {F4: 0.25}}]
  S6F4:
    name: DiscreteVariableAck
    doc: Acknowledges named values.
    from: host
    blocks: single
    body: ACKC6
    examples:
      - {ackc6: Accepted}

  S6F5:
    name: MultiBlockReportInquire
    doc: Asks for permission to send a report that needs more than one block.
    from: equipment
    reply: required
    blocks: single
    body:
      record: {dataid: DATAID, datalength: DATALENGTH}
    examples:
      - {dataid: 1, datalength: 1800}
  S6F6:
    name: MultiBlockReportGrant
    doc: Grants or refuses permission to send the report.
    from: host
    blocks: single
    body: GRANT6
    examples:
      - {grant6: Granted}

  S6F7:
    name: DataTransferRequest
    doc: Asks for data that the equipment has stored.
    from: host
    reply: required
    blocks: single
    body: DATAID
    examples:
      - {dataid: 1}
  S6F8:
    name: DataTransferData
    doc: Returns stored data in the form of S6F3.
    from: equipment
    blocks: multi
    body:
      field: data
      empty: The data cannot be sent.
      optional:
        name: StoredEventData
        doc: The named values that were stored for an event.
        record:
          dataid: DATAID
          ceid: CEID
          data_sets: {list: NamedDataSet}
    examples:
      - data:
          dataid: 1
          ceid: 4001
          data_sets:
            - dsid: 1
              values: [{dvname: 301, dvval: {F4: 101.5}}, {dvname: 302, dvval: {F4: 0.25}}]
      - data: null

  S6F9:
    name: FormattedVariableSend
    doc: Announces an event with bare values, whose names come from a form that both sides know.
    from: equipment
    reply: optional
    blocks: multi
    body:
      record:
        pfcd: PFCD
        dataid: DATAID
        ceid: CEID
        data_sets:
          list:
            name: FormattedDataSet
            doc: A group of values, in the order that the form gives.
            record:
              dsid: DSID
              dvvals: {list: DVVAL}
    examples:
      - pfcd: 1
        dataid: 1
        ceid: 4001
        data_sets:
          - {dsid: 1, dvvals: [{F4: 101.5}, {F4: 0.25}]}
  S6F10:
    name: FormattedVariableAck
    doc: Acknowledges the values of a form.
    from: host
    blocks: single
    body: ACKC6
    examples:
      - {ackc6: Accepted}

  S6F11:
    name: EventReportSend
    doc: Announces an event, with the reports that are linked to it.
    from: equipment
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        ceid: CEID
        reports: {list: ReportValues, empty: No report is linked to the event.}
    examples:
      - dataid: 1
        ceid: 4001
        reports:
          - {rptid: 10, values: [LOT-0042, {U1: 25}, {F4: 182.5}]}
      - {dataid: 2, ceid: 4002, reports: []}
  S6F12:
    name: EventReportAck
    doc: Acknowledges an event report.
    from: host
    blocks: single
    body: ACKC6
    examples:
      - {ackc6: Accepted}

  S6F13:
    name: AnnotatedEventReportSend
    doc: Announces an event as S6F11 does, with each value's VID beside it.
    from: equipment
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        ceid: CEID
        reports: {list: AnnotatedReportValues, empty: No report is linked to the event.}
    examples:
      - dataid: 1
        ceid: 4001
        reports:
          - rptid: 10
            values: [{vid: 301, v: LOT-0042}, {vid: 302, v: {U1: 25}}]
  S6F14:
    name: AnnotatedEventReportAck
    doc: Acknowledges an annotated event report.
    from: host
    blocks: single
    body: ACKC6
    examples:
      - {ackc6: Accepted}

  S6F15:
    name: EventReportRequest
    doc: Asks for the reports linked to an event, without waiting for it to happen.
    from: host
    reply: required
    blocks: single
    body: CEID
    examples:
      - {ceid: 4001}
  S6F16:
    name: EventReportData
    doc: Returns an event's reports in the form of S6F11.
    from: equipment
    blocks: multi
    body:
      field: event
      empty: The equipment has nothing to report for this CEID.
      optional:
        name: ReportedEvent
        doc: An event and the reports that are linked to it.
        record:
          dataid: DATAID
          ceid: CEID
          reports: {list: ReportValues, empty: No report is linked to the event.}
    examples:
      - event:
          dataid: 1
          ceid: 4001
          reports:
            - {rptid: 10, values: [LOT-0042, {U1: 25}, {F4: 182.5}]}
      - event: null

  S6F17:
    name: AnnotatedEventReportRequest
    doc: Asks for the reports linked to an event, with each value's VID.
    from: host
    reply: required
    blocks: single
    body: CEID
    examples:
      - {ceid: 4001}
  S6F18:
    name: AnnotatedEventReportData
    doc: Returns an event's reports in the form of S6F13.
    from: equipment
    blocks: multi
    body:
      field: event
      empty: The equipment has nothing to report for this CEID.
      optional:
        name: AnnotatedEvent
        doc: An event and the annotated reports that are linked to it.
        record:
          dataid: DATAID
          ceid: CEID
          reports: {list: AnnotatedReportValues, empty: No report is linked to the event.}
    examples:
      - event:
          dataid: 1
          ceid: 4001
          reports:
            - rptid: 10
              values: [{vid: 301, v: LOT-0042}, {vid: 302, v: {U1: 25}}]
      - event: null

  S6F19:
    name: IndividualReportRequest
    doc: Asks for the present values of one report.
    from: host
    reply: required
    blocks: single
    body: RPTID
    examples:
      - {rptid: 10}
  S6F20:
    name: IndividualReportData
    doc: Returns a report's values, in the order of its definition.
    from: equipment
    blocks: multi
    body: {list: V, field: values, empty: The report is not defined.}
    examples:
      - {values: [LOT-0042, {U1: 25}, {F4: 182.5}]}

  S6F21:
    name: AnnotatedReportRequest
    doc: Asks for the present values of one report, with each value's VID.
    from: host
    reply: required
    blocks: single
    body: RPTID
    examples:
      - {rptid: 10}
  S6F22:
    name: AnnotatedReportData
    doc: Returns a report's values, each beside its VID.
    from: equipment
    blocks: multi
    body: {list: AnnotatedValue, field: values, empty: The report is not defined.}
    examples:
      - {values: [{vid: 301, v: LOT-0042}, {vid: 302, v: {U1: 25}}]}

  S6F23:
    name: SpooledDataRequest
    doc: Tells the equipment to send or discard the messages that it has spooled.
    from: host
    reply: required
    blocks: single
    body: RSDC
    examples:
      - {rsdc: Transmit}
  S6F24:
    name: SpooledDataAck
    doc: Says whether the spool will be sent or discarded.
    from: equipment
    blocks: single
    body: RSDA
    examples:
      - {rsda: Accepted}

  S6F25:
    name: NotificationReportSend
    doc: Announces a change to a recipe, or the end of a recipe operation requested earlier.
    from: both
    reply: optional
    blocks: multi
    body:
      record:
        dataid: DATAID
        opid: {optional: OPID, empty: Nobody requested the change.}
        linkid: {optional: LINKID, empty: Nobody requested the change.}
        rcpspec: RCPSPEC
        rmchgstat: RMCHGSTAT
        attributes:
          list:
            name: RecipeAttribute
            doc: One attribute of a recipe.
            record: {rcpattrid: RCPATTRID, rcpattrdata: RCPATTRDATA}
        outcome:
          name: RecipeOutcome
          doc: Whether a recipe operation succeeded, and if not, why.
          record:
            rmack: RMACK
            errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - dataid: 1
        opid: 17
        linkid: 0
        rcpspec: OXIDE-ETCH
        rmchgstat: Verified
        attributes: [{rcpattrid: Verified, rcpattrdata: true}]
        outcome: {rmack: Done, errors: []}
      - dataid: 2
        opid: null
        linkid: null
        rcpspec: OXIDE-ETCH
        rmchgstat: Deleted
        attributes: []
        outcome: {rmack: Done, errors: []}
  S6F26:
    name: NotificationReportAck
    doc: Acknowledges a recipe notification.
    from: both
    blocks: single
    body: ACKC6
    examples:
      - {ackc6: Accepted}

  S6F27:
    name: TraceReportSend
    doc: Delivers a group of trace samples, each made of reports.
    from: equipment
    reply: optional
    blocks: multi
    body:
      record:
        dataid: DATAID
        trid: TRID
        samples:
          list: {list: ReportValues}
    examples:
      - dataid: 1
        trid: 7
        samples:
          - [{rptid: 20, values: [{F4: 182.5}, {U2: 760}]}]
          - [{rptid: 20, values: [{F4: 183.25}, {U2: 758}]}]
  S6F28:
    name: TraceReportAck
    doc: Acknowledges a trace report by repeating its ID.
    from: host
    blocks: single
    body: TRID
    examples:
      - {trid: 7}

  S6F29:
    name: TraceReportRequest
    doc: Asks for one sample of a trace's reports now.
    from: host
    reply: required
    blocks: single
    body: TRID
    examples:
      - {trid: 7}
  S6F30:
    name: TraceReportData
    doc: Returns one sample of a trace's reports.
    from: equipment
    blocks: multi
    body:
      record:
        trid: TRID
        reports: {list: ReportValues, empty: The trace is unknown.}
        errcode: {optional: ERRCODE, empty: No errors are reported.}
    examples:
      - {trid: 7, reports: [{rptid: 20, values: [{F4: 182.5}, {U2: 760}]}], errcode: null}
      - {trid: 8, reports: [], errcode: 33}

sequences:
  multi_block_report:
    title: Send a long event report
    doc: A report that needs more than one SECS-I block is announced first, under the same DATAID.
    steps:
      - S6F5
      - {message: S6F6, note: GRANT6 0}
      - S6F11
      - S6F12
  spool_unload:
    title: Collect spooled messages
    doc: After a break in communication, the host asks for what the equipment kept for it.
    steps:
      - {message: S6F23, note: Transmit}
      - {message: S6F24, note: RSDA 0}
      - {message: S6F11, note: "Each spooled message, oldest first"}
      - S6F12
