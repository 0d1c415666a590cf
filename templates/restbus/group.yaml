about: A residual-bus simulation in C99, with a host program for SocketCAN, SLCAN and virtual time
extends: [../_layer, ../_simulation]

options:
  physical: { choices: [double, float], about: Type of physical values }
  directed: { choices: [false], about: A simulation needs both directions of each frame }

outputs:
  - { template: frame-header, each: frame, path: "{{frameFile}}.h", when: isSplit | and isWanted }
  - { template: frame-source, each: frame, path: "{{frameFile}}.c", when: isSplit | and isWanted }
  - { template: core/header, path: restbus.h }
  - { template: core/source, path: restbus.c }
  - { template: network/header, path: restbus-network.h }
  - { template: network/tables-header, path: restbus-tables.h }
  - { template: network/source, path: restbus-network.c }
  - { template: host/signals, path: host/signals.c }
  - { template: host/header, path: host/host.h, preamble: file/top-of-cluster }
  - { template: host/logs-header, path: host/logs.h, preamble: file/top-of-cluster }
  - { template: host/ports-header, path: host/ports.h, preamble: file/top-of-cluster }
  - { template: host/reports-header, path: host/reports.h, preamble: file/top-of-cluster }
  - { template: host/text-header, path: host/text.h, preamble: file/top-of-cluster }
  - { template: host/scenario-header, path: host/scenario.h, preamble: file/top-of-cluster }
  - { template: host/access, path: host/access.c, preamble: file/top-of-cluster }
  - { template: host/arguments, path: host/arguments.c, preamble: file/top-of-cluster }
  - { template: host/asc, path: host/asc.c, preamble: file/top-of-cluster }
  - { template: host/candump, path: host/candump.c, preamble: file/top-of-cluster }
  - { template: host/commands, path: host/commands.c, preamble: file/top-of-cluster }
  - { template: host/comparison, path: host/comparison.c, preamble: file/top-of-cluster }
  - { template: host/condition-grammar, path: host/condition-grammar.c, preamble: file/top-of-cluster }
  - { template: host/expectations, path: host/expectations.c, preamble: file/top-of-cluster }
  - { template: host/grammar, path: host/grammar.c, preamble: file/top-of-cluster }
  - { template: host/health, path: host/health.c, preamble: file/top-of-cluster }
  - { template: host/help, path: host/help.c, preamble: file/top-of-cluster }
  - { template: host/hooks, path: host/hooks.c, preamble: file/top-of-cluster }
  - { template: host/input, path: host/input.c, preamble: file/top-of-cluster }
  - { template: host/junit, path: host/junit.c, preamble: file/top-of-cluster }
  - { template: host/judging, path: host/judging.c, preamble: file/top-of-cluster }
  - { template: host/lines, path: host/lines.c, preamble: file/top-of-cluster }
  - { template: host/load, path: host/load.c, preamble: file/top-of-cluster }
  - { template: host/log, path: host/log.c, preamble: file/top-of-cluster }
  - { template: host/main, path: host/main.c, preamble: file/top-of-cluster }
  - { template: host/names, path: host/names.c, preamble: file/top-of-cluster }
  - { template: host/notices, path: host/notices.c, preamble: file/top-of-cluster }
  - { template: host/queue, path: host/queue.c, preamble: file/top-of-cluster }
  - { template: host/real-time, path: host/real-time.c, preamble: file/top-of-cluster }
  - { template: host/reception, path: host/reception.c, preamble: file/top-of-cluster }
  - { template: host/replay, path: host/replay.c, preamble: file/top-of-cluster }
  - { template: host/report, path: host/report.c, preamble: file/top-of-cluster }
  - { template: host/signal-grammar, path: host/signal-grammar.c, preamble: file/top-of-cluster }
  - { template: host/silence, path: host/silence.c, preamble: file/top-of-cluster }
  - { template: host/slcan, path: host/slcan.c, preamble: file/top-of-cluster }
  - { template: host/slcan-frames, path: host/slcan-frames.c, preamble: file/top-of-cluster }
  - { template: host/slcan-pace, path: host/slcan-pace.c, preamble: file/top-of-cluster }
  - { template: host/slcan-setup, path: host/slcan-setup.c, preamble: file/top-of-cluster }
  - { template: host/socketcan, path: host/socketcan.c, preamble: file/top-of-cluster }
  - { template: host/stalls, path: host/stalls.c, preamble: file/top-of-cluster }
  - { template: host/strays, path: host/strays.c, preamble: file/top-of-cluster }
  - { template: host/table, path: host/table.c, preamble: file/top-of-cluster }
  - { template: host/text, path: host/text.c, preamble: file/top-of-cluster }
  - { template: host/traffic, path: host/traffic.c, preamble: file/top-of-cluster }
  - { template: host/values, path: host/values.c, preamble: file/top-of-cluster }
  - { template: host/virtual-time, path: host/virtual-time.c, preamble: file/top-of-cluster }
  - { template: host/waves, path: host/waves.c, preamble: file/top-of-cluster }
  - { template: makefile, path: Makefile }

definitions:
  layer: '"restbus"'
  ticksPerMs: 1000
  timeBits: 64
  roleWord: isPlayed | choose "played" "watched"
  hasConversions: "true"
  sealedFrames: allFrames | where "isPlayed | and protection.counter protection.checksum"

  guardSignals: frame.protection.guardSignals
  counterSignals: frame.protection.counters | map "signals"
  held: '"values->" | append valuesMember "." member'
  passesAlone: signalSymbol | append "_is_in_range(" held ")" | op "or" signal.rawRange.labelled | code held
  selectorValue: >-
    signal.isMultiplexed | choose ("(uint64_t)" | append (signal.multiplexRanges | map "min" | first | literal signal.multiplexer)) "0u"
  SIGNAL_INDEX: '"RESTBUS_SIGNAL_" | append SIGNAL'
