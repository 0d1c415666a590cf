about: A typed Python module for test benches, with dataclasses that work with python-can
extends: ./released

language:
  extends: python
  # Methods of the frames, the built-ins that their class bodies use, and what reads as a digit.
  reserved:
    - encode|decode|pack|unpack|to_raw|to_message|check_ranges|int|float|bytes|classmethod|l|O|I
  suffixes:
    bus:
      - abc
      - callable
      - can_message
      - check_result
      - class_var
      - codec_error
      - frame
      - frame_guard
      - int_enum
      - mapping
      - mapping_proxy_type
      - named_tuple
      - out_of_range_error
      - payload
      - protocol
      - raw_frame
      - signal
      - too_short_error
      - type_var
      - value_error
    frame: ["", raw]
    signal: []
    enum: [""]
    value: []

outputs:
  - { template: module, each: bus, path: "{{module}}.py" }
  - { template: harness, path: harness.py, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  # A file of such a name would hide python-can, or a module that everything imports.
  takenModules: >-
    "harness|can|cantools|abc|array|ast|code|collections|copy|dataclasses|dis|enum|functools|inspect|io|json|keyword|logging|math|operator|os|platform|queue|random|re|select|signal|site|socket|string|struct|sys|test|time|token|types|typing"
  takenLocals: '"data|unused|frame|raw|self|cls|len|bytearray|zip|math|whole"'
  labelCase: '"upper"'
  INFINITY: '"math.inf"'

  lastByte: signal.segments | map "index" | sort | last
  lastSelectorByte: signal.conditions | map "multiplexer.segments" | map "index" | sort | last
  neededSize: lastSelectorByte | gt lastByte | choose lastSelectorByte lastByte | add 1
  members: '"_" | append (signal.enum | ident "upper") "_MEMBERS"'
  hasTable: signal.width | eq 8 | and (signal.isSigned | not)
  lookUp: hasTable | choose ("[" | append subject "]") (".get(whole := " | append subject ", whole)")
  rawType: signal.enum | choose (enumType | append " | int") (signal | type)
  physicalType: isReal | choose "float" rawType
  arrayStart: >-
    signal.initial | choose ('bytes.fromhex("' | append (signal.initialBytes | map ". | hex 2" | join "") '")')
    ("bytes(" | append signal.byteCount ")")
  plainStart: signal.isBytes | choose arrayStart (signal.initial | literal (signal.isFloat | choose "f64" "i64"))
  rawStart: initialLabel | choose (enumType | append "." (initialLabel | ident labelCase)) plainStart
  physicalStart: isReal | choose startValue rawStart
  attribute: '"self." | append member'
  rawHeld: signal.isMultiplexed | choose ("_or(" | append attribute ", " plainStart ")") attribute
  physicalHeld: >-
    signal.isMultiplexed | choose ("_or(" | append attribute ", " (isReal | choose startValue plainStart) ")") attribute
  withinCall: '"_within(" | append nameText ", " physicalHeld ", " lowText ", " highText ")"'
  checkedRaw: isSelector | choose local rawHeld | op "call" (isSingleFloat | choose "_single") | code

  # From four bytes on, one call is quicker than the shifts.
  isLong: signal.segments | count | ge 4
  spanShift: signal.lowestBit | mod 8
  span: >-
    "int.from_bytes(data[" | append firstByte ":" (signal.segments | count | add firstByte) '], "'
    (signal.isBigEndian | choose "big" "little") '")'
  spanMask: spanShift | add signal.length | mod 8 | choose ("0x" | append (signal.mask | hex))
  spanRead: span | op "shr" spanShift | op "bitAnd" spanMask | code
  bitsRead: isLong | choose spanRead (signal.readBits | code)
  signText: '"0x" | append (signal.signBit | hex 2)'
  integerRead: bitsRead | op "extendSign" (signal.signBit | choose signText) | code
  floatRead: bitsRead | op "call" (isSingleFloat | choose "_single_of" "_double_of") | code
