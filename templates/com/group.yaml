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
    type: integer
    default: 3
    perFrame: true
    about: A frame with a counter or checksum is judged by so many of its latest messages; these three also as NAME.FRAME
  e2eMinOk: { type: integer, default: 2, perFrame: true, about: It is valid with at least so many good ones among them }
  e2eMaxErrors: { type: integer, default: 0, perFrame: true, about: And with at most so many bad ones }
  queueLength: { type: integer, default: 16, about: Messages of one bus that can wait for the task }
  banks: { type: integer, default: 14, about: Acceptance filters of one bus's controller }
  recoveryTime: { type: integer, default: 100, about: Milliseconds from a bus-off to each try to restart }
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

  # The clock counts milliseconds if it can. 32 bits hold spans of up to 2^28 ticks.
  spansOfFrame: >-
    cycle | append " " timing.activeCycle " " timing.repeatCycle " " timing.startDelay " " timing.minDelay
    " " timeoutAtRest " " timeoutWhileActive " " (framePageLeaders | map "pageTimeout" | join " ")
  longestOfFrame: >-
    timeoutAtRest | add timeoutWhileActive | add cycle | add timing.activeCycle | add timing.repeatCycle
    | add timing.startDelay | add timing.minDelay | add (framePageLeaders | max "pageTimeout" | default 0)
  ticksPerMs: allFrames | map "spansOfFrame" | join " " | matches '[\d ]*' | choose 1 1000
  timeBits: allFrames | max "longestOfFrame" | default 0 | mul ticksPerMs | gt 2e8 | choose 64 32
  # Half of the time by which a message may be late.
  sleepAtRest: timeoutAtRest | choose (timeoutAtRest | sub (cycle | max timing.activeCycle) | divide 2) 60000
  sleepWhileActive: timeoutWhileActive | choose (timeoutWhileActive | sub timing.activeCycle | divide 2) 60000
  longestSleep: watchedFrames | min "sleepAtRest | min sleepWhileActive" | default 60000 | min 60000 | max 1

  # Receiving
  windowLength: bus.options | get ("e2eWindow." | append frame.name) | default bus.options.e2eWindow
  windowMinOk: bus.options | get ("e2eMinOk." | append frame.name) | default bus.options.e2eMinOk
  windowMaxErrors: bus.options | get ("e2eMaxErrors." | append frame.name) | default bus.options.e2eMaxErrors
  windowKeys: >-
    watchedFrames | where "protection" | map '"e2eWindow.@ e2eMinOk.@ e2eMaxErrors.@" | replace "@" name | split " "'
  optionKeys: cluster.buses | map 'bus.options | entries | map "key"' | unique
  fallsBack: bus.options | get ("fallback." | append frame.name) | default bus.options.fallback | eq "start"
  # A counter shows the loss of a second message between two ticks.
  reservedSlots: frame.protection.counter | choose 2 1
  reservedOfBus: busFrames | where "isPlayed" false | map "reservedSlots" | sum | add protocolSlots
  # The packets that one "clear to send" allows, and one for each transfer.
  protocolSlots: >-
    longReceived | choose (options.queueLength | div 2 | add options.transfers | min 254) (longSent | choose 1 0)
  unaddressedFrames: bus.frames | where "frameDuty.lacksReceivers | and (isWanted | not)"
  unaddressedNames: >-
    unaddressedFrames | slice 0 8 | map "name" | join
    | append (unaddressedFrames | count | gt 8 | choose (" and " | append (unaddressedFrames | count | sub 8) " more frames") "")

  # Writing. The layer itself sets counters and checksums.
  eventSignals: frame.codedSignals | where "isGuard | not | and (roundsOnChange | or sends.onInactive)"
  plainWrites: eventSignals | where "isMultiplexed" false | map "sends.onWrite" | sort | last | default 0
  activeSignals: frame.codedSignals | where "frame.timing.activeCycle | and (sends.inactiveValue | ne null)"
  isPresentIn: signal.isMultiplexed | choose (signalSymbol | append "_is_present(" struct ")")
  turningFrames: playedFrames | where "pageSections"
  hasNewSelector: signal.isMultiplexed | choose (isPresentIn | op "and" hasChanged | op "group") hasChanged
  turnsPage: frame.codedSignals | where "cases" | map "hasNewSelector" | op "or"
  # Only one multiplexer's value is stored, so the outer ones must follow from the page.
  hasSeveralSelectors: signal.multiplexRanges | count | gt 1 | or (signal.multiplexRanges | where "isSingle" false)
  canBeKept: signal.conditions | where "multiplexer.isMultiplexed" | map "multiplexer" | where "hasSeveralSelectors" | not
  # A write need not fill the pages that it does not show.
  lastWritten: signal.isMultiplexed | and (signal.cases | not) | choose "kept->" "held->" | append member
  hasChanged: >-
    signal.isInteger | choose ("src->" | append member | op "ne" lastWritten)
    ("com_differ(&src->" | append member ", &" lastWritten ", sizeof src->" member ")")
  inactiveText: signal.sends.inactiveValue | literal signal

  # J1939
  addressOfOurs: isPlayed | choose (frameDuty.sentId | bitAnd 0xFF) frameDuty.wantedDestination
  hasOtherAddress: >-
    usesTransport | and (size | gt 8) (bus.nodeAddress | ne null) (addressOfOurs | default bus.nodeAddress | ne bus.nodeAddress)
  longSent: playedFrames | where "usesTransport | and (size | gt 8)"
  longReceived: watchedFrames | where "usesTransport"
  allFilters: cluster.buses | map "acceptanceFilters"
