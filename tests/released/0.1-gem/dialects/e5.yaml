# Recorded from the release, without prose or examples.
version: 1
name: e5
extends: standard
items:
  DSNAME: {length: [0, 200]}
  RCPPARVAL: {format: [L, B, BOOLEAN, A, integer, float]}
  ACKC3: {format: B, success: [0], codes: {0: Accepted}}
  EMID: {format: [A, B], length: [0, 16]}
  INPTN: {format: U1, accept: B}
  JOBACTION: {format: A}
  MIDAC: {format: B, success: [0], codes: {0: Accepted, 1: UnknownPort, 2: PortEmpty}}
  MIDRA: {format: B, success: [0, 2], codes: {0: Included, 1: Withheld, 2: WillSendLater}}
  OUTPTN: {format: U1, accept: B}
  PODID: {format: A}
  QUA: {format: B, length: 1}
  RETICLEID: {format: A}
  RETPLACEINSTR: {format: U1, codes: {0: Place, 1: Skip, 2: Occupied}}
  RETREMOVEINSTR: {format: U1, codes: {0: Remove, 1: Skip}}
  RPMACK: {format: U1, success: [0, 4], codes: {0: Done, 1: UnknownService, 2: CannotPerformNow, 3: UnknownParameter, 4: WillFinishLater, 5: Failed, 6: UnknownObject}}
  TTC: {format: [integer]}
  EQNAME: {format: A, length: [0, 80]}
  HOACK: {format: BOOLEAN}
  HOCANCELACK: {format: U1, success: [0], codes: {0: Accepted, 1: UnknownTransfer, 2: TooLate}}
  HOCMDNAME: {format: A}
  HOHALTACK: {format: U1, success: [0], codes: {0: Accepted, 1: UnknownTransfer}}
  MCINDEX: {format: [unsigned]}
  RRACK: {format: B, success: [0], codes: {0: Accepted, 1: UnknownPort, 2: MaterialAbsent, 3: Busy, 4: NotPermitted}}
  RSACK: {format: B, success: [0], codes: {0: Accepted, 1: UnknownPort, 2: PortOccupied, 3: Busy, 4: NotPermitted}}
  TRACK: {format: BOOLEAN}
  TRATOMICID: {format: [unsigned]}
  TRAUTOSTART: {format: BOOLEAN}
  TRCMDNAME: {format: A}
  TRDIR: {format: U1, codes: {1: Send, 2: Receive}}
  TRJOBID: {format: B}
  TRJOBMS: {format: U1, codes: {1: Started, 2: Complete}}
  TRJOBNAME: {format: A, length: [0, 80]}
  TRLINK: {format: [unsigned]}
  TRLOCATION: {format: [unsigned]}
  TROBJNAME: {format: A}
  TROBJTYPE: {format: [unsigned]}
  TRPORT: {format: [unsigned]}
  TRPTNR: {format: A}
  TRPTPORT: {format: [unsigned]}
  TRRCP: {format: A, length: [0, 80]}
  TRROLE: {format: U1, codes: {1: Primary, 2: Secondary}}
  TRTYPE: {format: U1, codes: {1: Active, 2: Passive}}
  BPD: {format: B}
  EPD: {format: B}
  COLHDR: {format: A, length: [1, 20]}
  TBLACK: {format: U1, success: [0], codes: {0: Done, 1: Failed}}
  TBLCMD: {format: U1, codes: {0: WholeTable, 1: AddRows, 2: AddColumns, 3: ReplaceRows, 4: ReplaceColumns}}
  TBLELT: {format: any}
  TBLID: {format: A}
  TBLTYP: {format: A}
  ACKC15: {format: B, success: [0, 1], codes: {0: Accepted, 1: WillFinishLater, 2: UnknownDataSet, 3: NotPermitted, 4: OtherError}}
  AGENT: {format: A}
  RCPBODY: {format: [B, A, integer]}
  RCPCLASS: {format: A}
  RCPCMD: {format: U1, codes: {5: Delete, 8: Unprotect, 9: Protect, 10: Verify, 11: Link, 12: Unlink, 13: Certify, 14: Decertify, 15: Download, 16: Upload}}
  RCPDEL: {format: U1, codes: {0: Delete, 1: Deselect}}
  RCPDESCLTH: {format: unsigned}
  RCPDESCNM: {format: A}
  RCPDESCTIME: {format: A, clock: 16}
  RCPID: {format: A}
  RCPNAME: {format: A}
  RCPNEWID: {format: A}
  RCPOWCODE: {format: BOOLEAN}
  RCPPARRULE: {format: A, length: [0, 80]}
  RCPRENAME: {format: BOOLEAN}
  RCPSECCODE: {format: B, codes: {1: Generic, 3: GenericAndBody, 4: AllAgents, 7: GenericBodyAndAllAgents, 8: OneAgent, 11: GenericBodyAndOneAgent}}
  RCPSECNM: {format: A}
  RCPSTAT: {format: U1, codes: {0: Missing, 8: Unprotected, 9: Protected}}
  RCPUPDT: {format: BOOLEAN}
  RCPVERS: {format: A}
  RESPEC: {format: A}
  RMCHGTYPE: {format: U4, accept: unsigned, codes: {0: NoChange, 1: Create, 2: Update, 5: Delete, 6: Copy, 7: Rename, 8: Unprotect, 9: Protect, 10: Verify, 11: Link, 12: Unlink, 13: Certify, 14: Decertify, 15: SetGenericAttribute, 16: SetAgentAttribute, 17: SetGenericAndAgentAttributes}}
  RMDATASIZE: {format: unsigned}
  RMGRNT: {format: B, success: [0], codes: {0: Granted, 1: Busy, 2: NoSpace, 3: OnHold}}
  RMNEWNS: {format: A}
  RMNSCMD: {format: U1, codes: {1: Create, 5: Delete}}
  RMNSSPEC: {format: A}
  RMRECSPEC: {format: A}
  RMREQUESTOR: {format: BOOLEAN}
  RMSEGSPEC: {format: A}
  RMSPACE: {format: unsigned}
  DATASRC: {format: A}
  EVNTSRC: {format: A}
  RPTOC: {format: BOOLEAN}
  TRAUTOD: {format: BOOLEAN}
  TRSPER: {format: [float]}
  CONDITION: {format: A}
  SSACK: {format: A}
  SSCMD: {format: A}
  STATUS: {format: A}
  TARGETID: {format: A}
  ITEMACK: {format: B, success: [0], codes: {0: Accepted, 1: InvalidType, 32: SendAgain}}
  ITEMERROR: {format: A, length: [0, 1024]}
  ITEMID: {format: A, length: [0, 256]}
  ITEMINDEX: {format: U4}
  ITEMLENGTH: {format: [U4, U8]}
  ITEMPART: {format: [A, B]}
  ITEMPARTCOUNT: {format: U4}
  ITEMPARTLENGTH: {format: U4}
  ITEMTYPE: {format: A}
  ITEMTYPESUPPORT: {format: U4}
  ITEMVERSION: {format: A}
shapes:
  HandoffStatus: {record: {hoack: HOACK, errors: {list: ObjectError}}}
  TransferJobStatus: {record: {track: TRACK, errors: {list: ObjectError}}}
  RecipeAttributeSection: {record: {rcpsecnm: RCPSECNM, attributes: {list: RecipeAttributeValue}}}
  RecipeAttributeValue: {record: {rcpattrid: RCPATTRID, rcpattrdata: RCPATTRDATA}}
  RecipeChangeRecord: {record: {rcpid: RCPID, rcpnewid: {optional: RCPNEWID}, rmsegspec: RMSEGSPEC, rmchgtype: RMCHGTYPE, opid: OPID, timestamp: TIMESTAMP, rmrequestor: RMREQUESTOR}}
  RecipeRequestStatus: {record: {rmack: RMACK, errors: {list: ObjectError}}}
  RecipeSections: {one_of: {full: {name: FullRecipeSections, record: {generic: {optional: RecipeAttributeSection}, rcpbody: {array: RCPBODY}, agents: {list: RecipeAttributeSection}}}, short: {length: [1, 2], list: {name: RecipeSection, one_of: {generic: RecipeAttributeSection, rcpbody: {array: RCPBODY}, agents: {list: RecipeAttributeSection}}}}}}
  TraceOutcome: {record: {trid: TRID, errcode: {optional: ERRCODE}, errtext: ERRTEXT}}
  SubsystemStatusList: {list: STATUS}
messages:
  S2F51: {name: ReportListRequest, from: host, reply: required}
  S2F52: {name: ReportListData, from: equipment, body: {list: RPTID}}
  S2F53: {name: ReportSetupRequest, from: host, reply: required, body: {list: RPTID}}
  S2F54: {name: ReportSetupData, from: equipment, body: {field: reports, list: {name: ReportDescription, record: {rptid: RPTID, vids: {list: VID}}}}}
  S2F55: {name: EventLinkSetupRequest, from: host, reply: required, body: {list: CEID}}
  S2F56: {name: EventLinkSetupData, from: equipment, body: {field: links, list: {name: EventLinkDescription, record: {ceid: CEID, cename: CENAME, rptids: {list: RPTID}}}}}
  S2F57: {name: EnabledEventListRequest, from: host, reply: required}
  S2F58: {name: EnabledEventListData, from: equipment, body: {list: CEID}}
  S2F59: {name: SpoolSetupRequest, from: host, reply: required}
  S2F60: {name: SpoolSetupData, from: equipment, body: {field: streams, list: {name: SpooledStreamDescription, record: {strid: STRID, fcnids: {list: FCNID}}}}}
  S2F61: {name: TraceListRequest, from: host, reply: required}
  S2F62: {name: TraceListData, from: equipment, body: {list: TRID}}
  S2F63: {name: TraceSetupRequest, from: host, reply: required, body: {list: TRID}}
  S2F64: {name: TraceSetupData, from: equipment, body: {field: traces, list: {name: TraceDescription, record: {trid: TRID, dsper: {optional: DSPER}, totsmp: {optional: TOTSMP}, repgsz: {optional: REPGSZ}, svids: {list: SVID}}}}}
  S3F1: {name: MaterialInventoryRequest, from: host, reply: required, blocks: single}
  S3F2: {name: MaterialInventoryData, from: equipment, blocks: multi, body: {field: inventory, optional: {name: MaterialInventory, record: {mf: MaterialFormat, locations: {list: {name: MaterialAtLocation, record: {loc: LOC, qua: QUA, mid: MID}}}}}}}
  S3F3: {name: RemainingTimeRequest, from: host, reply: required, blocks: single}
  S3F4: {name: RemainingTimeData, from: equipment, blocks: multi, body: {field: forecast, optional: {name: MaterialForecast, record: {mf: MaterialFormat, materials: {list: {name: MaterialRemainingTime, record: {ttc: TTC, qua: QUA, mid: MID}}}}}}}
  S3F5: {name: UnexpectedMaterialSend, from: equipment, reply: optional, blocks: single, body: {record: {mf: MaterialFormat, qua: QUA}}}
  S3F6: {name: UnexpectedMaterialAck, from: host, blocks: single, body: ACKC3}
  S3F7: {name: MissingMaterialSend, from: equipment, reply: optional, blocks: single, body: {record: {mf: MaterialFormat, qua: QUA, mid: MID}}}
  S3F8: {name: MissingMaterialAck, from: host, blocks: single, body: ACKC3}
  S3F9: {name: MaterialAliasSend, from: equipment, reply: required, blocks: single, body: {record: {mid: MID, emid: EMID}}}
  S3F10: {name: MaterialAliasAck, from: host, blocks: single, body: ACKC3}
  S3F11: {name: PortMaterialNameRequest, from: equipment, reply: required, blocks: single, body: PTN}
  S3F12: {name: PortMaterialNameData, from: host, blocks: single, body: {record: {ptn: PTN, midra: MIDRA, mid: {optional: MID}}}}
  S3F13: {name: PortMaterialNameSend, from: host, reply: required, blocks: single, body: {record: {ptn: PTN, mid: {optional: MID}}}}
  S3F14: {name: PortMaterialNameAck, from: equipment, blocks: single, body: MIDAC}
  S3F33: {name: WithdrawPodOutsRequest, from: both, reply: optional, blocks: single}
  S3F34: {name: WithdrawPodOutsAck, from: both, blocks: single, body: {record: {caack: CAACK, errors: {list: ObjectError}}}}
  S3F35: {name: ReticlePodJobRequest, from: both, reply: optional, body: {record: {jobaction: JOBACTION, podid: PODID, inptn: INPTN, outptn: OUTPTN, attributes: {list: ObjectAttribute}, removals: {list: {name: ReticleRemoval, record: {reticleid: RETICLEID, retremoveinstr: RETREMOVEINSTR, attributes: {list: ObjectAttribute}}}}, placements: {list: {name: ReticlePlacement, record: {reticleid: RETICLEID, retplaceinstr: RETPLACEINSTR}}}}}}
  S3F36: {name: ReticlePodJobAck, from: both, body: {record: {rpmack: RPMACK, errors: {list: ObjectError}}}}
  S4F1: {name: MaterialOffer, from: both, reply: required, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F2: {name: MaterialOfferAck, from: both, blocks: single, body: RSACK}
  S4F3: {name: MaterialReceiverReady, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F5: {name: MaterialReceiverDone, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F7: {name: MaterialOfferWithdrawn, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F9: {name: MaterialSenderJam, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F11: {name: MaterialReceiverJam, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F13: {name: MaterialHandshakeTimeout, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F15: {name: MaterialArrivalNotice, from: both, blocks: single, body: {record: {ptn: PTN, mid: MID}}}
  S4F17: {name: MaterialPullRequest, from: both, reply: required, blocks: single, body: {record: {ptn: PTN, mid: {optional: MID}}}}
  S4F18: {name: MaterialPullAck, from: both, blocks: single, body: RRACK}
  S4F19: {name: NewTransferJobRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, job: {name: TransferJobDefinition, record: {trjobname: TRJOBNAME, transfers: {list: {name: AtomicTransfer, record: {trlink: TRLINK, trport: TRPORT, trobjname: TROBJNAME, trobjtype: TROBJTYPE, trrole: TRROLE, trrcp: TRRCP, trptnr: TRPTNR, trptport: TRPTPORT, trdir: TRDIR, trtype: TRTYPE, trlocation: TRLOCATION, trautostart: TRAUTOSTART}}}}}}}}
  S4F20: {name: NewTransferJobAck, from: equipment, blocks: single, body: {record: {trjobid: TRJOBID, tratomicids: {list: TRATOMICID}, status: TransferJobStatus}}}
  S4F21: {name: TransferJobControlRequest, from: host, reply: required, blocks: single, body: {record: {trjobid: TRJOBID, trcmdname: TRCMDNAME, parameters: {list: JobCommandParameter}}}}
  S4F22: {name: TransferJobControlAck, from: equipment, blocks: single, body: {record: {track: TRACK, errors: {list: ObjectError}}}}
  S4F23: {name: TransferJobProgressSend, from: equipment, reply: optional, blocks: single, body: {record: {trjobid: TRJOBID, trjobname: TRJOBNAME, trjobms: TRJOBMS, status: TransferJobStatus}}}
  S4F24: {name: TransferJobProgressAck, from: host, blocks: single}
  S4F25: {name: TransferJobMultiBlockInquire, from: host, reply: required, blocks: single, body: {record: {dataid: DATAID, datalength: DATALENGTH}}}
  S4F26: {name: TransferJobMultiBlockGrant, from: equipment, blocks: single, body: GRANT}
  S4F27: {name: HandoffPrepared, from: both, blocks: single, body: {record: {eqname: EQNAME, transfer: {name: HandoffTransfer, record: {trlink: TRLINK, trport: TRPORT, trobjname: TROBJNAME, trobjtype: TROBJTYPE, trrole: TRROLE, trptnr: TRPTNR, trptport: TRPTPORT, trdir: TRDIR, trtype: TRTYPE, trlocation: TRLOCATION}}}}}
  S4F29: {name: HandoffStepRequest, from: both, blocks: single, body: {record: {trlink: TRLINK, mcindex: MCINDEX, hocmdname: HOCMDNAME, parameters: {list: JobCommandParameter}}}}
  S4F31: {name: HandoffStepResult, from: both, blocks: single, body: {record: {trlink: TRLINK, mcindex: MCINDEX, status: HandoffStatus}}}
  S4F33: {name: HandoffOutcome, from: both, blocks: single, body: {record: {trlink: TRLINK, status: HandoffStatus}}}
  S4F35: {name: HandoffWithdrawRequest, from: both, blocks: single, body: TRLINK}
  S4F37: {name: HandoffWithdrawResult, from: both, blocks: single, body: {record: {trlink: TRLINK, hocancelack: HOCANCELACK}}}
  S4F39: {name: HandoffStopRequest, from: both, blocks: single, body: TRLINK}
  S4F41: {name: HandoffStopResult, from: both, blocks: single, body: {record: {trlink: TRLINK, hohaltack: HOHALTACK}}}
  S8F1: {name: BootImageRequest, from: both, reply: required, blocks: single}
  S8F2: {name: BootImageData, from: both, blocks: multi, body: {optional: BPD, field: bpd}}
  S8F3: {name: ExecutiveImageRequest, from: both, reply: required, blocks: single}
  S8F4: {name: ExecutiveImageData, from: both, blocks: multi, body: EPD}
  S13F11: {name: TableMultiBlockInquire, from: both, reply: required, blocks: single, body: {record: {dataid: DATAID, objspec: OBJSPEC, datalength: DATALENGTH}}}
  S13F12: {name: TableMultiBlockGrant, from: both, blocks: single, body: GRANT}
  S13F13: {name: TableWriteRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, objspec: {optional: OBJSPEC}, tbltyp: TBLTYP, tblid: TBLID, tblcmd: TBLCMD, attributes: {list: ObjectAttribute}, colhdrs: {list: COLHDR}, rows: {list: {list: TBLELT}}}}}
  S13F14: {name: TableWriteAck, from: both, blocks: single, body: {record: {tblack: TBLACK, errors: {list: ObjectError}}}}
  S13F15: {name: TableReadRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, objspec: {optional: OBJSPEC}, tbltyp: TBLTYP, tblid: TBLID, tblcmd: TBLCMD, colhdrs: {list: COLHDR}, keys: {list: TBLELT}}}}
  S13F16: {name: TableReadData, from: both, blocks: multi, body: {record: {tbltyp: TBLTYP, tblid: TBLID, attributes: {list: ObjectAttribute}, colhdrs: {list: COLHDR}, rows: {list: {list: TBLELT}}, status: {name: TableReadStatus, record: {tblack: TBLACK, errors: {list: ObjectError}}}}}}
  S15F1: {name: RecipeMultiBlockInquire, from: both, reply: required, blocks: single, body: {record: {dataid: DATAID, rcpspec: {optional: RCPSPEC}, rmdatasize: RMDATASIZE}}}
  S15F2: {name: RecipeMultiBlockGrant, from: both, blocks: single, body: RMGRNT}
  S15F3: {name: RecipeNamespaceCommandRequest, from: both, reply: required, blocks: single, body: {record: {rmnsspec: RMNSSPEC, rmnscmd: RMNSCMD}}}
  S15F4: {name: RecipeNamespaceCommandAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F5: {name: RenameRecipeNamespaceRequest, from: both, reply: required, blocks: single, body: {record: {rmnsspec: RMNSSPEC, rmnewns: RMNEWNS}}}
  S15F6: {name: RenameRecipeNamespaceAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F7: {name: RecipeFreeSpaceRequest, from: both, reply: required, blocks: single, body: OBJSPEC}
  S15F8: {name: RecipeFreeSpaceData, from: both, blocks: multi, body: {record: {rmspace: RMSPACE, status: RecipeRequestStatus}}}
  S15F9: {name: RecipeProtectionRequest, from: both, reply: required, blocks: single, body: RCPSPEC}
  S15F10: {name: RecipeProtectionData, from: both, blocks: multi, body: {record: {rcpstat: RCPSTAT, rcpvers: {optional: RCPVERS}, status: RecipeRequestStatus}}}
  S15F11: {name: BestRecipeVersionRequest, from: both, reply: required, blocks: single, body: {record: {rmnsspec: RMNSSPEC, rcpclass: {optional: RCPCLASS}, rcpname: RCPNAME, agent: {optional: AGENT}}}}
  S15F12: {name: BestRecipeVersionData, from: both, blocks: multi, body: {record: {agent: {optional: AGENT}, rcpvers: RCPVERS, status: RecipeRequestStatus}}}
  S15F13: {name: WriteRecipeRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rcpupdt: RCPUPDT, rcpspec: RCPSPEC, attributes: {list: RecipeAttributeValue}, rcpbody: {array: RCPBODY}}}}
  S15F14: {name: WriteRecipeAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F15: {name: PutRecipeSectionsRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rcpspec: RCPSPEC, rcpseccode: RCPSECCODE, sections: RecipeSections}}}
  S15F16: {name: PutRecipeSectionsAck, from: both, blocks: multi, body: {record: {rcpseccode: RCPSECCODE, status: RecipeRequestStatus}}}
  S15F17: {name: GetRecipeSectionsRequest, from: both, reply: required, blocks: single, body: {record: {rcpspec: RCPSPEC, rcpseccode: RCPSECCODE}}}
  S15F18: {name: GetRecipeSectionsData, from: both, blocks: multi, body: {record: {sections: RecipeSections, status: RecipeRequestStatus}}}
  S15F19: {name: CopyOrRenameRecipeRequest, from: both, reply: required, blocks: single, body: {record: {rcpspec: RCPSPEC, rcprename: RCPRENAME, rcpnewid: RCPNEWID}}}
  S15F20: {name: CopyOrRenameRecipeAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F21: {name: RecipeCommandRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rcpcmd: RCPCMD, rmnsspec: RMNSSPEC, opid: OPID, agent: {optional: AGENT}, rcpids: {list: RCPID}}}}
  S15F22: {name: RecipeCommandAck, from: both, blocks: multi, body: {record: {agent: {optional: AGENT}, linkid: LINKID, rcpcmd: RCPCMD, status: RecipeRequestStatus}}}
  S15F23: {name: DescribeRecipesRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, objspec: OBJSPEC, rcpids: {list: RCPID}}}}
  S15F24: {name: DescribeRecipesData, from: both, blocks: multi, body: {record: {recipes: {list: {list: {optional: {name: RecipeSectionDescriptor, record: {rcpdescnm: RCPDESCNM, rcpdesctime: RCPDESCTIME, rcpdesclth: RCPDESCLTH}}}}}, status: RecipeRequestStatus}}}
  S15F25: {name: DefineRecipeVariablesRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rmnsspec: RMNSSPEC, agent: AGENT, variables: {list: {name: RecipeVariableDefinition, record: {rcpparnm: RCPPARNM, rcpparval: {array: RCPPARVAL}, rcpparrule: RCPPARRULE}}}}}}
  S15F26: {name: DefineRecipeVariablesAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F27: {name: DownloadRecipeRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, rcpowcode: RCPOWCODE, rcpspec: RCPSPEC, attributes: {list: RecipeAttributeValue}, rcpbody: {array: RCPBODY}}}}
  S15F28: {name: DownloadRecipeAck, from: equipment, blocks: multi, body: {record: {rcpid: {optional: RCPID}, attributes: {list: RecipeAttributeValue}, status: RecipeRequestStatus}}}
  S15F29: {name: VerifyRecipesRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, opid: OPID, respec: {optional: RESPEC}, rcpids: {list: RCPID}}}}
  S15F30: {name: VerifyRecipesAck, from: equipment, blocks: multi, body: {record: {opid: OPID, linkid: LINKID, rcpid: {optional: RCPID}, attributes: {list: RecipeAttributeValue}, status: RecipeRequestStatus}}}
  S15F31: {name: UploadRecipeRequest, from: host, reply: required, blocks: single, body: RCPSPEC}
  S15F32: {name: UploadRecipeData, from: equipment, blocks: multi, body: {record: {rcpspec: RCPSPEC, attributes: {list: RecipeAttributeValue}, rcpbody: {array: RCPBODY}, status: RecipeRequestStatus}}}
  S15F33: {name: SelectRecipesRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, respec: RESPEC, selections: {list: {name: RecipeSelection, record: {rcpid: RCPID, variables: {list: RecipeVariable}}}}}}}
  S15F34: {name: SelectRecipesAck, from: equipment, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F35: {name: DeleteOrDeselectRecipesRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, respec: RESPEC, rcpdel: RCPDEL, rcpids: {list: RCPID}}}}
  S15F36: {name: DeleteOrDeselectRecipesAck, from: equipment, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F37: {name: RecipeChangeApprovalSend, from: both, reply: required, blocks: multi, body: {record: {rmsegspec: RMSEGSPEC, objtoken: OBJTOKEN, rmgrnt: RMGRNT, opid: OPID, rcpid: RCPID, rmchgtype: RMCHGTYPE}}}
  S15F38: {name: RecipeChangeApprovalAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F39: {name: RecipeSegmentRecordRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rmnscmd: RMNSCMD, rmrecspec: RMRECSPEC, rmsegspec: RMSEGSPEC, objtoken: OBJTOKEN}}}
  S15F40: {name: RecipeSegmentRecordAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F41: {name: RecipeChangeRecordRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rmrecspec: RMRECSPEC, objtoken: OBJTOKEN, rmnscmd: RMNSCMD, change: {name: RecipeChangeRecordEdit, one_of: {create: RecipeChangeRecord, delete: {name: RecipeChangeRecordKey, record: {rcpid: RCPID}}}}}}}
  S15F42: {name: RecipeChangeRecordAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F43: {name: RecipeChangeListRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, objspec: OBJSPEC, targetspec: {optional: TARGETSPEC}}}}
  S15F44: {name: RecipeChangeListData, from: both, blocks: multi, body: {record: {changes: {list: RecipeChangeRecord}, status: RecipeRequestStatus}}}
  S15F45: {name: RecipeChangeInquire, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, rcpspec: RCPSPEC, rcpnewid: {optional: RCPNEWID}, rmchgtype: RMCHGTYPE}}}
  S15F46: {name: RecipeChangeGrant, from: both, blocks: single, body: {record: {rmchgtype: RMCHGTYPE, rmgrnt: RMGRNT, opid: OPID}}}
  S15F47: {name: RebuildRecipeNamespaceRequest, from: both, reply: required, blocks: multi, body: {record: {dataid: DATAID, objspec: OBJSPEC, rmnsspec: RMNSSPEC, rmrecspec: {optional: RMRECSPEC}, rmsegspecs: {list: RMSEGSPEC}}}}
  S15F48: {name: RebuildRecipeNamespaceAck, from: both, blocks: multi, body: {record: {rmack: RMACK, errors: {list: ObjectError}}}}
  S15F49: {name: DownloadLargeRecipeRequest, from: host, reply: required, blocks: single, body: {record: {dsname: DSNAME, rcpowcode: RCPOWCODE}}}
  S15F50: {name: DownloadLargeRecipeAck, from: equipment, blocks: single, body: ACKC15}
  S15F51: {name: UploadLargeRecipeRequest, from: host, reply: required, blocks: single, body: DSNAME}
  S15F52: {name: UploadLargeRecipeAck, from: equipment, blocks: single, body: ACKC15}
  S15F53: {name: LargeRecipeCheckSend, from: equipment, reply: required, blocks: multi, body: {record: {rcpspec: {optional: RCPSPEC}, rcpid: {optional: RCPID}, status: RecipeRequestStatus}}}
  S15F54: {name: LargeRecipeCheckAck, from: host, blocks: single}
  S17F1: {name: ReportAddRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: {optional: DATAID}, rptid: {optional: RPTID}, datasrc: {optional: DATASRC}, vids: {list: VID}}}}
  S17F2: {name: ReportAddAck, from: equipment, blocks: single, body: {record: {rptid: {optional: RPTID}, errcode: {optional: ERRCODE}}}}
  S17F3: {name: ReportRemoveRequest, from: host, reply: required, blocks: single, body: {list: RPTID}}
  S17F4: {name: ReportRemoveAck, from: equipment, blocks: single, body: {record: {acka: ACKA, reports: {list: {name: ReportRemovalOutcome, record: {rptid: RPTID, errcode: {optional: ERRCODE}, errtext: ERRTEXT}}}}}}
  S17F5: {name: TraceAddRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, trid: TRID, ceed: CEED, rptids: {list: RPTID}, trsper: TRSPER, options: {optional: {name: TraceOptions, record: {totsmp: {optional: TOTSMP}, repgsz: {optional: REPGSZ}, start_evntsrc: {optional: EVNTSRC}, start_ceid: {optional: CEID}, stop_evntsrc: {optional: EVNTSRC}, stop_ceid: {optional: CEID}, trautod: {optional: TRAUTOD}, rptoc: {optional: RPTOC}}}}}}}
  S17F6: {name: TraceAddAck, from: equipment, blocks: single, body: {record: {trid: TRID, errcode: {optional: ERRCODE}}}}
  S17F7: {name: TraceRemoveRequest, from: host, reply: required, blocks: single, body: {list: TRID}}
  S17F8: {name: TraceRemoveAck, from: equipment, blocks: single, body: {record: {acka: ACKA, traces: {list: TraceOutcome}}}}
  S17F9: {name: ReportAttachRequest, from: host, reply: required, blocks: multi, body: {record: {dataid: DATAID, evntsrc: {optional: EVNTSRC}, ceid: CEID, rptids: {list: RPTID}}}}
  S17F10: {name: ReportAttachAck, from: equipment, blocks: single, body: {record: {evntsrc: {optional: EVNTSRC}, ceid: CEID, errcode: {optional: ERRCODE}}}}
  S17F11: {name: ReportDetachRequest, from: host, reply: required, blocks: single, body: {record: {evntsrc: {optional: EVNTSRC}, ceid: CEID, rptid: RPTID}}}
  S17F12: {name: ReportDetachAck, from: equipment, blocks: single, body: {record: {evntsrc: {optional: EVNTSRC}, ceid: CEID, rptid: RPTID, errcode: {optional: ERRCODE}}}}
  S17F13: {name: TraceClearRequest, from: host, reply: required, blocks: single, body: {list: TRID}}
  S17F14: {name: TraceClearAck, from: equipment, blocks: single, body: {record: {acka: ACKA, traces: {list: TraceOutcome}}}}
  S18F1: {name: SubsystemGetAttrRequest, from: host, reply: required, blocks: single, body: {record: {targetid: TARGETID, attrids: {list: ATTRID}}}}
  S18F2: {name: SubsystemGetAttrData, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, values: {list: ATTRDATA}, status: SubsystemStatusList}}}
  S18F3: {name: SubsystemSetAttrRequest, from: host, reply: required, blocks: single, body: {record: {targetid: TARGETID, attributes: {list: ObjectAttribute}}}}
  S18F4: {name: SubsystemSetAttrAck, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, status: SubsystemStatusList}}}
  S18F5: {name: SubsystemReadRequest, from: host, reply: required, blocks: single, body: {record: {targetid: TARGETID, dataseg: {optional: DATASEG}, datalength: {optional: {item: DATALENGTH, format: U2, accept: integer}}}}}
  S18F6: {name: SubsystemReadData, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, data: {optional: DATA}, status: SubsystemStatusList}}}
  S18F7: {name: SubsystemWriteRequest, from: host, reply: required, blocks: single, body: {record: {targetid: TARGETID, dataseg: {optional: DATASEG}, datalength: {optional: {item: DATALENGTH, format: U2, accept: integer}}, data: DATA}}}
  S18F8: {name: SubsystemWriteAck, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, status: SubsystemStatusList}}}
  S18F9: {name: SubsystemReadIdRequest, from: host, reply: required, blocks: single, body: TARGETID}
  S18F10: {name: SubsystemReadIdData, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, mid: {optional: MID}, status: SubsystemStatusList}}}
  S18F11: {name: SubsystemWriteIdRequest, from: host, reply: required, blocks: single, body: {record: {targetid: TARGETID, mid: MID}}}
  S18F12: {name: SubsystemWriteIdAck, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, status: SubsystemStatusList}}}
  S18F13: {name: SubsystemCommandSend, from: host, reply: required, blocks: single, body: {record: {targetid: TARGETID, sscmd: SSCMD, cpvals: {list: CPVAL}}}}
  S18F14: {name: SubsystemCommandAck, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, status: SubsystemStatusList}}}
  S18F15: {name: SubsystemCodeConditionRequest, from: host, reply: required, blocks: single, body: TARGETID}
  S18F16: {name: SubsystemCodeConditionData, from: equipment, blocks: single, body: {record: {targetid: TARGETID, ssack: SSACK, mid: {optional: MID}, status: SubsystemStatusList, conditions: {list: CONDITION}}}}
  S21F1: {name: WholeItemInquire, from: both, reply: required, body: {record: {itemtype: ITEMTYPE, itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION}}}
  S21F2: {name: WholeItemGrant, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR}}}
  S21F3: {name: WholeItemSend, from: both, reply: required, body: {record: {itemtype: ITEMTYPE, itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION, itemparts: {list: ITEMPART}}}}
  S21F4: {name: WholeItemAck, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR}}}
  S21F5: {name: WholeItemRequest, from: both, reply: required, body: {record: {itemtype: ITEMTYPE, itemid: ITEMID}}}
  S21F6: {name: WholeItemData, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR, itemtype: ITEMTYPE, itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION, itemparts: {list: ITEMPART}}}}
  S21F7: {name: ItemDirectoryRequest, from: both, reply: required, body: ITEMTYPE}
  S21F8: {name: ItemDirectoryData, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR, itemtype: ITEMTYPE, items: {list: {name: StoredItemDescription, record: {itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION}}}}}}
  S21F9: {name: ItemTypeDirectoryRequest, from: both, reply: required}
  S21F10: {name: ItemTypeDirectoryData, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR, itemtypes: {list: ITEMTYPE}}}}
  S21F11: {name: DeleteItemsRequest, from: host, reply: optional, body: {record: {itemtype: ITEMTYPE, itemids: {list: ITEMID}}}}
  S21F12: {name: DeleteItemsAck, from: equipment, body: {record: {itemack: ITEMACK, itemtype: ITEMTYPE, items: {list: {name: ItemDeletionOutcome, record: {itemid: ITEMID, itemack: ITEMACK, itemerror: ITEMERROR}}}}}}
  S21F13: {name: SplitItemInquire, from: both, reply: required, body: {record: {itemtype: ITEMTYPE, itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION, itempartcount: ITEMPARTCOUNT}}}
  S21F14: {name: SplitItemGrant, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR}}}
  S21F15: {name: SplitItemRequest, from: both, reply: required, body: {record: {itemtype: ITEMTYPE, itemid: ITEMID}}}
  S21F16: {name: SplitItemRequestAck, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR, itemtype: ITEMTYPE, itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION, itempartcount: ITEMPARTCOUNT}}}
  S21F17: {name: ItemPartSend, from: both, reply: required, body: {record: {itemtype: ITEMTYPE, itemid: ITEMID, itemlength: ITEMLENGTH, itemversion: ITEMVERSION, itemindex: ITEMINDEX, itempartcount: ITEMPARTCOUNT, itempartlength: ITEMPARTLENGTH, itempart: ITEMPART}}}
  S21F18: {name: ItemPartAck, from: both, body: {record: {itemack: ITEMACK, itemerror: ITEMERROR}}}
  S21F19: {name: ItemCapabilitiesRequest, from: both, reply: required, body: {list: ITEMTYPE}}
  S21F20: {name: ItemCapabilitiesData, from: both, body: {field: types, list: {name: ItemTypeCapabilities, record: {itemack: ITEMACK, itemerror: ITEMERROR, itemtype: ITEMTYPE, itemtypesupport: ITEMTYPESUPPORT}}}}
