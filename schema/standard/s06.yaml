# Stream 6: data collection.
# Checked against go-secs and the item table of Hume's SECS-II reference.

items:
  ACKC6:
    format: B
    doc: Whether a report was accepted. Any code but 0 is a refusal.
    success: [0]
    codes:
      0: Accepted
  SMPLN: {format: [integer], doc: The number of a sample within its trace.}
  STIME: {format: A, clock: [16, 12, iso], doc: When a trace sample was taken.}
  V: {format: any, doc: The value of a variable in a report.}

shapes:
  ReportValues:
    doc: One report, with a value for each variable in its definition.
    record:
      rptid: RPTID
      values: {list: V}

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
