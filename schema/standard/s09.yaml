# Stream 9: system errors. Only equipment sends them, and nothing answers them.
# Checked against go-secs and secsgem 0.3.0.

items:
  EDID:
    format: [A, B, integer]
    doc: Identifies the data that was expected, such as the PPID of a granted S7F3.
  MEXP: {format: A, length: [0, 6], doc: "The message that was expected, as SxxFyy."}
  MHEAD: {format: B, length: 10, doc: The header of the message at fault.}
  SHEAD: {format: B, length: 10, doc: The header of the message whose transaction timed out.}

messages:
  S9F1:
    name: UnrecognizedDeviceId
    doc: A message was addressed to a device ID that the equipment does not have.
    from: equipment
    reply: none
    blocks: single
    body: MHEAD
    examples:
      - {mhead: "00 07 81 01 00 00 00 00 00 21"}

  S9F3:
    name: UnrecognizedStream
    doc: A message was in a stream that the equipment does not know.
    from: equipment
    reply: none
    blocks: single
    body: MHEAD
    examples:
      - {mhead: "00 01 E3 01 00 00 00 00 00 21"}

  S9F5:
    name: UnrecognizedFunction
    doc: A message had a function that the equipment does not know.
    from: equipment
    reply: none
    blocks: single
    body: MHEAD
    examples:
      - {mhead: "00 01 81 63 00 00 00 00 00 21"}

  S9F7:
    name: IllegalData
    doc: The equipment knows the message but could not make sense of its body.
    from: equipment
    reply: none
    blocks: single
    body: MHEAD
    examples:
      - {mhead: "00 01 82 29 00 00 00 00 00 21"}

  S9F9:
    name: TransactionTimeout
    doc: A reply or a block did not come in time, and the equipment gave the transaction up.
    from: equipment
    reply: none
    blocks: single
    body: SHEAD
    examples:
      - {shead: "00 01 86 0B 00 00 00 00 00 21"}

  S9F11:
    name: DataTooLong
    doc: A message was larger than the equipment can take.
    from: equipment
    reply: none
    blocks: single
    body: MHEAD
    examples:
      - {mhead: "00 01 87 03 00 00 00 00 00 21"}

  S9F13:
    name: ConversationTimeout
    doc: A message that should have followed never came, and the equipment stopped waiting.
    from: equipment
    reply: none
    blocks: single
    body:
      record: {mexp: MEXP, edid: EDID}
    examples:
      - {mexp: S07F03, edid: OXIDE-ETCH}
