# Stream 13: data sets, such as large recipes, which the receiver pulls piece by piece.
# Checked against public excerpts of E5-1104 (items: E5-1000) and Hume's SECS-II reference.

items:
  ACKC13:
    format: B
    doc: The outcome of a step in a data set transfer.
    success: [0]
    codes:
      0: Accepted
      1: TryLater
      2: UnknownDataSet
      3: IllegalCheckpoint
      4: {name: TooManyOpen, doc: No more data sets can be open at once.}
      5: {name: OpenedTooOften, doc: This data set cannot be opened once more.}
      6: {name: NotOpen, doc: No data set is open under this handle.}
      7: {name: CannotContinue, doc: The read failed. Close and open again at the checkpoint.}
      8: {name: EndOfData, doc: Everything has been read. This is how a transfer ends.}
      9: HandleInUse
      10: {name: TransactionPending, doc: An earlier request on this handle awaits its reply.}
  CKPNT:
    format: U4
    doc: A place in a data set from which reading can resume. 0 is the start, 0xFFFFFFFF no place.
  FILDAT: {format: [B, A], doc: "One record of a data set, or one piece of a stream."}
  HANDLE: {format: [integer], doc: The number that the receiver gives to an open data set.}
  READLN: {format: [integer], doc: The most bytes that the receiver wants from one read.}
  RECLEN: {format: [integer], doc: The size of the longest record. It means nothing for a stream.}
  RTYPE:
    format: U1
    accept: integer
    doc: How a data set is divided.
    codes:
      0: {name: Stream, doc: Bytes that may be cut anywhere.}
      1: {name: Discrete, doc: Records that each travel as one item.}

messages:
  S13F1:
    name: DataSetOffer
    doc: Invites the other side to open and read a data set.
    from: both
    reply: required
    blocks: single
    body:
      record: {dsname: DSNAME}
    examples:
      - {dsname: OXIDE-ETCH}
  S13F2:
    name: DataSetOfferAck
    doc: Says whether the data set will be read.
    from: both
    blocks: single
    body:
      record: {dsname: DSNAME, ackc13: ACKC13}
    examples:
      - {dsname: OXIDE-ETCH, ackc13: Accepted}

  S13F3:
    name: DataSetOpenRequest
    doc: Opens one of the other side's data sets, to read it from a checkpoint on.
    from: both
    reply: required
    blocks: single
    body:
      record: {handle: HANDLE, dsname: DSNAME, ckpnt: CKPNT}
    examples:
      - {handle: 1, dsname: OXIDE-ETCH, ckpnt: 0}
  S13F4:
    name: DataSetOpenData
    doc: Says whether the data set is open and, if so, how it is divided.
    from: both
    blocks: single
    body:
      record: {handle: HANDLE, dsname: DSNAME, ackc13: ACKC13, rtype: RTYPE, reclen: RECLEN}
    examples:
      - {handle: 1, dsname: OXIDE-ETCH, ackc13: Accepted, rtype: Discrete, reclen: 80}

  S13F5:
    name: DataSetReadRequest
    doc: Asks for the next part of an open data set.
    from: both
    reply: required
    blocks: single
    body:
      record: {handle: HANDLE, readln: READLN}
    examples:
      - {handle: 1, readln: 4096}
  S13F6:
    name: DataSetReadData
    doc: Returns the next part, with the checkpoint that follows it.
    from: both
    blocks: multi
    body:
      record:
        handle: HANDLE
        ackc13: ACKC13
        ckpnt: CKPNT
        fildats: {list: FILDAT, empty: Nothing was read. ACKC13 says why.}
    examples:
      - {handle: 1, ackc13: Accepted, ckpnt: 2, fildats: [PRESSURE 40, POWER 600]}
      - {handle: 1, ackc13: EndOfData, ckpnt: 4294967295, fildats: []}

  S13F7:
    name: DataSetCloseRequest
    doc: Closes a data set and frees its handle.
    from: both
    reply: required
    blocks: single
    body:
      record: {handle: HANDLE}
    examples:
      - {handle: 1}
  S13F8:
    name: DataSetCloseAck
    doc: Says whether the data set was closed.
    from: both
    blocks: single
    body:
      record: {handle: HANDLE, ackc13: ACKC13}
    examples:
      - {handle: 1, ackc13: Accepted}

  S13F9:
    name: DataSetResetRequest
    doc: Closes every open data set, in both directions. Each side sends it when it starts up.
    from: both
    reply: required
    blocks: single
  S13F10:
    name: DataSetResetAck
    doc: Confirms that no data set is open.
    from: both
    blocks: single

sequences:
  data_set_transfer:
    title: Transfer a data set
    doc: The side that has the data offers it and the other side reads it. Here the host has it.
    steps:
      - {message: S13F1, from: host}
      - {message: S13F2, from: equipment}
      - {message: S13F3, from: equipment, note: From checkpoint 0}
      - {message: S13F4, from: host}
      - {message: S13F5, from: equipment, note: Repeated while there is data}
      - {message: S13F6, from: host, note: ACKC13 8 ends the data}
      - {message: S13F7, from: equipment}
      - {message: S13F8, from: host}
