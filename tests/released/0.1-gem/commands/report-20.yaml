version: 1
extends: ../schemas/kiln.yaml
reports:
  Stored: {id: 20, variables: [LotId, Setpoint]}
