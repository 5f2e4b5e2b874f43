# A tool with each of GEM's capabilities.
version: 1
extends: gem

equipment: {mdln: C1, softrev: "2"}

variables:
  ControlState: {id: 1, gem: ControlState}
  Clock: {id: 2, gem: Clock}
  AlarmsSet: {id: 3, gem: AlarmsSet}
  AlarmsEnabled: {id: 4, gem: AlarmsEnabled}
  EventsEnabled: {id: 5, gem: EventsEnabled}
  ProcessState:
    id: 6
    gem: ProcessState
    codes: {0: Init, 1: Idle, 2: Setup, 3: Ready, 4: Executing, 5: Pause}
  PreviousProcessState: {id: 7, gem: PreviousProcessState}
  PPExecName: {id: 8, gem: PPExecName}
  SpoolCountActual: {id: 11, gem: SpoolCountActual}
  SpoolCountTotal: {id: 12, gem: SpoolCountTotal}
  SpoolStartTime: {id: 13, gem: SpoolStartTime}
  SpoolFullTime: {id: 14, gem: SpoolFullTime}
  Speed: {id: 20, format: U2, range: [10, 100], default: 48, units: rpm, limits: SpeedCrossed}
  Note: {id: 21, format: A}

  Wafer: {id: 30, class: data, format: U4}
  AlarmID: {id: 31, gem: AlarmID}
  ChangedECID: {id: 32, gem: ChangedECID}
  LimitVariable: {id: 33, gem: LimitVariable}
  EventLimit: {id: 34, gem: EventLimit}
  TransitionType: {id: 35, gem: TransitionType}
  PPChangeName: {id: 36, gem: PPChangeName}
  PPChangeStatus: {id: 37, gem: PPChangeStatus}

  Dose: {id: 40, class: constant, format: F4, range: [0, 5], default: 1, units: ml}
  Passes: {id: 41, class: constant, format: U2, range: [1, 9], default: 1}
  Delay: {id: 42, gem: EstablishCommunicationsTimeout}
  EnableSpooling: {id: 43, gem: EnableSpooling}
  MaxSpoolTransmit: {id: 44, gem: MaxSpoolTransmit}
  OverWriteSpool: {id: 45, gem: OverWriteSpool}
  TimeFormat: {id: 46, gem: TimeFormat}
  Annotate: {id: 47, gem: AnnotateEventReports}

events:
  OffLine: {id: 1, gem: EquipmentOffLine}
  Local: {id: 2, gem: ControlStateLocal}
  Remote: {id: 3, gem: ControlStateRemote}
  OperatorCommand: {id: 4, gem: OperatorCommandIssued}
  StateChange: {id: 5, gem: ProcessingStateChange}
  ConstantChange: {id: 6, gem: OperatorEquipmentConstantChange}
  ProgramChange: {id: 7, gem: ProcessProgramChange}
  ProgramSelected: {id: 8, gem: ProcessProgramSelected}
  Recognition: {id: 9, gem: MessageRecognition}
  SpoolOn: {id: 11, gem: SpoolingActivated}
  SpoolOff: {id: 12, gem: SpoolingDeactivated}
  SpoolFailure: {id: 13, gem: SpoolTransmitFailure}
  Started: {id: 14, gem: ProcessingStarted}
  Completed: {id: 15, gem: ProcessingCompleted}
  Stopped: {id: 16, gem: ProcessingStopped}
  Received: {id: 17, gem: MaterialReceived}
  Removed: {id: 18, gem: MaterialRemoved}
  SpeedCrossed: 20
  Coated: {id: 30, data: [Wafer]}
  LeakSet: 41
  LeakCleared: 42

alarms:
  Leak: {id: 1, text: Leak, category: 2, set: LeakSet, clear: LeakCleared}
  Jam: {id: 2, text: Jam}

commands:
  START:
    parameters:
      WAFER: {format: U4}
      SPEED: {format: U2, range: [10, 100], required: false}
  STOP: {in_local: true}
  PP-SELECT:
    in_local: true
    parameters: {PPID: {format: A}}
  PURGE: {message: S2F49, object: Bowl}
