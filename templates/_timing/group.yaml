about: Which frames a node plays and watches, and when

options:
  defaultCycle:
    { type: integer, default: 0, about: Cycle in ms for frames of which the DBC does not say when they are sent }
  timeoutCycles: { type: integer, default: 3, about: A watched frame times out after this many of its cycles }
  address: { type: integer, about: "The device's J1939 address, if not the DBC's" }
  sourceAddress: { type: integer, about: Another name for address }
  unusedBits:
    choices: [0, 1]
    default: null
    about: Value of the bits that no signal occupies; unless given, 1 in J1939 frames and else 0

frames: isWanted

# The model decides. Heirs may override isPlayed, cycle and isOnChange, so the templates ask by those names.
definitions:
  frameDuty: frame.nodeDuty
  isPlayed: frameDuty.isPlayed
  isWanted: isPlayed | or frame.isReceived
  cycle: frameDuty.cycleAtRest
  timeoutAtRest: cycle | eq frameDuty.cycleAtRest | choose frameDuty.timeoutAtRest (cycle | mul options.timeoutCycles)
  timeoutWhileActive: frame.timing.announcesRest | choose frameDuty.timeoutWhileActive timeoutAtRest
  # Nothing else would ever send it.
  isOnChange: cycle | or frame.timing.activeCycle (frame.codedSignals | where "sends.onChange") | not
  roundsOnChange: signal.sends.onChange | or (isOnChange | not) | choose signal.sends.onChange 1

  fitsWire: frame.size | le (frame.isFd | choose 64 8) | and (frame.container | not)
  # In the order in which the bus would let them through.
  busFrames: bus.frames | where "isWanted | and fitsWire" | sort "isExtended | choose id (id | shl 18)"
  allFrames: cluster.buses | map "busFrames"
  allSignals: allFrames | map "codedSignals"
  # A check of its own judges a counter or checksum, whose limits are often an editor's default.
  isGuard: frame.protection | and (frame.protection.guardSignals | has signal)
  # Only a request and a claim may come from J1939's null address.
  isFromNowhere: frame.j1939 | and (frameDuty.sentId | bitAnd 0xFF | ge 0xFE) (frame.j1939.pgn | ne 0xEA00) (frame.j1939.pgn | ne 0xEE00)
  senderAddress: frameDuty.senderAddress | default 0xFE
