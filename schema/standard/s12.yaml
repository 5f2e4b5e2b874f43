# Stream 12: wafer maps.
# Checked against public excerpts of E5-1104 (items: E5-1000) and secsgem 0.3.0, and from S12F5 on
# also against Hume's SECS-II reference.

items:
  BCEQU: {format: [U1, A], doc: "The bin codes of the dies to work on, in the format of BINLT."}
  BINLT: {format: [U1, A], doc: "Bin codes, as numbers or as characters."}
  COLCT: {format: [unsigned], doc: How many columns of dies the map has.}
  DATLC: {format: U1, doc: "Where the fault is, in bytes from the start of the message's body."}
  DUTMS: {format: A, doc: The unit of XDIES and YDIES.}
  FFROT: {format: U2, doc: "How far the film frame is turned, in degrees clockwise."}
  FNLOC: {format: U2, doc: "Where the flat or notch is, in degrees clockwise from the bottom."}
  GRNT1:
    format: B
    doc: Whether the equipment may send its map.
    success: [0]
    codes:
      0: Granted
      1: {name: Busy, doc: Try again later.}
      2: NoSpace
      3: MapTooLarge
      4: DuplicateId
      5: UnknownMaterial
      6: UnknownMapFormat
  IDTYP:
    format: B
    doc: What kind of thing MID names.
    codes:
      0: Wafer
      1: WaferCassette
      2: FilmFrame
  MAPER:
    format: B
    doc: What was wrong with a map.
    codes:
      0: UnknownId
      1: InvalidData
      2: FormatError
  MAPFT:
    format: B
    doc: How a map is laid out, and so which messages carry it.
    codes:
      0: {name: Row, doc: S12F7 or S12F14.}
      1: {name: Array, doc: S12F9 or S12F16.}
      2: {name: Coordinate, doc: S12F11 or S12F18.}
  MDACK:
    format: B
    doc: Whether the host took the map.
    success: [0]
    codes:
      0: Received
      1: FormatError
      2: UnknownId
      3: {name: Discard, doc: Give up and drop the map.}
  MLCL: {format: [unsigned], doc: The size in bytes of the message that carries the map.}
  NULBC: {format: [U1, A], doc: "The bin code for a place with no die, in the format of BINLT."}
  ORLOC:
    format: B
    doc: Which die has the coordinates (0, 0).
    codes:
      0: Center
      1: UpperRight
      2: UpperLeft
      3: LowerLeft
      4: LowerRight
  PRAXI:
    format: B
    doc: The order of the dies. It gives the axis, the side to start from and the direction.
    codes:
      0: RowsTopIncreasing
      1: RowsTopDecreasing
      2: RowsBottomIncreasing
      3: RowsBottomDecreasing
      4: ColumnsLeftIncreasing
      5: ColumnsLeftDecreasing
      6: ColumnsRightIncreasing
      7: ColumnsRightDecreasing
  PRDCT: {format: [unsigned], doc: "How many dies are to be worked on, or have been."}
  REFP: {format: [signed], doc: The X and Y of a point that ties the map to the wafer.}
  ROWCT: {format: [unsigned], doc: How many rows of dies the map has.}
  RPSEL: {format: U1, doc: The number of reference points.}
  RSINF:
    format: [signed]
    doc: The X and Y where a row or column starts, then a number whose sign gives its direction.
  SDACK:
    format: B
    doc: Whether the host took the set-up data. Any code but 0 is a refusal.
    success: [0]
    codes:
      0: Received
  SDBIN:
    format: B
    doc: Whether the map should come with its bin codes.
    codes:
      0: WithBins
      1: WithoutBins
  STRP: {format: [signed], doc: The X and Y of the first die.}
  XDIES: {format: [unsigned, float], doc: The step from one die to the next along X.}
  XYPOS: {format: [signed], doc: The X and Y of a die.}
  YDIES: {format: [unsigned, float], doc: The step from one die to the next along Y.}

shapes:
  WaferRowMap:
    doc: A map as rows or columns, each with its own starting point.
    record:
      mid: MID
      idtyp: IDTYP
      rows:
        list:
          name: WaferMapRow
          doc: One row or column of dies.
          record:
            rsinf: {array: RSINF, length: 3}
            binlt: {array: BINLT}
  WaferArrayMap:
    doc: A map as one run of bin codes that covers the whole grid.
    record:
      mid: MID
      idtyp: IDTYP
      strp: {array: STRP, length: 2}
      binlt: {array: BINLT}
  WaferCoordinateMap:
    doc: A map as single dies, each with its position.
    record:
      mid: MID
      idtyp: IDTYP
      dies:
        list:
          name: WaferMapDie
          doc: One die.
          record:
            xypos: {array: XYPOS, length: 2}
            binlt: {array: BINLT, empty: Only the position is given.}

messages:
  S12F1:
    name: MapSetupSend
    doc: Describes the grid and orientation of a map that the equipment is about to send.
    from: equipment
    reply: required
    body:
      record:
        mid: MID
        idtyp: IDTYP
        fnloc: {optional: FNLOC, empty: FFROT alone gives the orientation.}
        ffrot: {optional: FFROT, empty: FNLOC alone gives the orientation.}
        orloc: {optional: ORLOC, empty: The origin is not known.}
        rpsel: RPSEL
        refps: {list: {array: REFP, length: 2}}
        dutms: DUTMS
        xdies: XDIES
        ydies: YDIES
        rowct: ROWCT
        colct: COLCT
        nulbc: {optional: NULBC, empty: No code marks a missing die.}
        prdct: {optional: PRDCT, empty: The dies are not counted.}
        praxi: PRAXI
    examples:
      - mid: W-0042-07
        idtyp: Wafer
        fnloc: 180
        ffrot: null
        orloc: UpperLeft
        rpsel: 1
        refps: [{I2: [1, 0]}]
        dutms: um
        xdies: 5200
        ydies: 4800
        rowct: 2
        colct: 4
        nulbc: {U1: 255}
        prdct: 6
        praxi: RowsTopIncreasing
  S12F2:
    name: MapSetupAck
    doc: Acknowledges the set-up data.
    from: host
    blocks: single
    body: SDACK
    examples:
      - {sdack: Received}

  S12F3:
    name: MapSetupRequest
    doc: Asks for a wafer's set-up data, and says how the equipment wants the map.
    from: equipment
    reply: required
    body:
      record:
        mid: MID
        idtyp: IDTYP
        mapft: MAPFT
        fnloc: {optional: FNLOC, empty: FFROT alone gives the orientation.}
        ffrot: {optional: FFROT, empty: FNLOC alone gives the orientation.}
        orloc: {optional: ORLOC, empty: The host chooses the origin.}
        praxi: PRAXI
        bcequ: {array: BCEQU, empty: All bin codes.}
        nulbc: {optional: NULBC, empty: No code marks a missing die.}
    examples:
      - mid: W-0042-07
        idtyp: Wafer
        mapft: Array
        fnloc: 180
        ffrot: null
        orloc: UpperLeft
        praxi: RowsTopIncreasing
        bcequ: {U1: [1, 2]}
        nulbc: {U1: 255}
  S12F4:
    name: MapSetupData
    doc: Returns the grid and orientation of the wafer's map.
    from: host
    body:
      field: setup
      empty: The host does not know this MID.
      optional:
        name: WaferMapSetup
        doc: What the equipment needs to lay a map over the real wafer.
        record:
          mid: MID
          idtyp: IDTYP
          fnloc: {optional: FNLOC, empty: The orientation is not given.}
          orloc: {optional: ORLOC, empty: The origin is not known.}
          rpsel: RPSEL
          refps: {list: {array: REFP, length: 2}}
          dutms: DUTMS
          xdies: XDIES
          ydies: YDIES
          rowct: ROWCT
          colct: COLCT
          prdct: {optional: PRDCT, empty: The dies are not counted.}
          bcequ: {array: BCEQU, empty: All bin codes.}
          nulbc: {optional: NULBC, empty: No code marks a missing die.}
          mlcl: MLCL
    examples:
      - setup:
          mid: W-0042-07
          idtyp: Wafer
          fnloc: 180
          orloc: UpperLeft
          rpsel: 1
          refps: [{I2: [1, 0]}]
          dutms: um
          xdies: 5200
          ydies: 4800
          rowct: 2
          colct: 4
          prdct: 5
          bcequ: {U1: [1, 2]}
          nulbc: {U1: 255}
          mlcl: 32
      - setup: null

  S12F5:
    name: MapTransmitInquire
    doc: Asks for permission to send a map. It comes before every S12F7, S12F9 and S12F11.
    from: equipment
    reply: required
    blocks: single
    body:
      record: {mid: MID, idtyp: IDTYP, mapft: MAPFT, mlcl: MLCL}
    examples:
      - {mid: W-0042-07, idtyp: Wafer, mapft: Array, mlcl: 32}
  S12F6:
    name: MapTransmitGrant
    doc: Says whether the map may follow.
    from: host
    blocks: single
    body: GRNT1
    examples:
      - {grnt1: Granted}

  S12F7:
    name: RowMapSend
    doc: Sends a map as rows or columns (type 1).
    from: equipment
    reply: required
    blocks: multi
    body: {shape: WaferRowMap, field: map}
    examples:
      - map:
          mid: W-0042-07
          idtyp: Wafer
          rows:
            - {rsinf: {I2: [1, 0, 1]}, binlt: {U1: [1, 1]}}
            - {rsinf: {I2: [0, -1, 1]}, binlt: {U1: [1, 2, 7, 1]}}
  S12F8:
    name: RowMapAck
    doc: Acknowledges a map of rows or columns.
    from: host
    blocks: single
    body: MDACK
    examples:
      - {mdack: Received}

  S12F9:
    name: ArrayMapSend
    doc: Sends a map as one array (type 2).
    from: equipment
    reply: required
    blocks: multi
    body: {shape: WaferArrayMap, field: map}
    examples:
      - map:
          mid: W-0042-07
          idtyp: Wafer
          strp: {I2: [0, 0]}
          binlt: {U1: [255, 1, 1, 255, 1, 2, 7, 1]}
  S12F10:
    name: ArrayMapAck
    doc: Acknowledges a map that came as one array.
    from: host
    blocks: single
    body: MDACK
    examples:
      - {mdack: Received}

  S12F11:
    name: CoordinateMapSend
    doc: Sends a map as single dies with their positions (type 3).
    from: equipment
    reply: required
    blocks: multi
    body: {shape: WaferCoordinateMap, field: map}
    examples:
      - map:
          mid: W-0042-07
          idtyp: Wafer
          dies:
            - {xypos: {I2: [1, 0]}, binlt: {U1: [1]}}
            - {xypos: {I2: [2, -1]}, binlt: {U1: [7]}}
  S12F12:
    name: CoordinateMapAck
    doc: Acknowledges a map of single dies.
    from: host
    blocks: single
    body: MDACK
    examples:
      - {mdack: Received}

  S12F13:
    name: RowMapRequest
    doc: Asks for a map as rows or columns (type 1).
    from: equipment
    reply: required
    blocks: single
    body:
      record: {mid: MID, idtyp: IDTYP}
    examples:
      - {mid: W-0042-07, idtyp: Wafer}
  S12F14:
    name: RowMapData
    doc: Returns the map as rows or columns.
    from: host
    blocks: multi
    body: {shape: WaferRowMap, field: map}
    examples:
      - map:
          mid: W-0042-07
          idtyp: Wafer
          rows:
            - {rsinf: {I2: [1, 0, 1]}, binlt: "11"}
            - {rsinf: {I2: [0, -1, 1]}, binlt: "1271"}

  S12F15:
    name: ArrayMapRequest
    doc: Asks for a map as one array (type 2).
    from: equipment
    reply: required
    blocks: single
    body:
      record: {mid: MID, idtyp: IDTYP}
    examples:
      - {mid: W-0042-07, idtyp: Wafer}
  S12F16:
    name: ArrayMapData
    doc: Returns the map as one array.
    from: host
    blocks: multi
    body: {optional: WaferArrayMap, field: map, empty: The host does not know this MID.}
    examples:
      - map:
          mid: W-0042-07
          idtyp: Wafer
          strp: {I2: [0, 0]}
          binlt: {U1: [255, 1, 1, 255, 1, 2, 7, 1]}
      - map: null

  S12F17:
    name: CoordinateMapRequest
    doc: Asks for a map as single dies with their positions (type 3).
    from: equipment
    reply: required
    blocks: single
    body:
      record: {mid: MID, idtyp: IDTYP, sdbin: SDBIN}
    examples:
      - {mid: W-0042-07, idtyp: Wafer, sdbin: WithBins}
  S12F18:
    name: CoordinateMapData
    doc: Returns the map as single dies.
    from: host
    blocks: multi
    body: {optional: WaferCoordinateMap, field: map, empty: The host does not know this MID.}
    examples:
      - map:
          mid: W-0042-07
          idtyp: Wafer
          dies:
            - {xypos: {I2: [1, 0]}, binlt: {U1: [1]}}
            - {xypos: {I2: [1, -1]}, binlt: {U1: [2]}}
      - map: null

  S12F19:
    name: MapErrorReport
    doc: Reports a fault in a map message that was received.
    from: both
    reply: none
    blocks: single
    body:
      record: {maper: MAPER, datlc: DATLC}
    examples:
      - {maper: InvalidData, datlc: 24}

sequences:
  wafer_map_upload:
    title: Send a wafer map to the host
    doc: MAPFT in S12F5 says which of S12F7, S12F9 and S12F11 carries the map.
    steps:
      - S12F1
      - S12F2
      - {message: S12F5, note: MAPFT 1}
      - S12F6
      - S12F9
      - S12F10
  wafer_map_download:
    title: Fetch a wafer map from the host
    doc: MAPFT in S12F3 says which of S12F13, S12F15 and S12F17 asks for the map.
    steps:
      - {message: S12F3, note: MAPFT 1}
      - S12F4
      - S12F15
      - S12F16
