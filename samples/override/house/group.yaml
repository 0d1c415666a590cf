about: The C codec with a timeout for each cyclic frame
extends: c
language:
  suffixes: { frame: [timeout_ms] }
options:
  missedCycles: { type: integer, default: 3, about: Cycles without a frame until it counts as lost }
