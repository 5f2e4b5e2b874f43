# What `gem:` can name. A variable's own keys are laid over those of its role.
# Checked against public excerpts of E30-1103 and E5-1104.

variables:
  AlarmsEnabled: {list: ALID, doc: The alarms that are reported.}
  AlarmsSet: {list: ALID, doc: The alarms that are set.}
  Clock: {format: A, clock: [16, 14, 12, iso], doc: The tool's date and time.}
  ControlState:
    format: U1
    doc: Who controls the tool.
    codes: {1: EquipmentOffLine, 2: AttemptOnLine, 3: HostOffLine, 4: Local, 5: Remote}
  EventsEnabled: {list: CEID, doc: The events that are reported.}
  PPError: {format: A, doc: What was wrong with a process program.}
  PPExecName: {format: A, doc: The selected process program.}
  PPFormat: {format: U1, doc: The kinds of process program that the tool takes.}
  PreviousProcessState: {format: U1, doc: The processing state before the latest change.}
  ProcessState: {format: U1, doc: The processing state.}
  RcpExecName: {format: A, doc: The selected recipe.}
  SpoolCountActual: {format: U4, doc: The messages in the spool.}
  SpoolCountTotal: {format: U4, doc: The messages that were meant for the spool since it started.}
  SpoolFullTime: {format: A, doc: When the spool last became full.}
  SpoolStartTime: {format: A, doc: When spooling last started.}

  AnnotateEventReports:
    {class: constant, format: BOOLEAN, default: 0, doc: Send events in S6F13 and not S6F11.}
  EnableSpooling: {class: constant, format: BOOLEAN, default: 1, doc: Whether spooling may start.}
  EstablishCommunicationsTimeout:
    {class: constant, format: U2, units: s, default: 10, doc: The pause before another S1F13.}
  MaxSpoolTransmit:
    {class: constant, format: U4, default: 0, doc: The most messages for one S6F23. 0 is no limit.}
  OverWriteSpool:
    {class: constant, format: BOOLEAN, default: 0, doc: A full spool drops its oldest message.}
  TimeFormat:
    {class: constant, format: U1, range: [0, 2], doc: "0 is 12 digits, 1 is 16 and 2 is ISO 8601."}

  AlarmID: {class: data, item: ALID, doc: The alarm that was set or cleared.}
  ChangedECID: {class: data, item: ECID, doc: The constant that the operator changed.}
  DataSetName: {class: data, format: A, doc: The data set that was uploaded.}
  EventLimit: {class: data, list: LIMITID, doc: The limits that were crossed.}
  LimitVariable: {class: data, item: VID, doc: The variable that crossed a limit.}
  OperatorCommand: {class: data, format: any, doc: The command that the operator gave.}
  PPChangeName: {class: data, format: A, doc: The process program that the operator changed.}
  PPChangeStatus:
    class: data
    format: U1
    doc: What the operator did to a process program.
    codes: {1: Created, 2: Edited, 3: Deleted}
  RcpChangeName: {class: data, format: A, doc: The recipe that changed.}
  RcpChangeStatus: {class: data, format: U1, doc: What happened to a recipe.}
  TransitionType:
    class: data
    format: B
    doc: Which way a limit was crossed.
    codes: {0: Upward, 1: Downward}

# Each with the roles of the data variables that it sets.
events:
  BadUpload: [DataSetName]
  ControlStateLocal: []
  ControlStateRemote: []
  EquipmentOffLine: []
  ExecutionRecipeChange: [RcpChangeName, RcpChangeStatus]
  MaterialReceived: []
  MaterialRemoved: []
  MessageRecognition: []
  NewExecutionRecipe: [RcpChangeName, RcpChangeStatus]
  OperatorCommandIssued: [OperatorCommand]
  OperatorEquipmentConstantChange: [ChangedECID]
  ProcessProgramChange: [PPChangeName, PPChangeStatus]
  ProcessProgramSelected: []
  ProcessingCompleted: []
  ProcessingStarted: []
  ProcessingStateChange: []
  ProcessingStopped: []
  SpoolTransmitFailure: []
  SpoolingActivated: []
  SpoolingDeactivated: []
  SuccessfulUpload: [DataSetName]
