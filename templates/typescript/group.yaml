about: An ES module for Node and browsers, with a discriminated union of the frames
extends: ../_codec

language:
  extends: typescript
  suffixes:
    bus:
      - any_codec
      - array
      - array_buffer
      - big_int
      - codec
      - codec_error
      - data_view
      - error
      - frame
      - index
      - infinity
      - map
      - math
      - number
      - object
      - partial
      - payload
      - promise
      - raw_frame
      - readonly
      - readonly_map
      - record
      - signal
      - uint8_array
      - values
    frame: ["", raw]
    signal: []
    enum: [""]
    value: []

marks: ['"outDir":\s*"harness-build"']

outputs:
  - { template: module, each: bus, path: "{{module}}.ts" }
  - { template: harness, path: harness.ts, when: options.harness }
  - { template: harness-config, path: tsconfig.harness.json, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  takenModules: '"harness"'
  takenLocals: >-
    "data|unused|raw|values|assertSize|zeros|merge|sized|within|checked|nearest|nearestBig|signed|single|singleOf|singleBits|doubleOf|doubleBits"
  memberCase: '"camel"'
  INFINITY: '"Infinity"'
  EQUALS: '" === "'
  # Reals need no ".0".
  factorText: signal.factor
  divisorText: signal.divisor
  offsetText: signal.offset | abs
  startValue: signal.initialToEncode

  # JavaScript shifts 32 bits, and its numbers hold 53.
  isBig: signal.isInteger | and (signal.length | gt 53)
  hasBigBits: isBig | or (signal.isFloat | and (signal.length | eq 64))
  isWide: signal.isInteger | and (signal.length | gt 32) (isBig | not)
  rawType: signal.enum | choose (enumType | append " | (" plainType " & {})") plainType
  physicalType: isReal | choose "number" rawType
  arrayStart: >-
    signal.initial | choose ("Uint8Array.of(" | append (signal.initialBytes | join) ")")
    ("new Uint8Array(" | append signal.byteCount ")")
  rawStart: signal.isBytes | choose arrayStart (signal.initial | literal (signal.isBytes | choose "i64" signal))
  physicalStart: isReal | choose startValue rawStart
  rawHeld: '"raw." | append member " ?? " rawStart'
  physicalHeld: '"values." | append member " ?? " physicalStart'
  scaledHeld: signal.offset | or (signal.divisor | ne 1) | choose ("(" | append physicalHeld ")") physicalHeld
  isShorthand: isSelector | and (local | eq member)
  rounding: isBig | choose "nearestBig" "nearest"
  rawBounds: signal.rawMin | literal signal | append ", " (signal.rawMax | literal signal)

  weight: '"2 ** " | append valueShift'
  wideTerm: valueShift | choose (operand | append " * " weight) operand
  bigTerm: valueShift | choose ("(BigInt(" | append piece ") << " valueShift "n)") ("BigInt(" | append piece ")")
  wideRead: signal.segments | map "wideTerm" | join " + "
  bigRead: signal.segments | map "bigTerm" | join " | "
  spareBits: 32 | sub signal.length

  bigMasked: '"Number(" | append (valueShift | choose ("(" | append subject " >> " valueShift "n)") subject) " & " maskText "n)"'
  bigPlaced: shift | choose (bigMasked | append " << " shift) bigMasked
  widePlaced: valueShift | choose ("Math.floor(" | append subject " / " weight ") & " maskText) placed
