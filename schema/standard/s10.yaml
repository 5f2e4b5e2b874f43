# Stream 10: terminal services. E5 leaves function 8 unused.
# Checked against go-secs, Hume's SECS-II reference (F2-10) and secsgem 0.3.0 (F1-4).

items:
  ACKC10:
    format: B
    doc: Whether the text will be shown.
    success: [0]
    codes:
      0: Accepted
      1: NotDisplayed
      2: TerminalUnavailable
  TEXT: {format: [A, B, W, integer], doc: One line of text.}
  TID: {format: B, length: 1, doc: A terminal's number. The main or only terminal is 0.}

messages:
  S10F1:
    name: TerminalRequest
    doc: Sends the host a line that the operator typed.
    from: equipment
    reply: optional
    body:
      record:
        tid: TID
        text: {array: TEXT}
    examples:
      - {tid: 0, text: Chamber A is back in service}
  S10F2:
    name: TerminalRequestAck
    doc: Acknowledges the operator's text.
    from: host
    blocks: single
    body: ACKC10
    examples:
      - {ackc10: Accepted}

  S10F3:
    name: TerminalDisplaySingle
    doc: Shows one line on a terminal.
    from: host
    reply: optional
    body:
      record:
        tid: TID
        text: {array: TEXT}
    examples:
      - {tid: 0, text: Load LOT-0042 on port 1}
  S10F4:
    name: TerminalDisplaySingleAck
    doc: Says whether the line will be shown.
    from: equipment
    blocks: single
    body: ACKC10
    examples:
      - {ackc10: Accepted}

  S10F5:
    name: TerminalDisplayMulti
    doc: Shows several lines on a terminal.
    from: host
    reply: optional
    blocks: multi
    body:
      record:
        tid: TID
        texts: {list: {array: TEXT}}
    examples:
      - {tid: 0, texts: [LOT-0042 is on hold, Call the process engineer]}
  S10F6:
    name: TerminalDisplayMultiAck
    doc: Says whether the lines will be shown.
    from: equipment
    blocks: single
    body: ACKC10
    examples:
      - {ackc10: Accepted}

  S10F7:
    name: MultiBlockNotAllowed
    doc: Reports that a terminal cannot take an S10F5 of more than one block.
    from: equipment
    reply: none
    blocks: single
    body: TID
    examples:
      - {tid: 0}

  S10F9:
    name: TerminalBroadcast
    doc: Shows one line on every terminal of the equipment.
    from: host
    reply: optional
    body: {array: TEXT, field: text}
    examples:
      - {text: The host restarts in ten minutes}
  S10F10:
    name: TerminalBroadcastAck
    doc: Says whether the broadcast will be shown.
    from: equipment
    blocks: single
    body: ACKC10
    examples:
      - {ackc10: Accepted}
