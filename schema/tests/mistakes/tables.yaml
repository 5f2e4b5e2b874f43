version: 1
extends: gem

variables:
  Temperature: {id: 101, format: F4}
  LotId: {id: 201, class: data, format: A}
  Speed: {id: 101, class: constant, format: U2}

equipment: {overlapping_ids: true}

reports:
  Lot: {id: 10, variables: [LotId, Temprature]}
  Heat: {id: 11, variables: [101, Temperature, Temperature]}
  Drive: {id: 12, variables: [Speed]}
  Nothing: {id: 13}

events:
  LotStarted: {id: 310, reports: [Lot, Heat, Heat]}
  LotEnded: {id: 310, data: [LotID], reports: [Lot]}
  Other: 311

alarms:
  Overheat: {id: 7, category: 128, set: Overheated}

commands:
  START:
    parameters:
      LOTID: {format: A, requird: false}
      lotid: U4
      SLOT: {id: LotId, format: U1}
    then: [LotStart]
  GO: {id: start}
  STOP: {message: S2F21, parameters: {NOW: BOOLEAN}}
  PAUSE: {object: Chamber1}

traces:
  Fast: {id: 1, period: 0.005, variables: [Temperature], samples: 10, group: 20}
  Slow: {id: 2, variables: [Temperature]}

spool: [S1, S6F12, S64, events]
