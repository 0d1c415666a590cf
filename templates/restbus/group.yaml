about: A residual-bus simulation in C99, with a host program for SocketCAN, SLCAN and virtual time
extends: c

options:
  playAll: { default: false, about: Also play the frames that the node does not listen to }
  defaultCycle:
    { type: integer, default: 0, about: Cycle in ms for frames of which the DBC does not say when they are sent }
  timeoutCycles: { type: integer, default: 3, about: A watched frame times out after this many of its cycles }
  physical: { choices: [double, float], about: Type of physical values }

frames: isWanted

outputs:
  - { template: frame-header, each: frame, path: "{{frameFile}}.h", when: isSplit | and isWanted }
  - { template: frame-source, each: frame, path: "{{frameFile}}.c", when: isSplit | and isWanted }
  - { template: core/header, path: restbus.h }
  - { template: core/source, path: restbus.c }
  - { template: network/header, path: restbus-network.h }
  - { template: network/tables-header, path: restbus-tables.h }
  - { template: network/source, path: restbus-network.c }
  - { template: host/header, path: host/host.h }
  - { template: host/main, path: host/main.c }
  - { template: host/arguments, path: host/arguments.c }
  - { template: host/text, path: host/text.c }
  - { template: host/signals, path: host/signals.c }
  - { template: host/names, path: host/names.c }
  - { template: host/values, path: host/values.c }
  - { template: host/grammar, path: host/grammar.c }
  - { template: host/commands, path: host/commands.c }
  - { template: host/input, path: host/input.c }
  - { template: host/report, path: host/report.c }
  - { template: host/candump, path: host/candump.c }
  - { template: host/socketcan, path: host/socketcan.c }
  - { template: host/slcan, path: host/slcan.c }
  - { template: host/hooks, path: host/hooks.c }
  - { template: makefile, path: Makefile }

definitions:
  isPlayed: frame.isSent | or (options.playAll | and (frame.isReceived | not))
  isWanted: isPlayed | or frame.isReceived
  # The codec has only what the simulation needs: that of a whole vehicle bus takes long to compile.
  frames: bus.frames | where "isWanted"
  enums: bus.enums | where "isNamed | or (frames | has signal.frame)"
  fitsWire: frame.size | le (frame.isFd | choose 64 8)
  # In the order in which the bus would let them through.
  busFrames: frames | where "fitsWire" | sort "isExtended | choose id (id | shl 18)"
  allFrames: cluster.buses | map "busFrames"
  allSignals: allFrames | map "codedSignals"
  cycle: >-
    frame.timing.isCyclic | choose frame.cycleTime (frame.timing.isOpen | and isPlayed | choose options.defaultCycle 0)
  isOnChange: frame.timing.isOnChange | or (cycle | not)
  FRAME_INDEX: '"RESTBUS_FRAME_" | append FRAME'
  SIGNAL_INDEX: '"RESTBUS_SIGNAL_" | append SIGNAL'
  valuesMember: prefix | append "_" (frame | fullName letterCase)
  switchesBitrate: frame.switchesBitrate
