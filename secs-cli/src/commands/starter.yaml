# yaml-language-server: $schema=secs-schema.json
#
# Write down only where your tool departs from GEM. Everything below is a sample to replace.
# `secs check` finds mistakes, and `secs list --schema gem` shows what you inherit.
version: 1
extends: gem

items:
  # One key of an inherited item: this tool wants its event IDs as U2.
  CEID: {format: U2}

  # A table of codes replaces the inherited one.
  CMDA:
    format: B
    success: [0]
    codes:
      0: Done
      1: {name: UnknownCommand, doc: The tool has no such command.}

messages:
  # A transaction that GEM lacks.
  S2F21:
    name: RemoteCommand
    doc: Gives a command that has no parameters.
    from: host
    reply: optional
    body: RCMD
    examples:
      - {rcmd: START}
  S2F22:
    name: RemoteCommandAck
    from: equipment
    body: CMDA
