version: 1
extends: gem
departures:
  hartbeat: 10
  unknown_messages: silent
  misses: [S2F33, S2F34]
  one_transaction: sometimes
  max_links: 0
  spool_delay: -1
  event_message: {S6F9: true}
