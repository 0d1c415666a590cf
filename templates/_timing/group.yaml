about: Which frames a node plays and watches, and when

options:
  defaultCycle:
    { type: integer, default: 0, about: Cycle in ms for frames of which the DBC does not say when they are sent }
  timeoutCycles: { type: integer, default: 3, about: A watched frame times out after this many of its cycles }

frames: isWanted

definitions:
  isPlayed: frame.isSent
  isWanted: isPlayed | or frame.isReceived
  fitsWire: frame.size | le (frame.isFd | choose 64 8) | and (frame.container | not)
  # In the order in which the bus would let them through.
  busFrames: bus.frames | where "isWanted | and fitsWire" | sort "isExtended | choose id (id | shl 18)"
  allFrames: cluster.buses | map "busFrames"
  allSignals: allFrames | map "codedSignals"
  # A check of its own judges a counter or checksum, whose limits are often an editor's default.
  isGuard: frame.protection | and (frame.protection.guardSignals | has signal)

  # Timing, in ms
  cycle: frame.timing.restCycle | or (frame.timing.isOpen | and isPlayed | not) | choose frame.timing.restCycle options.defaultCycle
  # Nothing else would ever send it.
  isOnChange: cycle | or frame.timing.activeCycle (frame.codedSignals | where "sends.onChange") | not
  roundsOnChange: signal.sends.onChange | or (isOnChange | not) | choose signal.sends.onChange 1
  slowestCycle: cycle | gt frame.timing.activeCycle | choose cycle frame.timing.activeCycle
  timeoutAtRest: >-
    cycle | choose (frame.timing.timeout | choose frame.timing.timeout (slowestCycle | mul options.timeoutCycles))
    (frame.timing.isOpen | choose frame.timing.timeout 0)
  activeGap: frame.timing.activeCycle | gt frame.timing.minDelay | choose frame.timing.activeCycle frame.timing.minDelay
  timeoutWhileActive: >-
    frame.timing.announcesRest
    | choose (frame.timing.timeout | choose frame.timing.timeout (activeGap | mul options.timeoutCycles)) timeoutAtRest

  # J1939: an id with the null address leaves it to the node.
  stationAddress: frame.bus.nodes | where "frame.senders | has name" | map "ownAttributes.NmStationAddress" | first
  listedAddress: frame.j1939.source | lt 0xFE | choose frame.j1939.source (stationAddress | matches '\d+' | choose stationAddress 0xFE)
  senderAddress: listedAddress
