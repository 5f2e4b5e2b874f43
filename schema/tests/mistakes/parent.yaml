version: 1
extends: gme
