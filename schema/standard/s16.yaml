# Stream 16: process jobs (SEMI E40) and control jobs (SEMI E94). E5 leaves S16F13/14 unused.
# Checked against public excerpts of E5-1104 (items: E5-1000) and Hume's SECS-II reference.

items:
  CTLJOBCMD:
    format: U1
    doc: What a control job should do.
    codes:
      1: Start
      2: Pause
      3: Resume
      4: Cancel
      5: Deselect
      6: Stop
      7: Abort
      8: {name: HeadOfQueue, doc: Go to the front of the queue.}
  CTLJOBID: {format: A, doc: "The name of a control job, which is also its OBJID."}
  MF:
    format: B
    doc: The kind of material.
    codes:
      1: Wafers
      2: Cassettes
      3: Dies
      4: Boats
      5: Ingots
      6: Leadframes
      7: Lots
      8: Magazines
      9: Packages
      10: Plates
      11: Tubes
      12: WaferFrames
      13: Carriers
      14: Substrates
  PRCMDNAME:
    format: A
    doc: >-
      What a process job should do: START, STOP, PAUSE, RESUME, ABORT or CANCEL. E40 spells the first
      STARTPROCESS, and a tool may take either.
  PREVENTID:
    format: U4
    accept: unsigned
    doc: What happened to a process job.
    codes:
      1: WaitingForMaterial
      2: StateChanged
  PRJOBID: {format: A, doc: The name of a process job.}
  PRJOBMILESTONE:
    format: U4
    accept: unsigned
    doc: The point that a process job has reached.
    codes:
      1: Setup
      2: Processing
      3: ProcessingComplete
      4: JobComplete
      5: WaitingForStart
  PRJOBSPACE: {format: U2, doc: How many more process jobs the equipment has room for.}
  PRMTRLORDER:
    format: U1
    doc: In what order a job's material is processed.
    codes:
      1: {name: Arrival, doc: As it arrives.}
      2: {name: Optimize, doc: As the equipment finds fastest.}
      3: {name: List, doc: As the job lists it.}
  PRPROCESSSTART:
    format: BOOLEAN
    doc: True if the job starts by itself when it is ready, false if it waits for START.
  PRRECIPEMETHOD:
    format: U1
    doc: Whether a job changes any of its recipe's variables.
    codes:
      1: RecipeOnly
      2: RecipeWithTuning
  PRSTATE:
    format: U1
    doc: The state of a process job.
    codes:
      0: {name: Queued, doc: Queued or pooled.}
      1: SettingUp
      2: WaitingForStart
      3: Processing
      4: ProcessComplete
      6: Pausing
      7: Paused
      8: Stopping
      9: Aborting
      10: Stopped
      11: Aborted
  RCPPARNM: {format: A, length: [0, 256], doc: Which variable of a recipe.}
  # The list is from one source, an excerpt of E5-0813.
  RCPPARVAL: {format: [L, A, B, BOOLEAN, integer, float], doc: A value for a recipe's variable.}
  SLOTID: {format: U1, doc: The number of a slot in a carrier.}

shapes:
  JobCommandParameter:
    doc: One argument of a command to a process job or a control job.
    record: {cpname: CPNAME, cpval: CPVAL}
  MaterialFormat:
    doc: The kind of material, which E5 lets be a code or the name of a unit.
    one_of:
      coded: MF
      unit: {format: A, doc: The name of a unit of material.}
  ProcessJobMaterial:
    doc: What a job works on. MF says which form is used.
    one_of:
      carriers:
        empty: The job has no material.
        list:
          name: CarrierSlots
          doc: Some slots of one carrier.
          record:
            carrierid: CARRIERID
            slotids: {list: SLOTID, also: array}
      substrates: {list: MID}
  ProcessJobRecipe:
    doc: The recipe that a job runs.
    record:
      prrecipemethod: PRRECIPEMETHOD
      rcpspec: RCPSPEC
      variables: {list: RecipeVariable, empty: The recipe runs as it is.}
  ProcessJobStatus:
    doc: How a job, or a request about jobs, went.
    record:
      acka: ACKA
      errors: {list: ObjectError, empty: No errors are reported.}
  RecipeVariable:
    doc: A value that a job uses in place of the recipe's own.
    record:
      rcpparnm: RCPPARNM
      rcpparval: {array: RCPPARVAL}

messages:
  S16F1:
    name: ProcessJobMultiBlockInquire
    doc: Asks for permission to send a stream 16 message of more than one block.
    from: host
    reply: required
    blocks: single
    body:
      record: {dataid: DATAID, datalength: DATALENGTH}
    examples:
      - {dataid: 1, datalength: 900}
  S16F2:
    name: ProcessJobMultiBlockGrant
    doc: Says whether the long stream 16 message may follow.
    from: equipment
    blocks: single
    body: GRANT
    examples:
      - {grant: 0}

  S16F3:
    name: ProcessJobCreateRequest
    doc: Makes a process job and lets the equipment name it.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        mf: MaterialFormat
        mids: {list: MID}
        recipe: ProcessJobRecipe
        prprocessstart: PRPROCESSSTART
    examples:
      - dataid: 1
        mf: {coded: Substrates}
        mids: [W-0042-07, W-0042-08]
        recipe: {prrecipemethod: RecipeOnly, rcpspec: OXIDE-ETCH, variables: []}
        prprocessstart: true
  S16F4:
    name: ProcessJobCreateAck
    doc: Returns the name that the equipment gave to the new job.
    from: equipment
    body:
      record: {prjobid: PRJOBID, status: ProcessJobStatus}
    examples:
      - {prjobid: PJ-0042, status: {acka: true, errors: []}}

  S16F5:
    name: ProcessJobCommandRequest
    doc: Starts, pauses, resumes or ends a process job.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        prjobid: PRJOBID
        prcmdname: PRCMDNAME
        parameters: {list: JobCommandParameter, empty: The command takes no arguments.}
    examples:
      - {dataid: 1, prjobid: PJ-0042, prcmdname: PAUSE, parameters: []}
  S16F6:
    name: ProcessJobCommandAck
    doc: Says whether the job took the command.
    from: equipment
    body:
      record: {prjobid: PRJOBID, status: ProcessJobStatus}
    examples:
      - {prjobid: PJ-0042, status: {acka: true, errors: []}}
      - prjobid: PJ-0042
        status: {acka: false, errors: [{errcode: 17, errtext: The job is not running}]}

  S16F7:
    name: ProcessJobAlertNotify
    doc: Announces that a job has reached a milestone, and whether all went well.
    from: equipment
    reply: optional
    body:
      record:
        timestamp: TIMESTAMP
        prjobid: PRJOBID
        prjobmilestone: PRJOBMILESTONE
        status: ProcessJobStatus
    examples:
      - timestamp: "2025031409300000"
        prjobid: PJ-0042
        prjobmilestone: JobComplete
        status: {acka: true, errors: []}
  S16F8:
    name: ProcessJobAlertConfirm
    doc: Acknowledges a job's milestone.
    from: host
    blocks: single

  S16F9:
    name: ProcessJobEventNotify
    doc: Announces an event of a job, with the values that belong to it.
    from: equipment
    reply: optional
    body:
      record:
        preventid: PREVENTID
        timestamp: TIMESTAMP
        prjobid: PRJOBID
        values: {list: AnnotatedValue, empty: The event has no values.}
    examples:
      - preventid: StateChanged
        timestamp: "2025031409300000"
        prjobid: PJ-0042
        values: [{vid: 3101, v: {U1: 3}}]
  S16F10:
    name: ProcessJobEventConfirm
    doc: Acknowledges a job's event.
    from: host
    blocks: single

  S16F11:
    name: ProcessJobCreateEnhancedRequest
    doc: Makes a process job under a name that the host chooses.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        prjobid: PRJOBID
        mf: MaterialFormat
        material: ProcessJobMaterial
        recipe: ProcessJobRecipe
        prprocessstart: PRPROCESSSTART
        prpauseevent: {list: CEID, doc: The events at which the job pauses., empty: None.}
    examples:
      - dataid: 1
        prjobid: PJ-0042
        mf: {coded: Carriers}
        material:
          carriers: [{carrierid: FOUP-017, slotids: [1, 2, 3]}]
        recipe:
          prrecipemethod: RecipeWithTuning
          rcpspec: OXIDE-ETCH
          variables: [{rcpparnm: EtchTime, rcpparval: {F4: 42.5}}]
        prprocessstart: true
        prpauseevent: []
  S16F12:
    name: ProcessJobCreateEnhancedAck
    doc: Says whether the named job was made.
    from: equipment
    body:
      record: {prjobid: PRJOBID, status: ProcessJobStatus}
    examples:
      - {prjobid: PJ-0042, status: {acka: true, errors: []}}
      - prjobid: PJ-0042
        status: {acka: false, errors: [{errcode: 11, errtext: PJ-0042 exists}]}

  S16F15:
    name: ProcessJobMultiCreateRequest
    doc: Makes several process jobs, each with its own material and recipe.
    from: host
    reply: required
    blocks: multi
    body:
      record:
        dataid: DATAID
        jobs:
          list:
            name: ProcessJobDefinition
            doc: One job to make.
            record:
              prjobid: PRJOBID
              mf: MaterialFormat
              material: ProcessJobMaterial
              recipe: ProcessJobRecipe
              prprocessstart: PRPROCESSSTART
              prpauseevent: {list: CEID, doc: The events at which the job pauses., empty: None.}
    examples:
      - dataid: 1
        jobs:
          - prjobid: PJ-0042
            mf: {coded: Carriers}
            material:
              carriers: [{carrierid: FOUP-017, slotids: [1, 2, 3]}]
            recipe: {prrecipemethod: RecipeOnly, rcpspec: OXIDE-ETCH, variables: []}
            prprocessstart: true
            prpauseevent: []
          - prjobid: PJ-0043
            mf: {coded: Substrates}
            material:
              substrates: [W-0042-07]
            recipe: {prrecipemethod: RecipeOnly, rcpspec: NITRIDE-ETCH, variables: []}
            prprocessstart: false
            prpauseevent: [4001]
  S16F16:
    name: ProcessJobMultiCreateAck
    doc: >-
      Says whether the jobs were made. Judge by ACKA, and not by the list: some tools list the jobs that
      they made, some list those that they refused, and some list none.
    from: equipment
    body:
      record:
        prjobids: {list: PRJOBID, empty: The tool names no job.}
        status: ProcessJobStatus
    examples:
      - {prjobids: [PJ-0042, PJ-0043], status: {acka: true, errors: []}}

  S16F17:
    name: ProcessJobDequeueRequest
    doc: Removes jobs that have not started.
    from: host
    reply: required
    body: {list: PRJOBID, empty: All jobs that have not started.}
    examples:
      - {prjobids: [PJ-0043]}
      - {prjobids: []}
  S16F18:
    name: ProcessJobDequeueAck
    doc: Lists the jobs that were removed. The error texts name the others.
    from: equipment
    body:
      record:
        prjobids: {list: PRJOBID, empty: No job was removed.}
        status: ProcessJobStatus
    examples:
      - {prjobids: [PJ-0043], status: {acka: true, errors: []}}

  S16F19:
    name: ProcessJobListRequest
    doc: Asks for every process job that has not finished.
    from: host
    reply: required
    blocks: single
  S16F20:
    name: ProcessJobListData
    doc: Lists the unfinished jobs with their states.
    from: equipment
    body:
      field: jobs
      empty: No job is waiting or running.
      list:
        name: ProcessJobSummary
        doc: One job and its state.
        record: {prjobid: PRJOBID, prstate: PRSTATE}
    examples:
      - jobs:
          - {prjobid: PJ-0042, prstate: Processing}
          - {prjobid: PJ-0043, prstate: Queued}

  S16F21:
    name: ProcessJobSpaceRequest
    doc: Asks how many more process jobs can be made.
    from: host
    reply: required
    blocks: single
  S16F22:
    name: ProcessJobSpaceData
    doc: Returns the room that is left for process jobs.
    from: equipment
    blocks: single
    body: PRJOBSPACE
    examples:
      - {prjobspace: 48}

  S16F23:
    name: SetRecipeVariablesRequest
    doc: Changes recipe variables for one process job.
    from: host
    reply: required
    body:
      record:
        prjobid: PRJOBID
        variables: {list: RecipeVariable}
    examples:
      - {prjobid: PJ-0042, variables: [{rcpparnm: EtchTime, rcpparval: {F4: 44.5}}]}
  S16F24:
    name: SetRecipeVariablesAck
    doc: Says whether the variables were changed. The error texts name those that were not.
    from: equipment
    body:
      record:
        acka: ACKA
        errors: {list: ObjectError, empty: No errors are reported.}
    examples:
      - {acka: true, errors: []}

  S16F25:
    name: SetStartMethodRequest
    doc: Chooses whether some process jobs start by themselves.
    from: host
    reply: required
    body:
      record:
        prjobids: {list: PRJOBID}
        prprocessstart: PRPROCESSSTART
    examples:
      - {prjobids: [PJ-0043], prprocessstart: true}
  S16F26:
    name: SetStartMethodAck
    doc: Says whether the jobs took the new start method. The error texts name any that did not.
    from: equipment
    body:
      record:
        prjobids: {list: PRJOBID}
        status: ProcessJobStatus
    examples:
      - {prjobids: [PJ-0043], status: {acka: true, errors: []}}

  S16F27:
    name: ControlJobCommandRequest
    doc: Gives a command to a control job.
    from: host
    reply: required
    blocks: single
    body:
      record:
        ctljobid: CTLJOBID
        ctljobcmd: CTLJOBCMD
        parameter: {optional: JobCommandParameter, empty: The command takes no argument.}
    examples:
      - {ctljobid: CJ-0042, ctljobcmd: Start, parameter: null}
      - {ctljobid: CJ-0042, ctljobcmd: Abort, parameter: {cpname: Action, cpval: {U1: 1}}}
  S16F28:
    name: ControlJobCommandAck
    doc: Says whether the control job took the command.
    from: equipment
    blocks: single
    body:
      record:
        acka: ACKA
        error: {optional: ObjectError, empty: No error is reported.}
    examples:
      - {acka: true, error: null}
      - {acka: false, error: {errcode: 17, errtext: The job is not selected}}

  S16F29:
    name: SetMaterialOrderRequest
    doc: Chooses the order in which the equipment processes material.
    from: host
    reply: required
    blocks: single
    body: PRMTRLORDER
    examples:
      - {prmtrlorder: Arrival}
  S16F30:
    name: SetMaterialOrderAck
    doc: Says whether the equipment will use that order.
    from: equipment
    blocks: single
    body: ACKA
    examples:
      - {acka: true}

sequences:
  control_job_run:
    title: Run a control job
    doc: Process jobs pair material with recipes. A control job groups them and sets them going.
    steps:
      - {message: S16F15, note: The process jobs}
      - S16F16
      - {message: S14F9, from: host, note: "A ControlJob, with StartMethod false"}
      - {message: S14F10, from: equipment}
      - {message: S6F11, note: Waiting for start}
      - S6F12
      - {message: S16F27, note: CTLJOBCMD 1}
      - S16F28
      - {from: equipment, note: Runs the process jobs}
      - {message: S6F11, note: Control job completed}
      - S6F12
