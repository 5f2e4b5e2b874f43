version: 1
name: hot-kiln
extends: kiln.yaml
remove: [Spare, alarms.Leak]

variables:
  Setpoint: {range: [20, 900]}
  Zones: {id: 103, format: U1, replace: true}

traces:
  Heat: {id: 1, period: 0.01, samples: 2, group: 2, variables: [Temperature, Door], doc: A short one.}
