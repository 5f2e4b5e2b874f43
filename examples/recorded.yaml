version: 1
name: recorded
doc: The messages in the recording of a C-5200.
extends: c5200
only: [S1F1, S1F2, S2F41, S2F42]
