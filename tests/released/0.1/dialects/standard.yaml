# Recorded from the release, without prose or examples.
version: 1
name: standard
items:
  ATTRDATA: {format: any}
  ATTRID: {format: [A, unsigned]}
  CEID: {format: [A, integer]}
  CENAME: {format: A}
  COMMACK: {format: B, success: [0], codes: {0: Accepted, 1: {name: Denied}}}
  DVVALNAME: {format: A}
  ERRCODE: {format: U2, accept: integer, success: [0], codes: {0: NoError, 1: {name: UnknownObject}, 2: UnknownTargetType, 3: UnknownInstance, 4: UnknownAttribute, 5: ReadOnlyAttribute, 6: UnknownObjectType, 7: InvalidAttributeValue, 8: SyntaxError, 9: VerificationError, 10: ValidationError, 11: IdentifierInUse, 12: ImproperParameters, 13: MissingParameters, 14: UnsupportedOption, 15: Busy, 16: NotAvailableForProcessing, 17: {name: WrongState}, 18: NoMaterialAltered, 19: MaterialPartlyProcessed, 20: AllMaterialProcessed, 21: RecipeSpecificationError, 22: FailedWhileProcessing, 23: FailedWhileNotProcessing, 24: LackOfMaterial, 25: JobAborted, 26: JobStopped, 27: JobCancelled, 28: CannotChangeSelectedRecipe, 29: UnknownEvent, 30: DuplicateReportId, 31: UnknownDataReport, 32: DataReportNotLinked, 33: UnknownTraceReport, 34: DuplicateTraceId, 35: TooManyDataReports, 36: SamplePeriodOutOfRange, 37: GroupSizeTooLarge, 38: RecoveryActionInvalid, 39: BusyWithAnotherRecovery, 40: NoActiveRecovery, 41: RecoveryFailed, 42: RecoveryAborted, 43: InvalidTableElement, 44: UnknownTableElement, 45: CannotDeletePredefined, 46: InvalidToken, 47: InvalidParameter, 48: UnknownLoadPort, 49: LoadPortInUse, 50: MissingCarrier, 32768: {name: Deferred}, 32769: CannotPerformNow, 32770: ActionFailed, 32771: InvalidCommand, 32772: ClientAlreadyConnected, 32773: DuplicateClientId, 32774: InvalidClientType, 32775: IncompatibleVersions, 32776: UnknownClientId, 32777: {name: Failed}, 32778: {name: FailedUnsafe}, 32779: ObstacleDetected, 32780: MaterialNotSent, 32781: MaterialNotReceived, 32782: MaterialLost, 32783: HardwareFailure, 32784: TransferCancelled}}
  ERRTEXT: {format: A, length: [0, 120]}
  MDLN: {format: A, length: [0, 20]}
  OBJID: {format: [A, unsigned]}
  OBJTYPE: {format: [A, unsigned]}
  OFLACK: {format: B, success: [0], codes: {0: Accepted}}
  ONLACK: {format: B, success: [0, 2], codes: {0: Accepted, 1: NotAllowed, 2: AlreadyOnLine}}
  SFCD: {format: B, length: 1}
  SOFTREV: {format: A, length: [0, 20]}
  SV: {format: any}
  SVID: {format: [A, integer]}
  SVNAME: {format: A}
  TSIP: {format: B, codes: {1: Idle, 2: Preparing, 3: TrackOn, 4: StuckInReceiver}}
  TSOP: {format: B, codes: {1: Idle, 2: Preparing, 3: TrackOn, 4: StuckInSender, 5: Completed}}
  UNITS: {format: A}
  VID: {format: [A, integer]}
  ABS: {format: B}
  CEED: {format: BOOLEAN}
  CEPACK: {format: U1, success: [0], codes: {0: NoError, 1: UnknownName, 2: IllegalValue, 3: IllegalFormat, 4: {name: MisusedName}}}
  CEPVAL: {format: [A, J, B, BOOLEAN, integer, float]}
  CMDA: {format: U1, accept: I1, success: [0], codes: {0: Done, 1: UnknownCommand, 2: CannotPerformNow}}
  CPACK: {format: B, codes: {1: UnknownName, 2: IllegalValue, 3: IllegalFormat}}
  CPNAME: {format: [A, integer]}
  CPVAL: {format: any}
  CSAACK: {format: B, success: [0], codes: {0: Accepted, 1: Busy, 2: InvalidSpid, 3: InvalidData}}
  DATAID: {format: [A, integer]}
  DATALENGTH: {format: integer}
  DRACK: {format: B, success: [0], codes: {0: Accepted, 1: NoSpace, 2: InvalidFormat, 3: {name: AlreadyDefined}, 4: UnknownVid}}
  DSPER: {format: A, length: [6, 8]}
  EAC: {format: B, success: [0], codes: {0: Accepted, 1: UnknownEcid, 2: Busy, 3: OutOfRange}}
  ECDEF: {format: any}
  ECID: {format: [A, integer]}
  ECMAX: {format: any}
  ECMIN: {format: any}
  ECNAME: {format: A}
  ECV: {format: any}
  ERACK: {format: B, success: [0], codes: {0: Accepted, 1: UnknownCeid}}
  FCNID: {format: U1}
  GRANT: {format: B, success: [0], codes: {0: Granted, 1: {name: Busy}, 2: NoSpace, 3: DuplicateDataid}}
  HCACK: {format: B, success: [0, 4], codes: {0: Done, 1: UnknownCommand, 2: CannotPerformNow, 3: InvalidParameter, 4: {name: WillFinishLater}, 5: {name: AlreadyInState}, 6: UnknownObject}}
  LENGTH: {format: integer}
  LIMITACK: {format: B, codes: {1: UnknownLimitid, 2: {name: AboveMaximum}, 3: {name: BelowMinimum}, 4: {name: Inverted}, 5: IllegalFormat, 6: {name: NotANumber}, 7: DuplicateLimit}}
  LIMITID: {format: B, length: 1}
  LIMITMAX: {format: [A, BOOLEAN, integer, float]}
  LIMITMIN: {format: [A, BOOLEAN, integer, float]}
  LOC: {format: B, length: 1}
  LOWERDB: {format: [A, BOOLEAN, integer, float]}
  LRACK: {format: B, success: [0], codes: {0: Accepted, 1: NoSpace, 2: InvalidFormat, 3: {name: AlreadyLinked}, 4: UnknownCeid, 5: UnknownRptid}}
  LVACK: {format: B, codes: {1: UnknownVid, 2: {name: NoLimitsSupport}, 3: {name: RepeatedVid}, 4: {name: InvalidLimit}}}
  MID: {format: [A, B], length: [0, 80]}
  OBJSPEC: {format: A}
  PPID: {format: [A, B], length: [0, 120]}
  RAC: {format: U1, accept: I1, success: [0], codes: {0: Accepted, 1: Denied}}
  RCMD: {format: [A, U1, I1]}
  REPGSZ: {format: [A, integer]}
  RIC: {format: U1, accept: I1, codes: {1: PowerUp}}
  RPTID: {format: [A, integer]}
  RSPACK: {format: B, success: [0], codes: {0: Accepted, 1: Rejected}}
  SPAACK: {format: B, success: [0], codes: {0: Accepted, 1: InvalidData}}
  SPD: {format: B}
  SPID: {format: A, length: 6}
  SPR: {format: any}
  STRACK: {format: B, codes: {1: {name: NotAllowed}, 2: UnknownStream, 3: UnknownFunction, 4: {name: SecondaryFunction}}}
  STRID: {format: U1}
  TIAACK: {format: B, success: [0], codes: {0: Accepted, 1: TooManySvids, 2: NoMoreTraces, 3: InvalidPeriod, 4: UnknownSvid, 5: InvalidRepgsz}}
  TIACK: {format: B, success: [0], codes: {0: Accepted, 1: NotDone}}
  TIME: {format: A, clock: [16, 12, iso]}
  TOTSMP: {format: [A, integer]}
  TRID: {format: [A, integer]}
  UPPERDB: {format: [A, BOOLEAN, integer, float]}
  VLAACK: {format: B, success: [0], codes: {0: Accepted, 1: DefinitionError, 2: CannotPerformNow}}
  ACCESSMODE: {format: U1, codes: {0: {name: Manual}, 1: {name: Auto}}}
  CAACK: {format: U1, success: [0, 4], codes: {0: Done, 1: InvalidCommand, 2: CannotPerformNow, 3: {name: InvalidData}, 4: {name: WillFinishLater}, 5: {name: InvalidState}, 6: {name: DoneWithErrors}}}
  CARRIERACTION: {format: A}
  CARRIERID: {format: A}
  CARRIERSPEC: {format: A}
  CATTRDATA: {format: any}
  CATTRID: {format: [A, unsigned]}
  DATA: {format: A}
  DATASEG: {format: A}
  LOCID: {format: A}
  PARAMNAME: {format: A}
  PARAMVAL: {format: [A, B, BOOLEAN, integer, float]}
  PGRPACTION: {format: A}
  PORTACTION: {format: A}
  PORTGRPNAME: {format: A}
  PTN: {format: U1, accept: B}
  ACKA: {format: BOOLEAN}
  ACKC5: {format: B, success: [0], codes: {0: Accepted}}
  ALCD: {format: B, length: 1}
  ALED: {format: B, codes: {0x00: Disable, 0x80: Enable}}
  ALID: {format: integer}
  ALTX: {format: A, length: [0, 120]}
  EXID: {format: A, length: [0, 20]}
  EXMESSAGE: {format: A}
  EXRECVRA: {format: A, length: [0, 40]}
  EXTYPE: {format: A}
  TIMESTAMP: {format: A, clock: [16, 12, iso]}
  ACKC6: {format: B, success: [0], codes: {0: Accepted}}
  DSID: {format: [A, integer]}
  DVNAME: {format: [A, integer]}
  DVVAL: {format: any}
  GRANT6: {format: B, success: [0], codes: {0: Granted, 1: {name: Busy}, 2: {name: NotInterested}}}
  LINKID: {format: U4}
  OPID: {format: unsigned}
  PFCD: {format: B, length: 1}
  RCPATTRDATA: {format: any}
  RCPATTRID: {format: A}
  RCPSPEC: {format: A}
  RMACK: {format: U1, success: [0, 3], codes: {0: Done, 1: CannotPerform, 2: DoneWithErrors, 3: {name: WillFinishLater}, 4: {name: NoSuchRequest}}}
  RMCHGSTAT: {format: U4, accept: unsigned, codes: {0: Unchanged, 1: Created, 2: Updated, 3: Stored, 4: Replaced, 5: Deleted, 6: Copied, 7: Renamed, 8: Unprotected, 9: Protected, 10: Verified, 11: Linked, 12: Unlinked, 13: Certified, 14: Decertified, 15: Selected, 16: Deselected}}
  RSDA: {format: B, success: [0], codes: {0: Accepted, 1: {name: Busy}, 2: NothingSpooled}}
  RSDC: {format: U1, codes: {0: Transmit, 1: {name: Purge}}}
  SMPLN: {format: integer}
  STIME: {format: A, clock: [16, 12, iso]}
  V: {format: any}
  ACKC7: {format: B, success: [0, 6], codes: {0: Accepted, 1: PermissionNotGranted, 2: LengthError, 3: {name: MatrixOverflow}, 4: PpidNotFound, 5: ModeUnsupported, 6: {name: WillFinishLater}}}
  ACKC7A: {format: U1, accept: I1, success: [0], codes: {0: Accepted, 1: {name: WrongMdln}, 2: {name: WrongSoftrev}, 3: InvalidCcode, 4: InvalidPparm, 5: {name: DescribedInText}}}
  CCODE: {format: [A, I2, I4, U2, U4]}
  DSNAME: {format: A, length: [0, 50]}
  ERRW7: {format: A}
  FRMLEN: {format: integer}
  MMODE: {format: B, codes: {1: {name: HostSource}, 2: {name: LocalSource}, 3: {name: HostImmediate}}}
  PPARM: {format: [A, BOOLEAN, integer, float]}
  PPBODY: {format: [B, A, integer]}
  PPGNT: {format: B, success: [0], codes: {0: Granted, 1: {name: AlreadyHave}, 2: NoSpace, 3: InvalidPpid, 4: {name: Busy}, 5: WillNotAccept}}
  SEQNUM: {format: integer}
  UNFLEN: {format: integer}
  ACDS: {format: [U2, I2]}
  BCDS: {format: [U2, I2]}
  BLKDEF: {format: I1, accept: U1, range: [-1, 1]}
  BYTMAX: {format: integer}
  CMDMAX: {format: integer}
  CNAME: {format: A, length: [0, 16]}
  IACDS: {format: [U2, I2]}
  IBCDS: {format: [U2, I2]}
  LLIM: {format: [integer, float]}
  NACDS: {format: [U2, I2]}
  NBCDS: {format: [U2, I2]}
  PDFLT: {format: [A, BOOLEAN, integer, float]}
  PMAX: {format: integer}
  PNAME: {format: A, length: [0, 16]}
  RESC: {format: U1, accept: I1, codes: {1: {name: Absolute}, 2: {name: SignificantDigits}}}
  RESV: {format: [integer, float]}
  RQCMD: {format: BOOLEAN}
  RQPAR: {format: BOOLEAN}
  STEMP: {format: A}
  ULIM: {format: [integer, float]}
  EDID: {format: [A, B, integer]}
  MEXP: {format: A, length: [0, 6]}
  MHEAD: {format: B, length: 10}
  SHEAD: {format: B, length: 10}
  ACKC10: {format: B, success: [0], codes: {0: Accepted, 1: NotDisplayed, 2: TerminalUnavailable}}
  TEXT: {format: [A, B, W, integer]}
  TID: {format: B, length: 1}
  BCEQU: {format: [U1, A]}
  BINLT: {format: [U1, A]}
  COLCT: {format: [unsigned]}
  DATLC: {format: U1}
  DUTMS: {format: A}
  FFROT: {format: U2}
  FNLOC: {format: U2}
  GRNT1: {format: B, success: [0], codes: {0: Granted, 1: {name: Busy}, 2: NoSpace, 3: MapTooLarge, 4: DuplicateId, 5: UnknownMaterial, 6: UnknownMapFormat}}
  IDTYP: {format: B, codes: {0: Wafer, 1: WaferCassette, 2: FilmFrame}}
  MAPER: {format: B, codes: {0: UnknownId, 1: InvalidData, 2: FormatError}}
  MAPFT: {format: B, codes: {0: {name: Row}, 1: {name: Array}, 2: {name: Coordinate}}}
  MDACK: {format: B, success: [0], codes: {0: Received, 1: FormatError, 2: UnknownId, 3: {name: Discard}}}
  MLCL: {format: [unsigned]}
  NULBC: {format: [U1, A]}
  ORLOC: {format: B, codes: {0: Center, 1: UpperRight, 2: UpperLeft, 3: LowerLeft, 4: LowerRight}}
  PRAXI: {format: B, codes: {0: RowsTopIncreasing, 1: RowsTopDecreasing, 2: RowsBottomIncreasing, 3: RowsBottomDecreasing, 4: ColumnsLeftIncreasing, 5: ColumnsLeftDecreasing, 6: ColumnsRightIncreasing, 7: ColumnsRightDecreasing}}
  PRDCT: {format: [unsigned]}
  REFP: {format: [signed]}
  ROWCT: {format: [unsigned]}
  RPSEL: {format: U1}
  RSINF: {format: [signed]}
  SDACK: {format: B, success: [0], codes: {0: Received}}
  SDBIN: {format: B, codes: {0: WithBins, 1: WithoutBins}}
  STRP: {format: [signed]}
  XDIES: {format: [unsigned, float]}
  XYPOS: {format: [signed]}
  YDIES: {format: [unsigned, float]}
  ACKC13: {format: B, success: [0], codes: {0: Accepted, 1: TryLater, 2: UnknownDataSet, 3: IllegalCheckpoint, 4: {name: TooManyOpen}, 5: {name: OpenedTooOften}, 6: {name: NotOpen}, 7: {name: CannotContinue}, 8: {name: EndOfData}, 9: HandleInUse, 10: {name: TransactionPending}}}
  CKPNT: {format: U4}
  FILDAT: {format: [B, A]}
  HANDLE: {format: [integer]}
  READLN: {format: [integer]}
  RECLEN: {format: [integer]}
  RTYPE: {format: U1, accept: integer, codes: {0: {name: Stream}, 1: {name: Discrete}}}
  ATTRRELN: {format: U1, codes: {0: Equal, 1: NotEqual, 2: Less, 3: LessOrEqual, 4: Greater, 5: GreaterOrEqual, 6: {name: Present}, 7: {name: Absent}}}
  DATAACK: {format: B, success: [0], codes: {0: Accepted, 1: UnknownDataid, 2: InvalidParameter}}
  OBJACK: {format: U1, success: [0], codes: {0: Done, 1: {name: Failed}}}
  OBJCMD: {format: U1, codes: {1: Attach, 2: {name: Detach}, 3: Reattach, 4: {name: SetAttributes}}}
  OBJTOKEN: {format: U4}
  SPNAME: {format: A}
  SPVAL: {format: any}
  SVCACK: {format: B, success: [0, 4], codes: {0: Done, 1: UnknownService, 2: CannotPerformNow, 3: InvalidParameter, 4: {name: WillFinishLater}, 5: {name: NotCompleted}, 6: UnknownObject}}
  SVCNAME: {format: A}
  TARGETSPEC: {format: A}
  CTLJOBCMD: {format: U1, codes: {1: Start, 2: Pause, 3: Resume, 4: Cancel, 5: Deselect, 6: Stop, 7: Abort, 8: {name: HeadOfQueue}}}
  CTLJOBID: {format: A}
  MF: {format: B, codes: {1: Wafers, 2: Cassettes, 3: Dies, 4: Boats, 5: Ingots, 6: Leadframes, 7: Lots, 8: Magazines, 9: Packages, 10: Plates, 11: Tubes, 12: WaferFrames, 13: Carriers, 14: Substrates}}
  PRCMDNAME: {format: A}
  PREVENTID: {format: U4, accept: unsigned, codes: {1: WaitingForMaterial, 2: StateChanged}}
  PRJOBID: {format: A}
  PRJOBMILESTONE: {format: U4, accept: unsigned, codes: {1: Setup, 2: Processing, 3: ProcessingComplete, 4: JobComplete, 5: WaitingForStart}}
  PRJOBSPACE: {format: U2}
  PRMTRLORDER: {format: U1, codes: {1: {name: Arrival}, 2: {name: Optimize}, 3: {name: List}}}
  PRPROCESSSTART: {format: BOOLEAN}
  PRRECIPEMETHOD: {format: U1, codes: {1: RecipeOnly, 2: RecipeWithTuning}}
  PRSTATE: {format: U1, codes: {0: {name: Queued}, 1: SettingUp, 2: WaitingForStart, 3: Processing, 4: ProcessComplete, 6: Pausing, 7: Paused, 8: Stopping, 9: Aborting, 10: Stopped, 11: Aborted}}
  RCPPARNM: {format: A, length: [0, 256]}
  RCPPARVAL: {format: [A, B, BOOLEAN, integer, float]}
  SLOTID: {format: U1}
shapes:
  ObjectError: {record: {errcode: ERRCODE, errtext: ERRTEXT}}
  EnhancedParameter: {record: {cpname: CPNAME, cepval: {name: EnhancedValue, one_of: {single: {array: CEPVAL}, several: {list: {array: CEPVAL}}, nested: {list: EnhancedParameter, length: [1, ~]}}}}}
  EnhancedParameterAck: {record: {cpname: CPNAME, cepack: {name: EnhancedValueAck, one_of: {single: CEPACK, several: {list: CEPACK}, nested: {list: EnhancedParameterAck, length: [1, ~]}}}}}
  PortParameter: {record: {paramname: PARAMNAME, value: {name: PortParameterValue, one_of: {single: {array: PARAMVAL}, several: {list: PARAMVAL}}}}}
  AlarmState: {record: {alcd: {optional: ALCD}, alid: ALID, altx: ALTX}}
  RecoveryOutcome: {record: {acka: ACKA, error: {optional: ObjectError}}}
  ReportValues: {record: {rptid: RPTID, values: {list: V}}}
  AnnotatedReportValues: {record: {rptid: RPTID, values: {list: AnnotatedValue}}}
  AnnotatedValue: {record: {vid: VID, v: V}}
  NamedDataSet: {record: {dsid: DSID, values: {list: {name: NamedDataValue, record: {dvname: DVNAME, dvval: DVVAL}}}}}
  ProcessCommand: {record: {ccode: CCODE, pparms: {list: {array: PPARM}}}}
  ProcessMatrixEntry: {record: {ppid: PPID, mids: {list: MID}}}
  ProcessCommandSpec: {record: {ccode: CCODE, cname: CNAME, rqcmd: RQCMD, blkdef: BLKDEF, bcds: {array: BCDS}, ibcds: {array: IBCDS}, nbcds: {array: NBCDS}, acds: {array: ACDS}, iacds: {array: IACDS}, nacds: {array: NACDS}, parameters: {list: ProcessParameterSpec}}}
  ProcessParameterSpec: {one_of: {numeric: {name: NumericParameterSpec, record: {pname: PNAME, rqpar: RQPAR, pdflt: {array: PDFLT}, pmax: PMAX, llim: LLIM, ulim: ULIM, units: UNITS, resc: RESC, resv: RESV}}, text: {name: TextParameterSpec, record: {pname: PNAME, rqpar: RQPAR, pdflt: {array: PDFLT}, pmax: PMAX, stemps: {list: STEMP}}}, boolean: {name: BooleanParameterSpec, record: {pname: PNAME, rqpar: RQPAR, pdflt: {array: PDFLT}, pmax: PMAX}}}}
  WaferRowMap: {record: {mid: MID, idtyp: IDTYP, rows: {list: {name: WaferMapRow, record: {rsinf: {array: RSINF, length: 3}, binlt: {array: BINLT}}}}}}
  WaferArrayMap: {record: {mid: MID, idtyp: IDTYP, strp: {array: STRP, length: 2}, binlt: {array: BINLT}}}
  WaferCoordinateMap: {record: {mid: MID, idtyp: IDTYP, dies: {list: {name: WaferMapDie, record: {xypos: {array: XYPOS, length: 2}, binlt: {array: BINLT}}}}}}
  ObjectAttribute: {record: {attrid: ATTRID, attrdata: ATTRDATA}}
  ObjectStatus: {record: {objack: OBJACK, errors: {list: ObjectError}}}
  ObjectWithAttributes: {record: {objid: OBJID, attributes: {list: ObjectAttribute}}}
  ObjectServiceParameter: {record: {spname: SPNAME, spval: SPVAL}}
  ObjectServiceStatus: {record: {svcack: SVCACK, errors: {list: ObjectError}}}
  JobCommandParameter: {record: {cpname: CPNAME, cpval: CPVAL}}
  MaterialFormat: {one_of: {coded: MF, unit: {format: A}}}
  ProcessJobMaterial: {one_of: {carriers: {list: {name: CarrierSlots, record: {carrierid: CARRIERID, slotids: {list: SLOTID, also: array}}}}, substrates: {list: MID}}}
  ProcessJobRecipe: {record: {prrecipemethod: PRRECIPEMETHOD, rcpspec: RCPSPEC, variables: {list: RecipeVariable}}}
  ProcessJobStatus: {record: {acka: ACKA, errors: {list: ObjectError}}}
  RecipeVariable: {record: {rcpparnm: RCPPARNM, rcpparval: {array: RCPPARVAL}}}
messages:
  S1F1: {name: AreYouThere, from: both, reply: required, blocks: single}
  S1F2: {name: OnLineData, from: both, blocks: single, body: {host: {record: {}}, equipment: {record: {mdln: MDLN, softrev: SOFTREV}}}}
  S1F3: {name: SelectedStatusRequest, from: host, reply: required, body: {list: SVID}, also: array}
  S1F4: {name: SelectedStatusData, from: equipment, blocks: multi, body: {list: SV}}
  S1F5: {name: FormattedStatusRequest, from: host, reply: required, blocks: single, body: SFCD}
  S1F6: {name: FormattedStatusData, from: equipment, blocks: multi, body: {field: status, format: any}}
  S1F7: {name: FixedFormRequest, from: host, reply: required, blocks: single, body: SFCD}
  S1F8: {name: FixedFormData, from: equipment, blocks: multi, body: {field: form, format: any}}
  S1F9: {name: TransferStatusRequest, from: host, reply: required, blocks: single}
  S1F10: {name: TransferStatusData, from: equipment, blocks: multi, body: {field: ports, optional: {name: PortTransferStatus, record: {tsips: {array: TSIP}, tsops: {array: TSOP}}}}}
  S1F11: {name: StatusVariableNamelistRequest, from: host, reply: required, body: {list: SVID}}
  S1F12: {name: StatusVariableNamelist, from: equipment, blocks: multi, body: {field: variables, list: {name: StatusVariableDescription, record: {svid: SVID, svname: SVNAME, units: UNITS}}}}
  S1F13: {name: EstablishCommunicationsRequest, from: both, reply: required, blocks: single, body: {host: {record: {}}, equipment: {record: {mdln: MDLN, softrev: SOFTREV}}}}
  S1F14: {name: EstablishCommunicationsAck, from: both, blocks: single, body: {host: {record: {commack: COMMACK, identity: {record: {}}}}, equipment: {record: {commack: COMMACK, identity: {name: EquipmentIdentity, record: {mdln: MDLN, softrev: SOFTREV}}}}}}
  S1F15: {name: OffLineRequest, from: host, reply: required, blocks: single}
  S1F16: {name: OffLineAck, from: equipment, blocks: single, body: OFLACK}
  S1F17: {name: OnLineRequest, from: host, reply: required, blocks: single}
  S1F18: {name: OnLineAck, from: equipment, blocks: single, body: ONLACK}
  S1F19: {name: AttributeValuesRequest, from: both, reply: required, body: {record: {objtype: OBJTYPE, objids: {list: OBJID}, attrids: {list: ATTRID}}}}
  S1F20: {name: AttributeValuesData, from: both, blocks: multi, body: {record: {objects: {list: {list: ATTRDATA}}, errors: {list: ObjectError}}}}
  S1F21: {name: DataVariableNamelistRequest, from: host, reply: required, body: {list: VID}}
  S1F22: {name: DataVariableNamelist, from: equipment, body: {field: variables, list: {name: DataVariableDescription, record: {vid: VID, dvvalname: DVVALNAME, units: UNITS}}}}
  S1F23: {name: EventNamelistRequest, from: host, reply: required, body: {list: CEID}}
  S1F24: {name: EventNamelist, from: equipment, body: {field: events, list: {name: EventDescription, record: {ceid: CEID, cename: CENAME, vids: {list: VID}}}}}
  S2F1: {name: ServiceProgramLoadInquire, from: both, reply: required, blocks: single, body: {record: {spid: SPID, length: LENGTH}}}
  S2F2: {name: ServiceProgramLoadGrant, from: both, blocks: single, body: GRANT}
  S2F3: {name: ServiceProgramSend, from: both, reply: required, blocks: multi, body: SPD}
  S2F4: {name: ServiceProgramAck, from: both, blocks: single, body: SPAACK}
  S2F5: {name: ServiceProgramRequest, from: both, reply: required, blocks: single, body: SPID}
  S2F6: {name: ServiceProgramData, from: both, blocks: multi, body: {optional: SPD, field: spd}}
  S2F7: {name: ServiceProgramRunSend, from: host, reply: required, blocks: single, body: SPID}
  S2F8: {name: ServiceProgramRunAck, from: equipment, blocks: single, body: CSAACK}
  S2F9: {name: ServiceProgramResultsRequest, from: host, reply: required, blocks: single, body: SPID}
  S2F10: {name: ServiceProgramResultsData, from: equipment, blocks: multi, body: SPR}
  S2F11: {name: ServiceProgramDirectoryRequest, from: both, reply: required, blocks: single}
  S2F12: {name: ServiceProgramDirectoryData, from: both, body: {list: SPID}}
  S2F13: {name: EquipmentConstantRequest, from: host, reply: required, body: {list: ECID}, also: array}
  S2F14: {name: EquipmentConstantData, from: equipment, blocks: multi, body: {field: ecvs, list: {optional: ECV}}}
  S2F15: {name: NewEquipmentConstantSend, from: host, reply: required, body: {field: constants, list: {name: ConstantSetting, record: {ecid: ECID, ecv: ECV}}}}
  S2F16: {name: NewEquipmentConstantAck, from: equipment, blocks: single, body: EAC}
  S2F17: {name: DateTimeRequest, from: both, reply: required, blocks: single}
  S2F18: {name: DateTimeData, from: both, blocks: single, body: {optional: TIME, field: time}}
  S2F19: {name: ResetSend, from: host, reply: required, blocks: single, body: RIC}
  S2F20: {name: ResetAck, from: equipment, blocks: single, body: RAC}
  S2F21: {name: RemoteCommandSend, from: host, reply: optional, blocks: single, body: RCMD}
  S2F22: {name: RemoteCommandAck, from: equipment, blocks: single, body: CMDA}
  S2F23: {name: TraceInitializeSend, from: host, reply: required, blocks: multi, body: {record: {trid: TRID, dsper: DSPER, totsmp: TOTSMP, repgsz: REPGSZ, svids: {list: SVID, also: array}}}}
  S2F24: {name: TraceInitializeAck, from: equipment, blocks: single, body: TIAACK}
  S2F25: {name: LoopbackRequest, from: both, reply: required, body: ABS}
  S2F26: {name: LoopbackData, from: both, body: ABS}
  S2F27: {name: InitiateProcessingRequest, from: host, reply: required, body: {record: {loc: LOC, ppid: {optional: PPID}, mids: {list: MID}}}}
  S2F28: {name: InitiateProcessingAck, from: equipment, blocks: single, body: CMDA}
  S2F29: {name: EquipmentConstantNamelistRequest, from: host, reply: required, body: {list: ECID}}
  S2F30: {name: EquipmentConstantNamelist, from: equipment, blocks: multi, body: {field: constants, list: {name: ConstantDescription, record: {ecid: ECID, ecname: ECNAME, ecmin: ECMIN, ecmax: ECMAX, ecdef: ECDEF, units: UNITS}}}}
  S2F31: {name: DateTimeSetRequest, from: host, reply: required, blocks: single, body: TIME}
  S2F32: {name: DateTimeSetAck, from: equipment, blocks: single, body: TIACK}
  S2F33: {name: DefineReport, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, reports: {list: {name: ReportDefinition, record: {rptid: RPTID, vids: {list: VID}}}}}}}
  S2F34: {name: DefineReportAck, from: equipment, blocks: single, body: DRACK}
  S2F35: {name: LinkEventReport, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, links: {list: {name: EventReportLink, record: {ceid: CEID, rptids: {list: RPTID}}}}}}}
  S2F36: {name: LinkEventReportAck, from: equipment, blocks: single, body: LRACK}
  S2F37: {name: EnableEventReport, from: host, reply: required, body: {record: {ceed: CEED, ceids: {list: CEID}}}}
  S2F38: {name: EnableEventReportAck, from: equipment, blocks: single, body: ERACK}
  S2F39: {name: ControlMultiBlockInquire, from: host, reply: required, blocks: single, body: {record: {dataid: DATAID, datalength: DATALENGTH}}}
  S2F40: {name: ControlMultiBlockGrant, from: equipment, blocks: single, body: GRANT}
  S2F41: {name: HostCommandSend, from: host, reply: required, body: {record: {rcmd: RCMD, parameters: {list: {name: CommandParameter, record: {cpname: CPNAME, cpval: CPVAL}}}}}}
  S2F42: {name: HostCommandAck, from: equipment, body: {record: {hcack: HCACK, parameters: {list: {name: CommandParameterAck, record: {cpname: CPNAME, cpack: CPACK}}}}}}
  S2F43: {name: ResetSpooling, from: host, reply: required, body: {field: streams, list: {name: SpooledStream, record: {strid: STRID, fcnids: {list: FCNID}}}}}
  S2F44: {name: ResetSpoolingAck, from: equipment, blocks: multi, body: {record: {rspack: RSPACK, streams: {list: {name: SpooledStreamAck, record: {strid: STRID, strack: STRACK, fcnids: {list: FCNID}}}}}}}
  S2F45: {name: DefineVariableLimits, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, variables: {list: {name: VariableLimitsDefinition, record: {vid: VID, limits: {list: {name: LimitDefinition, record: {limitid: LIMITID, deadband: {optional: {name: LimitDeadband, record: {upperdb: UPPERDB, lowerdb: LOWERDB}}}}}}}}}}}}
  S2F46: {name: DefineVariableLimitsAck, from: equipment, blocks: multi, body: {record: {vlaack: VLAACK, variables: {list: {name: VariableLimitsAck, record: {vid: VID, lvack: LVACK, limit: {optional: {name: LimitRefusal, record: {limitid: LIMITID, limitack: LIMITACK}}}}}}}}}
  S2F47: {name: VariableLimitsRequest, from: host, reply: required, body: {list: VID}}
  S2F48: {name: VariableLimitsData, from: equipment, blocks: multi, body: {field: variables, list: {name: VariableLimitsDescription, record: {vid: VID, attributes: {optional: {name: LimitAttributes, record: {units: UNITS, limitmin: LIMITMIN, limitmax: LIMITMAX, limits: {list: {name: LimitDescription, record: {limitid: LIMITID, upperdb: UPPERDB, lowerdb: LOWERDB}}}}}}}}}}
  S2F49: {name: EnhancedCommandSend, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, objspec: {item: OBJSPEC}, rcmd: RCMD, parameters: {list: EnhancedParameter}}}}
  S2F50: {name: EnhancedCommandAck, from: equipment, blocks: multi, body: {record: {hcack: HCACK, parameters: {list: EnhancedParameterAck}}}}
  S3F15: {name: MaterialMultiBlockInquire, from: host, reply: required, blocks: single, body: {record: {dataid: DATAID, datalength: DATALENGTH}}}
  S3F16: {name: MaterialMultiBlockGrant, from: equipment, blocks: single, body: GRANT}
  S3F17: {name: CarrierActionRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, carrieraction: CARRIERACTION, carrierid: {optional: CARRIERID}, ptn: {optional: PTN}, attributes: {list: {name: CarrierAttribute, record: {cattrid: CATTRID, cattrdata: CATTRDATA}}}}}}
  S3F18: {name: CarrierActionAck, from: equipment, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S3F19: {name: CancelAllCarrierOutRequest, from: host, reply: required, blocks: single}
  S3F20: {name: CancelAllCarrierOutAck, from: equipment, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S3F21: {name: PortGroupDefine, from: host, reply: required, blocks: single, body: {record: {portgrpname: PORTGRPNAME, accessmode: ACCESSMODE, ptns: {list: PTN}}}}
  S3F22: {name: PortGroupDefineAck, from: equipment, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S3F23: {name: PortGroupActionRequest, from: host, reply: required, body: {record: {pgrpaction: PGRPACTION, portgrpname: PORTGRPNAME, parameters: {list: PortParameter}}}}
  S3F24: {name: PortGroupActionAck, from: equipment, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S3F25: {name: PortActionRequest, from: host, reply: required, body: {record: {portaction: PORTACTION, ptn: PTN, parameters: {list: PortParameter}}}}
  S3F26: {name: PortActionAck, from: equipment, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S3F27: {name: ChangeAccessRequest, from: host, reply: required, blocks: single, body: {record: {accessmode: ACCESSMODE, ptns: {list: PTN}}}}
  S3F28: {name: ChangeAccessAck, from: equipment, body: {record: {caack: CAACK, errors: {list: {name: PortAccessError, record: {ptn: PTN, errcode: ERRCODE, errtext: ERRTEXT}}}}}}
  S3F29: {name: CarrierTagReadRequest, from: host, reply: required, blocks: single, body: {record: {locid: {optional: LOCID}, carrierspec: {optional: CARRIERSPEC}, dataseg: {optional: DATASEG}, datalength: {optional: DATALENGTH}}}}
  S3F30: {name: CarrierTagReadData, from: equipment, body: {record: {data: {optional: DATA}, status: {name: CarrierTagStatus, record: {caack: CAACK, errors: {list: ObjectError}}}}}}
  S3F31: {name: CarrierTagWriteRequest, from: host, reply: required, body: {record: {locid: {optional: LOCID}, carrierspec: {optional: CARRIERSPEC}, dataseg: {optional: DATASEG}, datalength: {optional: DATALENGTH}, data: DATA}}}
  S3F32: {name: CarrierTagWriteAck, from: equipment, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S5F1: {name: AlarmReportSend, from: equipment, reply: optional, blocks: single, body: {record: {alcd: ALCD, alid: ALID, altx: ALTX}}}
  S5F2: {name: AlarmReportAck, from: host, blocks: single, body: ACKC5}
  S5F3: {name: EnableAlarmSend, from: host, reply: optional, blocks: single, body: {record: {aled: ALED, alid: {optional: ALID}}}}
  S5F4: {name: EnableAlarmAck, from: equipment, blocks: single, body: ACKC5}
  S5F5: {name: ListAlarmsRequest, from: host, reply: required, body: {array: ALID, field: alids, also: list}}
  S5F6: {name: ListAlarmsData, from: equipment, blocks: multi, body: {list: AlarmState, field: alarms}}
  S5F7: {name: ListEnabledAlarmsRequest, from: host, reply: required, blocks: single}
  S5F8: {name: ListEnabledAlarmsData, from: equipment, blocks: multi, body: {list: AlarmState, field: alarms}}
  S5F9: {name: ExceptionPostNotify, from: equipment, reply: optional, body: {record: {timestamp: TIMESTAMP, exid: EXID, extype: EXTYPE, exmessage: EXMESSAGE, exrecvras: {list: EXRECVRA}}}}
  S5F10: {name: ExceptionPostConfirm, from: host, blocks: single}
  S5F11: {name: ExceptionClearNotify, from: equipment, reply: optional, body: {record: {timestamp: TIMESTAMP, exid: EXID, extype: EXTYPE, exmessage: EXMESSAGE}}}
  S5F12: {name: ExceptionClearConfirm, from: host, blocks: single}
  S5F13: {name: ExceptionRecoverRequest, from: host, reply: required, blocks: single, body: {record: {exid: EXID, exrecvra: EXRECVRA}}}
  S5F14: {name: ExceptionRecoverAck, from: equipment, blocks: single, body: {record: {exid: EXID, outcome: RecoveryOutcome}}}
  S5F15: {name: RecoveryCompleteNotify, from: equipment, reply: optional, blocks: single, body: {record: {timestamp: TIMESTAMP, exid: EXID, outcome: RecoveryOutcome}}}
  S5F16: {name: RecoveryCompleteConfirm, from: host, blocks: single}
  S5F17: {name: RecoveryAbortRequest, from: host, reply: required, blocks: single, body: EXID}
  S5F18: {name: RecoveryAbortAck, from: equipment, blocks: single, body: {record: {exid: EXID, outcome: RecoveryOutcome}}}
  S6F1: {name: TraceDataSend, from: equipment, reply: optional, blocks: multi, body: {record: {trid: TRID, smpln: SMPLN, stime: {optional: STIME}, values: {list: SV}}}}
  S6F2: {name: TraceDataAck, from: host, blocks: single, body: ACKC6}
  S6F3: {name: DiscreteVariableSend, from: equipment, reply: optional, blocks: multi, body: {record: {dataid: DATAID, ceid: CEID, data_sets: {list: NamedDataSet}}}}
  S6F4: {name: DiscreteVariableAck, from: host, blocks: single, body: ACKC6}
  S6F5: {name: MultiBlockReportInquire, from: equipment, reply: required, blocks: single, body: {record: {dataid: DATAID, datalength: DATALENGTH}}}
  S6F6: {name: MultiBlockReportGrant, from: host, blocks: single, body: GRANT6}
  S6F7: {name: DataTransferRequest, from: host, reply: required, blocks: single, body: DATAID}
  S6F8: {name: DataTransferData, from: equipment, blocks: multi, body: {field: data, optional: {name: StoredEventData, record: {dataid: DATAID, ceid: CEID, data_sets: {list: NamedDataSet}}}}}
  S6F9: {name: FormattedVariableSend, from: equipment, reply: optional, blocks: multi, body: {record: {pfcd: PFCD, dataid: DATAID, ceid: CEID, data_sets: {list: {name: FormattedDataSet, record: {dsid: DSID, dvvals: {list: DVVAL}}}}}}}
  S6F10: {name: FormattedVariableAck, from: host, blocks: single, body: ACKC6}
  S6F11: {name: EventReportSend, from: equipment, reply: required, blocks: multi, body: {record: {dataid: DATAID, ceid: CEID, reports: {list: ReportValues}}}}
  S6F12: {name: EventReportAck, from: host, blocks: single, body: ACKC6}
  S6F13: {name: AnnotatedEventReportSend, from: equipment, reply: required, blocks: multi, body: {record: {dataid: DATAID, ceid: CEID, reports: {list: AnnotatedReportValues}}}}
  S6F14: {name: AnnotatedEventReportAck, from: host, blocks: single, body: ACKC6}
  S6F15: {name: EventReportRequest, from: host, reply: required, blocks: single, body: CEID}
  S6F16: {name: EventReportData, from: equipment, blocks: multi, body: {field: event, optional: {name: ReportedEvent, record: {dataid: DATAID, ceid: CEID, reports: {list: ReportValues}}}}}
  S6F17: {name: AnnotatedEventReportRequest, from: host, reply: required, blocks: single, body: CEID}
  S6F18: {name: AnnotatedEventReportData, from: equipment, blocks: multi, body: {field: event, optional: {name: AnnotatedEvent, record: {dataid: DATAID, ceid: CEID, reports: {list: AnnotatedReportValues}}}}}
  S6F19: {name: IndividualReportRequest, from: host, reply: required, blocks: single, body: RPTID}
  S6F20: {name: IndividualReportData, from: equipment, blocks: multi, body: {list: V, field: values}}
  S6F21: {name: AnnotatedReportRequest, from: host, reply: required, blocks: single, body: RPTID}
  S6F22: {name: AnnotatedReportData, from: equipment, blocks: multi, body: {list: AnnotatedValue, field: values}}
  S6F23: {name: SpooledDataRequest, from: host, reply: required, blocks: single, body: RSDC}
  S6F24: {name: SpooledDataAck, from: equipment, blocks: single, body: RSDA}
  S6F25: {name: NotificationReportSend, from: both, reply: optional, blocks: multi, body: {record: {dataid: DATAID, opid: {optional: OPID}, linkid: {optional: LINKID}, rcpspec: RCPSPEC, rmchgstat: RMCHGSTAT, attributes: {list: {name: RecipeAttribute, record: {rcpattrid: RCPATTRID, rcpattrdata: RCPATTRDATA}}}, outcome: {name: RecipeOutcome, record: {rmack: RMACK, errors: {list: ObjectError}}}}}}
  S6F26: {name: NotificationReportAck, from: both, blocks: single, body: ACKC6}
  S6F27: {name: TraceReportSend, from: equipment, reply: optional, blocks: multi, body: {record: {dataid: DATAID, trid: TRID, samples: {list: {list: ReportValues}}}}}
  S6F28: {name: TraceReportAck, from: host, blocks: single, body: TRID}
  S6F29: {name: TraceReportRequest, from: host, reply: required, blocks: single, body: TRID}
  S6F30: {name: TraceReportData, from: equipment, blocks: multi, body: {record: {trid: TRID, reports: {list: ReportValues}, errcode: {optional: ERRCODE}}}}
  S7F1: {name: ProcessProgramLoadInquire, from: both, reply: required, blocks: single, body: {record: {ppid: PPID, length: LENGTH}}}
  S7F2: {name: ProcessProgramLoadGrant, from: both, blocks: single, body: PPGNT}
  S7F3: {name: ProcessProgramSend, from: both, reply: required, blocks: multi, body: {record: {ppid: PPID, ppbody: {array: PPBODY}}}}
  S7F4: {name: ProcessProgramAck, from: both, blocks: single, body: ACKC7}
  S7F5: {name: ProcessProgramRequest, from: both, reply: required, blocks: single, body: PPID}
  S7F6: {name: ProcessProgramData, from: both, blocks: multi, body: {field: program, optional: {name: UnformattedProgram, record: {ppid: PPID, ppbody: {array: PPBODY}}}}}
  S7F7: {name: ProcessProgramIdRequest, from: equipment, reply: required, blocks: single, body: MID}
  S7F8: {name: ProcessProgramIdData, from: host, blocks: single, body: {field: assignment, optional: {name: ProgramAssignment, record: {ppid: PPID, mid: MID}}}}
  S7F9: {name: ProcessMatrixRequest, from: both, reply: required, blocks: single}
  S7F10: {name: ProcessMatrixData, from: both, blocks: multi, body: {list: ProcessMatrixEntry, field: entries}}
  S7F11: {name: ProcessMatrixUpdateSend, from: host, reply: optional, body: {list: ProcessMatrixEntry, field: entries}}
  S7F12: {name: ProcessMatrixUpdateAck, from: equipment, blocks: single, body: ACKC7}
  S7F13: {name: ProcessMatrixDeleteSend, from: host, reply: optional, body: {list: ProcessMatrixEntry, field: entries}}
  S7F14: {name: ProcessMatrixDeleteAck, from: equipment, blocks: single, body: ACKC7}
  S7F15: {name: MatrixModeSelectSend, from: host, reply: required, blocks: single, body: MMODE}
  S7F16: {name: MatrixModeSelectAck, from: equipment, blocks: single, body: ACKC7}
  S7F17: {name: DeleteProcessProgramSend, from: host, reply: required, body: {list: PPID}}
  S7F18: {name: DeleteProcessProgramAck, from: equipment, blocks: single, body: ACKC7}
  S7F19: {name: ProcessProgramDirectoryRequest, from: host, reply: required, blocks: single, also: empty_list}
  S7F20: {name: ProcessProgramDirectoryData, from: equipment, blocks: multi, body: {list: PPID}}
  S7F21: {name: ProcessCapabilitiesRequest, from: host, reply: required, blocks: single}
  S7F22: {name: ProcessCapabilitiesData, from: equipment, blocks: multi, body: {record: {mdln: MDLN, softrev: SOFTREV, cmdmax: CMDMAX, bytmax: BYTMAX, commands: {list: ProcessCommandSpec}}}}
  S7F23: {name: FormattedProgramSend, from: both, reply: required, blocks: multi, body: {record: {ppid: PPID, mdln: MDLN, softrev: SOFTREV, commands: {list: ProcessCommand}}}}
  S7F24: {name: FormattedProgramAck, from: both, blocks: single, body: ACKC7}
  S7F25: {name: FormattedProgramRequest, from: both, reply: required, blocks: single, body: PPID}
  S7F26: {name: FormattedProgramData, from: both, blocks: multi, body: {field: program, optional: {name: FormattedProgram, record: {ppid: PPID, mdln: MDLN, softrev: SOFTREV, commands: {list: ProcessCommand}}}}}
  S7F27: {name: ProgramVerificationSend, from: equipment, reply: required, body: {record: {ppid: PPID, errors: {list: {name: ProgramVerificationError, record: {ackc7a: ACKC7A, seqnum: SEQNUM, errw7: ERRW7}}}}}}
  S7F28: {name: ProgramVerificationAck, from: host, blocks: single}
  S7F29: {name: ProgramVerificationInquire, from: equipment, reply: required, blocks: single, body: LENGTH}
  S7F30: {name: ProgramVerificationGrant, from: host, blocks: single, body: PPGNT}
  S7F31: {name: VerificationRequestSend, from: host, reply: required, blocks: multi, body: {record: {ppid: PPID, mdln: MDLN, softrev: SOFTREV, commands: {list: ProcessCommand}}}}
  S7F32: {name: VerificationRequestAck, from: equipment, blocks: single, body: ACKC7}
  S7F33: {name: ProgramAvailabilityRequest, from: both, reply: required, blocks: single, body: PPID}
  S7F34: {name: ProgramAvailabilityData, from: both, blocks: single, body: {record: {ppid: PPID, unflen: UNFLEN, frmlen: FRMLEN}}}
  S7F35: {name: ProgramForMaterialRequest, from: both, reply: required, blocks: single, body: MID}
  S7F36: {name: ProgramForMaterialData, from: both, blocks: multi, body: {field: program, optional: {name: MaterialProgram, record: {mid: MID, ppid: PPID, ppbody: {array: PPBODY}}}}}
  S7F37: {name: LargeProgramSend, from: both, reply: required, blocks: single, body: DSNAME}
  S7F38: {name: LargeProgramAck, from: both, blocks: single, body: ACKC7}
  S7F39: {name: LargeFormattedProgramSend, from: both, reply: required, blocks: single, body: DSNAME}
  S7F40: {name: LargeFormattedProgramAck, from: both, blocks: single, body: ACKC7}
  S7F41: {name: LargeProgramRequest, from: both, reply: required, blocks: single, body: DSNAME}
  S7F42: {name: LargeProgramRequestAck, from: both, blocks: single, body: ACKC7}
  S7F43: {name: LargeFormattedProgramRequest, from: both, reply: required, blocks: single, body: DSNAME}
  S7F44: {name: LargeFormattedProgramRequestAck, from: both, blocks: single, body: ACKC7}
  S9F1: {name: UnrecognizedDeviceId, from: equipment, reply: none, blocks: single, body: MHEAD}
  S9F3: {name: UnrecognizedStream, from: equipment, reply: none, blocks: single, body: MHEAD}
  S9F5: {name: UnrecognizedFunction, from: equipment, reply: none, blocks: single, body: MHEAD}
  S9F7: {name: IllegalData, from: equipment, reply: none, blocks: single, body: MHEAD}
  S9F9: {name: TransactionTimeout, from: equipment, reply: none, blocks: single, body: SHEAD}
  S9F11: {name: DataTooLong, from: equipment, reply: none, blocks: single, body: MHEAD}
  S9F13: {name: ConversationTimeout, from: equipment, reply: none, blocks: single, body: {record: {mexp: MEXP, edid: EDID}}}
  S10F1: {name: TerminalRequest, from: equipment, reply: optional, body: {record: {tid: TID, text: {array: TEXT}}}}
  S10F2: {name: TerminalRequestAck, from: host, blocks: single, body: ACKC10}
  S10F3: {name: TerminalDisplaySingle, from: host, reply: optional, body: {record: {tid: TID, text: {array: TEXT}}}}
  S10F4: {name: TerminalDisplaySingleAck, from: equipment, blocks: single, body: ACKC10}
  S10F5: {name: TerminalDisplayMulti, from: host, reply: optional, blocks: multi, body: {record: {tid: TID, texts: {list: {array: TEXT}}}}}
  S10F6: {name: TerminalDisplayMultiAck, from: equipment, blocks: single, body: ACKC10}
  S10F7: {name: MultiBlockNotAllowed, from: equipment, reply: none, blocks: single, body: TID}
  S10F9: {name: TerminalBroadcast, from: host, reply: optional, body: {array: TEXT, field: text}}
  S10F10: {name: TerminalBroadcastAck, from: equipment, blocks: single, body: ACKC10}
  S12F1: {name: MapSetupSend, from: equipment, reply: required, body: {record: {mid: MID, idtyp: IDTYP, fnloc: {optional: FNLOC}, ffrot: {optional: FFROT}, orloc: {optional: ORLOC}, rpsel: RPSEL, refps: {list: {array: REFP, length: 2}}, dutms: DUTMS, xdies: XDIES, ydies: YDIES, rowct: ROWCT, colct: COLCT, nulbc: {optional: NULBC}, prdct: {optional: PRDCT}, praxi: PRAXI}}}
  S12F2: {name: MapSetupAck, from: host, blocks: single, body: SDACK}
  S12F3: {name: MapSetupRequest, from: equipment, reply: required, body: {record: {mid: MID, idtyp: IDTYP, mapft: MAPFT, fnloc: {optional: FNLOC}, ffrot: {optional: FFROT}, orloc: {optional: ORLOC}, praxi: PRAXI, bcequ: {array: BCEQU}, nulbc: {optional: NULBC}}}}
  S12F4: {name: MapSetupData, from: host, body: {field: setup, optional: {name: WaferMapSetup, record: {mid: MID, idtyp: IDTYP, fnloc: {optional: FNLOC}, orloc: {optional: ORLOC}, rpsel: RPSEL, refps: {list: {array: REFP, length: 2}}, dutms: DUTMS, xdies: XDIES, ydies: YDIES, rowct: ROWCT, colct: COLCT, prdct: {optional: PRDCT}, bcequ: {array: BCEQU}, nulbc: {optional: NULBC}, mlcl: MLCL}}}}
  S12F5: {name: MapTransmitInquire, from: equipment, reply: required, blocks: single, body: {record: {mid: MID, idtyp: IDTYP, mapft: MAPFT, mlcl: MLCL}}}
  S12F6: {name: MapTransmitGrant, from: host, blocks: single, body: GRNT1}
  S12F7: {name: RowMapSend, from: equipment, reply: required, blocks: multi, body: {shape: WaferRowMap, field: map}}
  S12F8: {name: RowMapAck, from: host, blocks: single, body: MDACK}
  S12F9: {name: ArrayMapSend, from: equipment, reply: required, blocks: multi, body: {shape: WaferArrayMap, field: map}}
  S12F10: {name: ArrayMapAck, from: host, blocks: single, body: MDACK}
  S12F11: {name: CoordinateMapSend, from: equipment, reply: required, blocks: multi, body: {shape: WaferCoordinateMap, field: map}}
  S12F12: {name: CoordinateMapAck, from: host, blocks: single, body: MDACK}
  S12F13: {name: RowMapRequest, from: equipment, reply: required, blocks: single, body: {record: {mid: MID, idtyp: IDTYP}}}
  S12F14: {name: RowMapData, from: host, blocks: multi, body: {shape: WaferRowMap, field: map}}
  S12F15: {name: ArrayMapRequest, from: equipment, reply: required, blocks: single, body: {record: {mid: MID, idtyp: IDTYP}}}
  S12F16: {name: ArrayMapData, from: host, blocks: multi, body: {optional: WaferArrayMap, field: map}}
  S12F17: {name: CoordinateMapRequest, from: equipment, reply: required, blocks: single, body: {record: {mid: MID, idtyp: IDTYP, sdbin: SDBIN}}}
  S12F18: {name: CoordinateMapData, from: host, blocks: multi, body: {optional: WaferCoordinateMap, field: map}}
  S12F19: {name: MapErrorReport, from: both, reply: none, blocks: single, body: {record: {maper: MAPER, datlc: DATLC}}}
  S13F1: {name: DataSetOffer, from: both, reply: required, blocks: single, body: {record: {dsname: DSNAME}}}
  S13F2: {name: DataSetOfferAck, from: both, blocks: single, body: {record: {dsname: DSNAME, ackc13: ACKC13}}}
  S13F3: {name: DataSetOpenRequest, from: both, reply: required, blocks: single, body: {record: {handle: HANDLE, dsname: DSNAME, ckpnt: CKPNT}}}
  S13F4: {name: DataSetOpenData, from: both, blocks: single, body: {record: {handle: HANDLE, dsname: DSNAME, ackc13: ACKC13, rtype: RTYPE, reclen: RECLEN}}}
  S13F5: {name: DataSetReadRequest, from: both, reply: required, blocks: single, body: {record: {handle: HANDLE, readln: READLN}}}
  S13F6: {name: DataSetReadData, from: both, blocks: multi, body: {record: {handle: HANDLE, ackc13: ACKC13, ckpnt: CKPNT, fildats: {list: FILDAT}}}}
  S13F7: {name: DataSetCloseRequest, from: both, reply: required, blocks: single, body: {record: {handle: HANDLE}}}
  S13F8: {name: DataSetCloseAck, from: both, blocks: single, body: {record: {handle: HANDLE, ackc13: ACKC13}}}
  S13F9: {name: DataSetResetRequest, from: both, reply: required, blocks: single}
  S13F10: {name: DataSetResetAck, from: both, blocks: single}
  S14F1: {name: GetAttrRequest, from: both, reply: required, body: {record: {objspec: {optional: OBJSPEC}, objtype: {optional: OBJTYPE}, objids: {list: OBJID}, filters: {list: {name: ObjectFilter, record: {attrid: ATTRID, attrdata: ATTRDATA, attrreln: {optional: ATTRRELN}}}}, attrids: {list: ATTRID}}}}
  S14F2: {name: GetAttrData, from: both, blocks: multi, body: {record: {objects: {list: ObjectWithAttributes}, status: ObjectStatus}}}
  S14F3: {name: SetAttrRequest, from: both, reply: required, body: {record: {objspec: {optional: OBJSPEC}, objtype: OBJTYPE, objids: {list: OBJID}, attributes: {list: ObjectAttribute}}}}
  S14F4: {name: SetAttrData, from: both, blocks: multi, body: {record: {objects: {list: ObjectWithAttributes}, status: ObjectStatus}}}
  S14F5: {name: GetTypeRequest, from: both, reply: required, blocks: single, body: {optional: OBJSPEC, field: objspec}}
  S14F6: {name: GetTypeData, from: both, body: {record: {objtypes: {list: OBJTYPE}, status: ObjectStatus}}}
  S14F7: {name: GetAttrNameRequest, from: both, reply: required, body: {record: {objspec: {optional: OBJSPEC}, objtypes: {list: OBJTYPE}}}}
  S14F8: {name: GetAttrNameData, from: both, blocks: multi, body: {record: {types: {list: {name: ObjectTypeAttributes, record: {objtype: OBJTYPE, attrids: {list: ATTRID}}}}, status: ObjectStatus}}}
  S14F9: {name: CreateObjectRequest, from: both, reply: required, blocks: multi, body: {record: {objspec: {optional: OBJSPEC}, objtype: OBJTYPE, attributes: {list: ObjectAttribute}}}}
  S14F10: {name: CreateObjectAck, from: both, blocks: multi, body: {record: {objspec: {optional: OBJSPEC}, attributes: {list: ObjectAttribute}, status: ObjectStatus}}}
  S14F11: {name: DeleteObjectRequest, from: both, reply: required, body: {record: {objspec: OBJSPEC, attributes: {list: ObjectAttribute}}}}
  S14F12: {name: DeleteObjectAck, from: both, blocks: multi, body: {record: {attributes: {list: ObjectAttribute}, status: ObjectStatus}}}
  S14F13: {name: AttachObjectRequest, from: both, reply: required, blocks: multi, body: {record: {objspec: OBJSPEC, attributes: {list: ObjectAttribute}}}}
  S14F14: {name: AttachObjectAck, from: both, blocks: multi, body: {record: {objtoken: OBJTOKEN, attributes: {list: ObjectAttribute}, status: ObjectStatus}}}
  S14F15: {name: AttachedObjectActionRequest, from: both, reply: required, blocks: multi, body: {record: {objspec: OBJSPEC, objcmd: OBJCMD, objtoken: OBJTOKEN, attributes: {list: ObjectAttribute}}}}
  S14F16: {name: AttachedObjectActionAck, from: both, blocks: multi, body: {record: {attributes: {list: ObjectAttribute}, status: ObjectStatus}}}
  S14F17: {name: SupervisedObjectActionRequest, from: both, reply: required, body: {record: {objspec: OBJSPEC, objcmd: OBJCMD, targetspec: TARGETSPEC, attributes: {list: ObjectAttribute}}}}
  S14F18: {name: SupervisedObjectActionAck, from: both, blocks: multi, body: {record: {attributes: {list: ObjectAttribute}, status: ObjectStatus}}}
  S14F19: {name: ObjectServiceRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, opid: OPID, objspec: {optional: OBJSPEC}, svcname: SVCNAME, parameters: {list: ObjectServiceParameter}}}}
  S14F20: {name: ObjectServiceAck, from: equipment, blocks: multi, body: {field: outcome, name: ObjectServiceOutcome, one_of: {current: {name: ObjectServiceReply, record: {svcack: SVCACK, linkid: LINKID, parameters: {list: ObjectServiceParameter}, status: ObjectServiceStatus}}, legacy: {name: LegacyObjectServiceReply, record: {svcack: SVCACK, linkid: LINKID, parameters: {list: ObjectServiceParameter}}}}}}
  S14F21: {name: ObjectServiceCompletion, from: equipment, reply: required, blocks: multi, body: {record: {dataid: DATAID, opid: OPID, linkid: LINKID, parameters: {list: ObjectServiceParameter}, status: ObjectServiceStatus}}}
  S14F22: {name: ObjectServiceCompletionAck, from: host, blocks: single, body: DATAACK}
  S14F23: {name: ObjectMultiBlockInquire, from: both, reply: required, blocks: single, body: {record: {dataid: DATAID, datalength: DATALENGTH}}}
  S14F24: {name: ObjectMultiBlockGrant, from: both, blocks: single, body: GRANT}
  S14F25: {name: GetServiceNameRequest, from: both, reply: required, body: {record: {objspec: {optional: OBJSPEC}, objtypes: {list: OBJTYPE}}}}
  S14F26: {name: GetServiceNameData, from: both, body: {record: {types: {list: {name: ObjectTypeServices, record: {objtype: OBJTYPE, svcnames: {list: SVCNAME}}}}, status: ObjectStatus}}}
  S14F27: {name: GetServiceParameterNameRequest, from: both, reply: required, body: {record: {objspec: {optional: OBJSPEC}, objtype: OBJTYPE, svcnames: {list: SVCNAME}}}}
  S14F28: {name: GetServiceParameterNameData, from: both, body: {record: {services: {list: {name: ObjectServiceSignature, record: {svcname: SVCNAME, spnames: {list: SPNAME}}}}, status: ObjectStatus}}}
  S16F1: {name: ProcessJobMultiBlockInquire, from: host, reply: required, blocks: single, body: {record: {dataid: DATAID, datalength: DATALENGTH}}}
  S16F2: {name: ProcessJobMultiBlockGrant, from: equipment, blocks: single, body: GRANT}
  S16F3: {name: ProcessJobCreateRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, mf: MaterialFormat, mids: {list: MID}, recipe: ProcessJobRecipe, prprocessstart: PRPROCESSSTART}}}
  S16F4: {name: ProcessJobCreateAck, from: equipment, body: {record: {prjobid: PRJOBID, status: ProcessJobStatus}}}
  S16F5: {name: ProcessJobCommandRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, prjobid: PRJOBID, prcmdname: PRCMDNAME, parameters: {list: JobCommandParameter}}}}
  S16F6: {name: ProcessJobCommandAck, from: equipment, body: {record: {prjobid: PRJOBID, status: ProcessJobStatus}}}
  S16F7: {name: ProcessJobAlertNotify, from: equipment, reply: optional, body: {record: {timestamp: TIMESTAMP, prjobid: PRJOBID, prjobmilestone: PRJOBMILESTONE, status: ProcessJobStatus}}}
  S16F8: {name: ProcessJobAlertConfirm, from: host, blocks: single}
  S16F9: {name: ProcessJobEventNotify, from: equipment, reply: optional, body: {record: {preventid: PREVENTID, timestamp: TIMESTAMP, prjobid: PRJOBID, values: {list: AnnotatedValue}}}}
  S16F10: {name: ProcessJobEventConfirm, from: host, blocks: single}
  S16F11: {name: ProcessJobCreateEnhancedRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, prjobid: PRJOBID, mf: MaterialFormat, material: ProcessJobMaterial, recipe: ProcessJobRecipe, prprocessstart: PRPROCESSSTART, prpauseevent: {list: CEID}}}}
  S16F12: {name: ProcessJobCreateEnhancedAck, from: equipment, body: {record: {prjobid: PRJOBID, status: ProcessJobStatus}}}
  S16F15: {name: ProcessJobMultiCreateRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, jobs: {list: {name: ProcessJobDefinition, record: {prjobid: PRJOBID, mf: MaterialFormat, material: ProcessJobMaterial, recipe: ProcessJobRecipe, prprocessstart: PRPROCESSSTART, prpauseevent: {list: CEID}}}}}}}
  S16F16: {name: ProcessJobMultiCreateAck, from: equipment, body: {record: {prjobids: {list: PRJOBID}, status: ProcessJobStatus}}}
  S16F17: {name: ProcessJobDequeueRequest, from: host, reply: required, body: {list: PRJOBID}}
  S16F18: {name: ProcessJobDequeueAck, from: equipment, body: {record: {prjobids: {list: PRJOBID}, status: ProcessJobStatus}}}
  S16F19: {name: ProcessJobListRequest, from: host, reply: required, blocks: single}
  S16F20: {name: ProcessJobListData, from: equipment, body: {field: jobs, list: {name: ProcessJobSummary, record: {prjobid: PRJOBID, prstate: PRSTATE}}}}
  S16F21: {name: ProcessJobSpaceRequest, from: host, reply: required, blocks: single}
  S16F22: {name: ProcessJobSpaceData, from: equipment, blocks: single, body: PRJOBSPACE}
  S16F23: {name: SetRecipeVariablesRequest, from: host, reply: required, body: {record: {prjobid: PRJOBID, variables: {list: RecipeVariable}}}}
  S16F24: {name: SetRecipeVariablesAck, from: equipment, body: {record: {acka: ACKA, errors: {list: ObjectError}}}}
  S16F25: {name: SetStartMethodRequest, from: host, reply: required, body: {record: {prjobids: {list: PRJOBID}, prprocessstart: PRPROCESSSTART}}}
  S16F26: {name: SetStartMethodAck, from: equipment, body: {record: {prjobids: {list: PRJOBID}, status: ProcessJobStatus}}}
  S16F27: {name: ControlJobCommandRequest, from: host, reply: required, blocks: single, body: {record: {ctljobid: CTLJOBID, ctljobcmd: CTLJOBCMD, parameter: {optional: JobCommandParameter}}}}
  S16F28: {name: ControlJobCommandAck, from: equipment, blocks: single, body: {record: {acka: ACKA, error: {optional: ObjectError}}}}
  S16F29: {name: SetMaterialOrderRequest, from: host, reply: required, blocks: single, body: PRMTRLORDER}
  S16F30: {name: SetMaterialOrderAck, from: equipment, blocks: single, body: ACKA}
