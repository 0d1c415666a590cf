about: An ES module for Node and browsers, with a discriminated union of the frames
extends: ./released

language:
  extends: typescript
  operators:
    extendSign: { 31: null, 53: "signed({a}, {length})", 64: "BigInt.asIntN({length}, {a})" }
    toFloat: { 32: "singleOf({a})", 64: "doubleOf({a})" }
  suffixes:
    bus:
      - any_codec
      - array
      - array_buffer
      - big_int
      - check_result
      - codec
      - codec_error
      - data_view
      - error
      - frame
      - frame_guard
      - guard_bits
      - guard_checksum
      - guard_counter
      - guard_plan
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
  # Reals need no ".0".
  startValue: signal.initialToEncode

  isBig: signal.isInteger | and (signal.length | gt 53)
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
  scaledHeld: signal.offset | or (signal.divisor | ne 1) | choose (physicalHeld | op "group") physicalHeld | code
  withinCall: '"within(" | append nameText ", " physicalHeld ", " lowText ", " highText ")"'
  checkedRaw: isSelector | choose local rawHeld | op "call" (isSingleFloat | choose "single") | code
  isShorthand: isSelector | and (local | eq member)
  rounding: isBig | choose "nearestBig" "nearest"
  rawBounds: signal.rawMin | literal signal | append ", " (signal.rawMax | literal signal)
