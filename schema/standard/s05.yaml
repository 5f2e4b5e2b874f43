# Stream 5: alarms and exceptions.
# Checked against public excerpts of E5-1000 and E5-1104, Hume's SECS-II reference, go-secs and
# secsgem 0.3.0.

items:
  ACKA: {format: BOOLEAN, doc: True if the request succeeded.}
  ACKC5:
    format: B
    doc: Whether an alarm message was accepted. Any code but 0 is a refusal.
    success: [0]
    codes:
      0: Accepted
  ALCD:
    format: B
    length: 1
    doc: >-
      An alarm's state and category. The top bit (0x80) is 1 while the alarm is set. The other bits
      give the category: 0 none, 1 personal safety, 2 equipment safety, 3 parameter warning,
      4 parameter error, 5 irrecoverable error, 6 status warning, 7 attention flag,
      8 data integrity.
  ALED:
    format: B
    doc: Whether an alarm is to be reported. Only the top bit has a meaning.
    codes:
      0x00: Disable
      0x80: Enable
  ALID: {format: integer, doc: Identifies an alarm.}
  ALTX: {format: A, length: [0, 120], doc: What an alarm means. Older editions allow 40 bytes.}
  EXID: {format: A, length: [0, 20], doc: Identifies an exception.}
  EXMESSAGE: {format: A, doc: "What happened, in words."}
  EXRECVRA: {format: A, length: [0, 40], doc: A way to recover from an exception.}
  EXTYPE: {format: A, doc: "The kind of exception, usually ALARM or ERROR."}
  TIMESTAMP: {format: A, clock: [16, 12, iso], doc: When something happened.}

shapes:
  AlarmState:
    doc: One alarm, with its state and text. The text is empty if the equipment has none.
    record:
      alcd: {optional: ALCD, empty: The equipment has no code for this ID.}
      alid: ALID
      altx: ALTX
  RecoveryOutcome:
    doc: Whether a step of a recovery succeeded, and if not, why.
    record:
      acka: ACKA
      error: {optional: ObjectError, empty: No errors are reported.}

messages:
  S5F1:
    name: AlarmReportSend
    doc: Announces that an alarm was set or cleared.
    from: equipment
    reply: optional
    blocks: single
    body:
      record: {alcd: ALCD, alid: ALID, altx: ALTX}
    examples:
      - {alcd: 0x84, alid: 1001, altx: Chamber pressure too high}
      - {alcd: 0x04, alid: 1001, altx: Chamber pressure too high}
  S5F2:
    name: AlarmReportAck
    doc: Acknowledges an alarm report.
    from: host
    blocks: single
    body: ACKC5
    examples:
      - {ackc5: Accepted}

  S5F3:
    name: EnableAlarmSend
    doc: Turns the reporting of an alarm on or off.
    from: host
    reply: optional
    blocks: single
    body:
      record:
        aled: ALED
        alid: {optional: ALID, empty: Every alarm.}
    examples:
      - {aled: Enable, alid: 1001}
      - {aled: Disable, alid: null}
  S5F4:
    name: EnableAlarmAck
    doc: Says whether the alarm's reporting was changed.
    from: equipment
    blocks: single
    body: ACKC5
    examples:
      - {ackc5: Accepted}

  S5F5:
    name: ListAlarmsRequest
    doc: Asks for the state and text of alarms. E5 packs the IDs in one item; many hosts use a list.
    from: host
    reply: required
    body:
      array: ALID
      field: alids
      also: list
      empty: Every alarm, enabled or not.
    examples:
      - {alids: {U4: [1001, 1002]}}
      - {alids: {U4: []}}
  S5F6:
    name: ListAlarmsData
    doc: Describes the alarms that were asked for.
    from: equipment
    blocks: multi
    body: {list: AlarmState, field: alarms, empty: The equipment cannot answer.}
    examples:
      - alarms:
          - {alcd: 0x84, alid: 1001, altx: Chamber pressure too high}
          - {alcd: 0x06, alid: 1002, altx: Coolant level low}
      - alarms:
          - {alcd: null, alid: 9999, altx: ""}

  S5F7:
    name: ListEnabledAlarmsRequest
    doc: Asks which alarms are enabled for reporting.
    from: host
    reply: required
    blocks: single
  S5F8:
    name: ListEnabledAlarmsData
    doc: Describes the alarms that are enabled for reporting.
    from: equipment
    blocks: multi
    body: {list: AlarmState, field: alarms, empty: No alarm is enabled.}
    examples:
      - alarms:
          - {alcd: 0x04, alid: 1001, altx: Chamber pressure too high}

  S5F9:
    name: ExceptionPostNotify
    doc: Announces an exception and offers ways to recover from it.
    from: equipment
    reply: optional
    body:
      record:
        timestamp: TIMESTAMP
        exid: EXID
        extype: EXTYPE
        exmessage: EXMESSAGE
        exrecvras: {list: EXRECVRA, empty: No recovery is on offer.}
    examples:
      - timestamp: "2025031409300000"
        exid: ROBOT-PICK
        extype: ERROR
        exmessage: No wafer on the blade after a pick
        exrecvras: [RETRY, SKIP]
  S5F10:
    name: ExceptionPostConfirm
    doc: Acknowledges the news of an exception.
    from: host
    blocks: single

  S5F11:
    name: ExceptionClearNotify
    doc: Announces that an exception is over. The text may say why.
    from: equipment
    reply: optional
    body:
      record: {timestamp: TIMESTAMP, exid: EXID, extype: EXTYPE, exmessage: EXMESSAGE}
    examples:
      - {timestamp: "2025031409312000", exid: ROBOT-PICK, extype: ERROR, exmessage: Wafer picked}
  S5F12:
    name: ExceptionClearConfirm
    doc: Acknowledges the end of an exception.
    from: host
    blocks: single

  S5F13:
    name: ExceptionRecoverRequest
    doc: Starts one of the recovery actions that S5F9 offered.
    from: host
    reply: required
    blocks: single
    body:
      record: {exid: EXID, exrecvra: EXRECVRA}
    examples:
      - {exid: ROBOT-PICK, exrecvra: RETRY}
  S5F14:
    name: ExceptionRecoverAck
    doc: Says whether the recovery will be tried.
    from: equipment
    blocks: single
    body:
      record: {exid: EXID, outcome: RecoveryOutcome}
    examples:
      - {exid: ROBOT-PICK, outcome: {acka: true, error: null}}
      - exid: ROBOT-PICK
        outcome: {acka: false, error: {errcode: 39, errtext: Another recovery is running}}

  S5F15:
    name: RecoveryCompleteNotify
    doc: Announces that a recovery has ended, and whether it worked.
    from: equipment
    reply: optional
    blocks: single
    body:
      record: {timestamp: TIMESTAMP, exid: EXID, outcome: RecoveryOutcome}
    examples:
      - {timestamp: "2025031409311500", exid: ROBOT-PICK, outcome: {acka: true, error: null}}
  S5F16:
    name: RecoveryCompleteConfirm
    doc: Acknowledges the end of a recovery.
    from: host
    blocks: single

  S5F17:
    name: RecoveryAbortRequest
    doc: Stops the recovery that is running for an exception.
    from: host
    reply: required
    blocks: single
    body: EXID
    examples:
      - {exid: ROBOT-PICK}
  S5F18:
    name: RecoveryAbortAck
    doc: Says whether the recovery was stopped.
    from: equipment
    blocks: single
    body:
      record: {exid: EXID, outcome: RecoveryOutcome}
    examples:
      - {exid: ROBOT-PICK, outcome: {acka: true, error: null}}

sequences:
  alarm_report:
    title: Report an alarm
    doc: The host enables an alarm, then hears of it once when it is set and once when it clears.
    steps:
      - {message: S5F3, note: Enable}
      - S5F4
      - {from: equipment, note: Detects the fault}
      - {message: S5F1, note: Top bit of ALCD is 1}
      - S5F2
      - {from: equipment, note: The fault goes away}
      - {message: S5F1, note: Top bit of ALCD is 0}
      - S5F2
  exception_recovery:
    title: Recover from an exception
    doc: The equipment offers recovery actions and the host picks one.
    steps:
      - {message: S5F9, note: Offers RETRY and SKIP}
      - S5F10
      - {message: S5F13, note: RETRY}
      - S5F14
      - {from: equipment, note: Runs the recovery}
      - S5F15
      - S5F16
      - S5F11
      - S5F12
