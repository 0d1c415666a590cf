about: A C99 codec for control units, with no heap and no globals

language:
  extends: c
  # What the templates append to names, so that no two generated names can be the same.
  suffixes:
    bus:
      [
        ok,
        err_short,
        err_value,
        err_unknown,
        err_checksum,
        err_repeated,
        err_lost,
        frame_count,
        largest_size,
        tag_none,
        frame_tag_t,
        frame_info_t,
        any_frame_t,
        any_physical_t,
        count_state_t,
        signal_view_t,
        signal_visitor_t,
        raw_type_t,
        raw_u8,
        raw_u16,
        raw_u32,
        raw_u64,
        raw_i8,
        raw_i16,
        raw_i32,
        raw_i64,
        raw_f32,
        raw_f64,
        raw_bytes,
        find,
        describe,
        init,
        pack,
        unpack,
        encode,
        decode,
        walk,
        set,
        stamp,
        check,
        is_nan,
        round_u32,
        round_u64,
        round_i32,
        round_i64,
        narrow,
        unscale32,
        unscale64,
        dlc_to_length,
        length_to_dlc,
        switches_bitrate,
        from_twai,
        to_twai,
        from_bxcan,
        to_bxcan,
        from_fdcan,
        to_fdcan,
        from_autodevkit,
        to_autodevkit,
        from_zephyr,
        to_zephyr,
        from_socketcan,
        to_socketcan,
      ]
    frame:
      [
        t,
        physical_t,
        id,
        size,
        is_extended,
        is_fd,
        cycle_time_ms,
        pgn,
        tag,
        init,
        physical_init,
        pack,
        unpack,
        encode,
        decode,
        is_in_range,
        walk,
        set,
        stamp,
        check,
      ]
    signal: [encode, decode, is_in_range, is_present, decimals]
    enum: [t, to_string]
    value: [""]

options:
  prefix: { default: "", about: "Start of every name; the bus's name unless given" }
  names: { choices: [snake, dbc], default: snake, about: "Names in snake case, or as the DBC spells them" }
  files: { choices: [bus, frame], default: bus, about: One header and source file for each bus or for each frame }
  physical:
    choices: [double, float, fixed]
    default: double
    about: Type of physical values; fixed is scaled integers, with no floating point
  integers:
    choices: [real, exact]
    default: real
    about: In physical structs, an unscaled integer has the physical type, or keeps its own
  rangeChecks:
    choices: ["off", send, both]
    default: "off"
    about: Refuse values outside the DBC's limits when sending, or when receiving too
  unusedBits: { choices: [0, 1], default: 0, about: Value of the bits that no signal occupies }
  dispatch: { choices: [switch, search], default: switch, about: Find an id by a switch or by binary search }
  onlyMine: { default: false, about: Only the frames that the node named by -me sends or receives }
  exactIds: { default: false, about: "Find a J1939 frame by its exact id only, not by its PGN" }
  optimize:
    choices: [speed, size]
    default: speed
    about: Straight-line code, or tables and one small interpreter
  checksum:
    default: none
    perFrame: true
    about: >-
      crc8-j1850, crc8-h2f, crc16-ccitt, xor, sum, crc, e2e-p01, e2e-p02, e2e-p05 or function, with settings such as
      dataId=0x123; checksum.FRAME holds for one frame
  adapter:
    choices: [none, twai, bxcan, fdcan, autodevkit, zephyr, socketcan]
    default: none
    about: Also write a header that converts from and to a driver's frame type
  harness: { default: false, about: Also write a test program and its Makefile }
  banner: { default: "", about: Text at the top of each file }

outputs:
  - { template: header, each: bus, path: "{{busFile}}.h" }
  - { template: source, each: bus, path: "{{busFile}}.c" }
  - { template: common-header, each: bus, path: "{{busFile}}-common.h", when: isSplit }
  - { template: frame-header, each: frame, path: "{{frameFile}}.h", when: isSplit }
  - { template: frame-source, each: frame, path: "{{frameFile}}.c", when: isSplit }
  - { template: adapter, each: bus, path: "{{busFile}}-{{options.adapter}}.h", when: options.adapter | ne "none" }
  - { template: harness, path: harness.c, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  # Options
  isSplit: options.files | eq "frame"
  isFixed: options.physical | eq "fixed"
  checksSent: options.rangeChecks | ne "off"
  checksReceived: options.rangeChecks | eq "both"
  keepsNames: options.names | eq "dbc"
  letterCase: keepsNames | choose "keep" "snake"
  real: isFixed | choose "int64_t" options.physical
  realKind: options.physical | eq "float" | choose "f32" "f64"

  # Names. Those in capitals are for constants.
  busFile: bus | fullName "snake"
  frameFile: busFile | append "_" (frame | fullName "snake")
  prefix: options.prefix | choose (options.prefix | ident) (bus | ident letterCase)
  PREFIX: prefix | upper
  frameMember: frame | ident letterCase
  frameSymbol: prefix | append "_" (frame | fullName letterCase)
  FRAME: keepsNames | choose (PREFIX | append "_" (frame | fullName letterCase)) (frameSymbol | upper)
  member: signal | ident letterCase
  signalSymbol: prefix | append "_" (signal | fullName letterCase)
  SIGNAL: keepsNames | choose (PREFIX | append "_" (signal | fullName letterCase)) (signalSymbol | upper)
  enumSymbol: prefix | append "_" (. | fullName letterCase)
  LABEL: keepsNames | choose (PREFIX | append "_" (. | fullName letterCase)) (enumSymbol | upper)

  # Names that something else may have. Members alone carry no prefix.
  macrosOfFrame: frame.codedSignals | map "member" | taken "macro"
  macrosOfBus: frames | map "frameMember" | append " " (frames | map "codedSignals" | map "member") | taken "macro"
  ownMacroPattern: PREFIX | append "_.*(_ID|_SIZE|_IS_EXTENDED|_IS_FD|_CYCLE_TIME_MS|_PGN|FRAME_COUNT)"
  joinedSymbols: bus | joinedNames letterCase | map 'prefix | append "_" . | lower'
  outerBuses: cluster.buses | where "bus" outerBus
  sharedSymbol: outerBuses | map "joinedSymbols" | where "joinedSymbols | has ." | first
  guardPattern: >-
    PREFIX | append "_(" (options.adapter | upper) "_ADAPTER"
    (isSplit | choose ("|COMMON|(" | append (frames | map 'frame | fullName letterCase' | join "|") ")_FRAME") "") ")"
  sharedGuard: PREFIX | matches (outerBuses | map "guardPattern" | first) | choose ("DBCGEN_" | append PREFIX "_H")

  # Signals
  rawType: signal | type
  hasPhysical: isFixed | choose signal.fixed (signal.isBytes | not)
  keepsInteger: options.integers | eq "exact" | and signal.isInteger (signal.isScaled | not)
  isConverted: hasPhysical | and (keepsInteger | not)
  realDigits: options.physical | eq "float" | choose 24 53
  losesBits: >-
    isFixed | or keepsInteger signal.isScaled | not
    | and signal.isInteger (signal.length | sub (signal.isSigned | choose 1 0) | gt realDigits)
  physicalType: isFixed | choose (signal.fixed.width | eq 32 | choose "int32_t" "int64_t") real
  fixedKind: '"i" | append signal.fixed.width'
  # An enumerator must fit the smallest int that C allows. Those of a byte all do.
  fitsEnum: value | abs | le 32767
  enumerators: signal.width | eq 8 | choose values (values | where "fitsEnum")
  rawKind: signal.isBytes | choose "BYTES" (signal.isFloat | choose "F" (signal.isSigned | choose "I" "U") | append signal.width)
  physicalUnit: >-
    isFixed | and signal.fixed.decimals | choose ("1e-" | append signal.fixed.decimals " " signal.unit) signal.unit | trim
  # The raw values that are in range; null where the member's type allows no other.
  isNarrow: signal.isInteger | and (signal.length | lt signal.width)
  lowestRaw: signal.limits.min | default (needsSign | choose signal.rawMin null)
  highestRaw: signal.limits.max | default (isNarrow | choose signal.rawMax null)
  hasRange: signal.limits.isEmpty | or (lowestRaw | ne null) (highestRaw | ne null)
  needsSign: isNarrow | and signal.isSigned
  unshifted: >-
    signal.offset | choose
    ("value " | append (signal.offset | lt 0 | choose "+ " "- ") (signal.offset | abs | literal realKind)) "value"
  steps: >-
    signal.divisor | eq 1 | choose unshifted
    (signal.offset | choose ("(" | append unshifted ")") unshifted | append " / " (signal.divisor | literal realKind))
  rounding: prefix | append "_round_" (signal.isSigned | choose "i" "u") (signal.width | le 32 | choose 32 64)
  isAlignedArray: signal.length | bitOr signal.lowestBit | mod 8 | eq 0

  # Words and their segments. Bits are moved in types that C does not promote to a signed int.
  signalBits: signal.width | le 16 | choose "unsigned" (signal.width | type)
  wordBits: size | le 2 | choose "unsigned" "uint32_t"
  wordForm: width | append (isBigEndian | choose "be" "le")
  byteShift: isBigEndian | choose (size | sub 1 | sub .) . | mul 8
  packedValue: signal.isFloat | choose ("bits_of_" | append rawType "(&src->" member ")") ("src->" | append member)
  endsWord: shift | add length | eq (size | mul 8)
  endsMember: valueShift | add length | eq signal.width
  needsPackMask: endsWord | or (endsMember | and (signal.isSigned | not)) | not
  needsUnpackMask: endsWord | or endsMember | not
  isCombined: signal.wordSegments | count | gt 1
  endsSignal: isCombined | not | or (signal.wordSegments | map "index" | sort | last | eq index)

  # Frames. An heir may have code for fewer than the bus has.
  isRouted: frame | and (frames | has frame)
  hasNamesakes: frame.codedSignals | unique "name" | count | lt (frame.codedSignals | count)
  slowFrames: frames | where "isFd" | where "switchesBitrate" false
  switchesBitrateText: slowFrames | choose (prefix | append "_switches_bitrate(src->tag)") "info.is_fd"
  hasArrays: frame.codedSignals | where "isBytes" | any
  hasDoubles: frame.codedSignals | where "isFloat" | where "length" 64 | any
  fillsAfterwards: options.unusedBits | and (frame.isMultiplexed | or hasArrays)
  fitsTable: frame.size | le 64 | and (frame.storageSize | le 1024) (hasArrays | or hasDoubles fillsAfterwards | not)
  usesTable: options.optimize | eq "size" | and frame.codedSignals fitsTable
  tableName: '"fields_" | append (frame | fullName letterCase)'
  checksumName: >-
    method | append width "_" (poly | hex) "_" (init | hex) "_" (xorOut | hex) (reflectIn | choose "_ri" "")
    (reflectOut | choose "_ro" "")
  checksumBits: width | le 32 | choose "uint32_t" "uint64_t"
  checksumType: signal.width | le 32 | choose "uint32_t" "uint64_t"
  checksumCall: '"checksum_of_" | append frameMember (inputs | where "byCount" | choose "(data, count)" "(data)")'
