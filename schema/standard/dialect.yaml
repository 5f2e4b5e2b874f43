# One file a stream. An item is defined in the file of the lowest stream that uses it.

version: 1
name: standard
doc: The messages of SEMI E5 (SECS-II), accepting every format that E5 allows.
