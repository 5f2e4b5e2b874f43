version: 1
extends: gem
items:
  CEDI: {format: U2}
