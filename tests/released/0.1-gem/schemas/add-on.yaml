version: 1
extends: standard
items:
  EAC: {add_codes: {0x40: Interlocked}}
messages:
  S66F1: {name: SiteHello, from: both}
