# What the release made of ../schemas/roles.yaml.
version: 1
extends: gem
variables:
  AlarmsEnabled: {id: 1, list: ALID}
  AlarmsSet: {id: 2, list: ALID}
  Clock: {id: 3, format: A, clock: [16, 14, 12, iso]}
  ControlState: {id: 4, format: U1, codes: {1: EquipmentOffLine, 2: AttemptOnLine, 3: HostOffLine, 4: Local, 5: Remote}}
  EventsEnabled: {id: 5, list: CEID}
  PPError: {id: 6, format: A}
  PPExecName: {id: 7, format: A}
  PPFormat: {id: 8, format: U1}
  PreviousProcessState: {id: 9, format: U1}
  ProcessState: {id: 10, format: U1}
  RcpExecName: {id: 11, format: A}
  SpoolCountActual: {id: 12, format: U4}
  SpoolCountTotal: {id: 13, format: U4}
  SpoolFullTime: {id: 14, format: A}
  SpoolStartTime: {id: 15, format: A}
  AnnotateEventReports: {id: 16, class: constant, format: BOOLEAN, default: 0}
  EnableSpooling: {id: 17, class: constant, format: BOOLEAN, default: 1}
  EstablishCommunicationsTimeout: {id: 18, class: constant, format: U2, units: s, default: 10}
  MaxSpoolTransmit: {id: 19, class: constant, format: U4, default: 0}
  OverWriteSpool: {id: 20, class: constant, format: BOOLEAN, default: 0}
  TimeFormat: {id: 21, class: constant, format: U1, range: [0, 2]}
  AlarmID: {id: 22, class: data, item: ALID}
  ChangedECID: {id: 23, class: data, item: ECID}
  DataSetName: {id: 24, class: data, format: A}
  EventLimit: {id: 25, class: data, list: LIMITID}
  LimitVariable: {id: 26, class: data, item: VID}
  OperatorCommand: {id: 27, class: data, format: any}
  PPChangeName: {id: 28, class: data, format: A}
  PPChangeStatus: {id: 29, class: data, format: U1, codes: {1: Created, 2: Edited, 3: Deleted}}
  RcpChangeName: {id: 30, class: data, format: A}
  RcpChangeStatus: {id: 31, class: data, format: U1}
  TransitionType: {id: 32, class: data, format: B, codes: {0: Upward, 1: Downward}}
events:
  BadUpload: {id: 1, data: [DataSetName]}
  ControlStateLocal: 2
  ControlStateRemote: 3
  EquipmentOffLine: 4
  ExecutionRecipeChange: {id: 5, data: [RcpChangeName, RcpChangeStatus]}
  MaterialReceived: 6
  MaterialRemoved: 7
  MessageRecognition: 8
  NewExecutionRecipe: {id: 9, data: [RcpChangeName, RcpChangeStatus]}
  OperatorCommandIssued: {id: 10, data: [OperatorCommand]}
  OperatorEquipmentConstantChange: {id: 11, data: [ChangedECID]}
  ProcessProgramChange: {id: 12, data: [PPChangeName, PPChangeStatus]}
  ProcessProgramSelected: 13
  ProcessingCompleted: 14
  ProcessingStarted: 15
  ProcessingStateChange: 16
  ProcessingStopped: 17
  SpoolTransmitFailure: 18
  SpoolingActivated: 19
  SpoolingDeactivated: 20
  SuccessfulUpload: {id: 21, data: [DataSetName]}
