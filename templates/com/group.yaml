about: A control unit's communication layer in C99, which sends on time and watches what it receives
extends: [../_layer, ../_timing]

options:
  parts: { default: conversions labels, about: "What the codec has beside the raw structs, init, pack and unpack" }
  directed: { default: true, about: "Sending code only for sent frames, receiving code only for received ones" }
  fallback:
    choices: [last, start]
    default: last
    perFrame: true
    about: The values of a received frame that is no longer valid; fallback.FRAME holds for one frame
  e2eWindow:
    { type: integer, default: 3, about: A frame with a counter or checksum is judged by so many of its latest messages }
  e2eMinOk: { type: integer, default: 2, about: It is valid with at least so many good ones among them }
  e2eMaxErrors: { type: integer, default: 0, about: And with at most so many bad ones }
  queueLength: { type: integer, default: 16, about: Messages of one bus that can wait for the task }
  banks: { type: integer, default: 14, about: Acceptance filters of one bus's controller }
  recoveryTime: { type: integer, default: 100, about: Milliseconds from a bus-off to each try to restart }
  address: { type: integer, about: "The node's J1939 address, if not the DBC's" }
  transfers: { type: integer, default: 4, about: Multi-packet groups that can be under way at once in each direction }

outputs:
  - { template: frame-header, each: frame, path: "{{frameFile}}.h", when: isSplit | and isWanted }
  - { template: frame-source, each: frame, path: "{{frameFile}}.c", when: isSplit | and isWanted }
  - { template: core/header, path: com.h }
  - { template: core/source, path: com.c }
  - { template: network/header, path: com-network.h }
  - { template: network/tables-header, path: com-tables.h }
  - { template: network/source, path: com-network.c }

definitions:
  layer: '"com"'
  roleWord: isPlayed | choose "sent" "received"
  fitsWire: frame.size | le (frame.isFd | choose 64 8) | or frame.usesTransport | and (frame.container | not)

  # Times in 32 bits of microseconds end after 71 minutes.
  longestOfFrame: >-
    timeoutAtRest | add timeoutWhileActive | add cycle | add timing.activeCycle | add timing.repeatCycle
    | add timing.startDelay | add timing.minDelay
  spanBits: allFrames | where "longestOfFrame | gt 4e6" | choose 64 32

  # Writing. The layer itself sets counters and checksums.
  eventSignals: frame.codedSignals | where "isGuard | not | and (roundsOnChange | or sends.onInactive)"
  plainWrites: eventSignals | where "isMultiplexed" false | map "sends.onWrite" | sort | last | default 0
  activeSignals: frame.codedSignals | where "frame.timing.activeCycle | and (sends.inactiveValue | ne null)"
  isPresentIn: signal.isMultiplexed | choose (signalSymbol | append "_is_present(" struct ")")
  hasChanged: >-
    signal.isInteger | choose ("src->" | append member | op "ne" ("held->" | append member))
    ("com_differ(&src->" | append member ", &held->" member ", sizeof src->" member ")")
  inactiveText: signal.sends.inactiveValue | literal signal
  fallsBack: options | get ("fallback." | append frame.name) | default options.fallback | eq "start"

  # J1939
  ownListedAddress: >-
    bus.nodes | where "isMe" | map "ownAttributes.NmStationAddress" | where '. | matches "\d+"' | first
    | default (bus.frames | where "isSent | and j1939" | map "j1939.source" | where ". | lt 0xFE" | first)
  ownAddress: options.address | default ownListedAddress | default 0xFE
  takesOwnAddress: frame.j1939 | and isPlayed (ownAddress | lt 0xFE) (options.address | ne null | or (frame.j1939.source | ge 0xFE))
  wantedDestination: >-
    frame.j1939.destination | ge 0xFE | or (options.address | ne null) | choose ownAddress frame.j1939.destination
  longSent: playedFrames | where "usesTransport | and (size | gt 8)"
  longReceived: watchedFrames | where "usesTransport"
  allFilters: cluster.buses | map "acceptanceFilters"
