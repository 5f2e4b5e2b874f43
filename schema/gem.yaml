version: 1
name: gem
doc: SEMI E5 as GEM equipment uses it, with integers for IDs and text for names.
extends: standard

# S2F41 supersedes them.
remove: [S2F21, S2F22]

items:
  # IDs. GEM leaves their width to the equipment.
  ALID: {format: U4, accept: integer}
  CEID: {format: U4, accept: integer}
  DATAID: {format: U4, accept: integer}
  DSID: {format: U4, accept: integer}
  ECID: {format: U4, accept: integer}
  HANDLE: {format: U4, accept: integer}
  OPID: {format: U4, accept: integer}
  RPTID: {format: U4, accept: integer}
  SVID: {format: U4, accept: integer}
  TRID: {format: U4, accept: integer}
  VID: {format: U4, accept: integer}

  # Counts and sizes.
  BYTMAX: {format: U4, accept: integer}
  CMDMAX: {format: U4, accept: integer}
  COLCT: {format: U4, accept: integer}
  DATALENGTH: {format: U4, accept: integer}
  FRMLEN: {format: U4, accept: integer}
  LENGTH: {format: U4, accept: integer}
  MLCL: {format: U4, accept: integer}
  PMAX: {format: U4, accept: integer}
  PRDCT: {format: U4, accept: integer}
  READLN: {format: U4, accept: integer}
  RECLEN: {format: U4, accept: integer}
  REPGSZ: {format: U4, accept: integer}
  ROWCT: {format: U4, accept: integer}
  SEQNUM: {format: U4, accept: integer}
  SMPLN: {format: U4, accept: integer}
  TOTSMP: {format: U4, accept: integer}
  UNFLEN: {format: U4, accept: integer}

  # Names and text.
  ATTRID: {format: A}
  CATTRID: {format: A, doc: The name of a carrier's attribute.}
  CPNAME: {format: A}
  MID: {format: A}
  OBJID: {format: A}
  OBJTYPE: {format: A}
  PPID: {format: A}
  RCMD: {format: A, doc: The name of a remote command.}
  TEXT: {format: A}

messages:
  # E5 keeps IDs packed in one item only for the sake of older implementations.
  S1F3: {also: ~}
  S2F13: {also: ~}
  S2F23:
    change:
      svids: {list: SVID}

sequences:
  establish_communication:
    title: Establish communication
    doc: Either side may begin with S1F13. Here the host does, then takes the equipment on-line.
    steps:
      - {message: S1F13, from: host}
      - {message: S1F14, from: equipment, note: COMMACK 0}
      - S1F17
      - {message: S1F18, note: "ONLACK 0, or 2 if it was on-line already"}
  event_reports:
    title: Set up event reports
    doc: The host clears what an earlier host left, then defines, links and enables its reports.
    steps:
      - {message: S2F37, note: Disable every event}
      - S2F38
      - {message: S2F33, note: Delete every report}
      - S2F34
      - {message: S2F33, note: Define the reports}
      - S2F34
      - {message: S2F35, note: Link them to events}
      - S2F36
      - {message: S2F37, note: Enable those events}
      - S2F38
      - {from: equipment, note: An event occurs}
      - S6F11
      - S6F12
