about: A C++17 header with no heap and no exceptions
extends: ./released

language:
  extends: cpp
  # detail::Reader and detail::to_bits give 64 bits, and detail::byte cuts them.
  operators: { toBits: null, lowByte: "{a}", toReal: "detail::real({a})" }
  suffixes:
    bus: [bytes, check_result, error, frame, frame_guard, payload, physical, raw, raw_frame, result, signal, tag]
    frame: ["", raw]
    signal: []
    enum: [""]
    value: []

options:
  namespace: { default: "", about: "Namespace of everything, such as acme::can; the bus's name unless given" }

outputs:
  - { template: header, each: bus, path: "{{module}}.hpp" }
  - { template: harness, path: harness.cpp, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  # A namespace cannot have the name of a function of the C library.
  takenModules: >-
    "harness|main|abs|access|alarm|clock|close|div|exit|exp|free|index|link|log|open|pause|pipe|rand|random|read|remove|select|send|signal|sleep|socket|sync|system|time|write"
  takenLocals: '"data|unused|raw|frame|payload|encoder|error|check_ranges"'
  INFINITY: '"detail::kInfinity"'
  # The rest of what the header's own includes declare. The file keeps the bus's name.
  takenNamespaces: >-
    "(a?(cos|sin|tan)h?|atan2|cbrt|ceil|copysign|drem|erfc?|exp(2|10|m1)?|fabs|fdim|finite|floor|fma|fmax|fmin|fmod|frexp)[fl]?"
    | append "|([lt]?gamma|hypot|i?logb|[jy][01n]|ldexp|log(2|10|1p)?|modf|nan|nearbyint|next(after|toward|up|down)|pow)[fl]?"
    "|(remainder|remquo|l{0,2}(rint|round)|scalb(l?n)?|significand|sincos|sqrt|trunc)[fl]?|is(inf|nan)[fl]|signgam|f(add|sub|mul|div)"
    "|abort|alloca|atexit|ato(f|i|l|ll)|basename|bsearch|(c|m|re|v)alloc|(get|put|set|unset|clear)env|ll?(abs|div)|qsort|realpath"
    "|srand|srandom|(init|set)state|[delmn]rand48|[efg]cvt|b(cmp|copy|zero)|ffs|rindex|mem(chr|cmp|cpy|mem|move|set)"
    "|str(n?(cat|cmp|cpy|dup|len|casecmp)|r?chr|coll|c?spn|error|[fp]time|pbrk|sep|signal|str|to(d|f|k|u?ll?)|xfrm)"
    "|(asc|c|diff|gm|local|mk)time|daylight|nanosleep|time(gm|local|spec|val|x|zone)|tm|tz(name|set)|u(int|long|short)"
    "|fd_(set|mask)|u_(char|int|long|short)|(on|quick)_exit|random_data|timer_(create|delete)|sigevent|iszero|canonicalize"
  namespaceName: options.namespace | default (module | append (module | matches takenNamespaces | choose "_bus" ""))
  macrosOfBus: >-
    namespaceName | append " " (bus.layouts | map "frameType") " " (bus.enums | map "enumType") " "
    (bus.codedSignals | map "member") | taken "macro"
  # Compilers need minutes and gigabytes for a variant of some hundred types.
  hasVariant: bus.frames | any | and (bus.frames | count | le 100)

  rawType: signal.enum | choose enumType (isFlag | choose "bool" plainType)
  physicalType: isReal | choose "double" rawType
  form: rawType | append ", " signal.length

  underflows: isSingleFloat | and (signal.initial | abs | lt 1e-45)
  plainStart: >-
    signal.isBytes | choose (signal.initial | choose (signal.initialBytes | join) "")
    (underflows | choose 0 signal.initial | literal (signal.isBytes | choose "i64" signal))
  enumStart: >-
    initialLabel | choose (enumType | append "::k" (initialLabel | ident labelCase)) (enumType | append "{" plainStart "}")
  rawStart: >-
    signal.isBytes | choose (plainType | append "{" plainStart "}")
    (signal.enum | choose enumStart (isFlag | choose (signal.initial | eq 1) plainStart))
  physicalStart: isReal | choose startValue rawStart
  # value_or would narrow a bare literal.
  typedStart: signal.isBytes | or signal.enum isFlag | choose rawStart (plainType | append "{" plainStart "}")
  rawHeld: '"raw." | append member (signal.isMultiplexed | choose (".value_or(" | append typedStart ")") "")'
  physicalHeld: >-
    "frame." | append member
    (signal.isMultiplexed | choose (".value_or(" | append (isReal | choose startValue typedStart) ")") "")
  selectorType: signal.isSigned | choose "std::int64_t" "std::uint64_t"
  isRangeChecked: >-
    isFlag | choose (signal.limits.isEmpty | or signal.limits.hasMin signal.limits.hasMax) hasRange

  usesEncoder: frame.codedSignals | where "isReal | or (checksSent | and isBounded)" | any
  withinCall: '"encoder.within(" | append physicalHeld ", " lowText ", " highText ")"'
  comparedHeld: physicalHeld | op "call" (isReal | not | choose "detail::real") | code
  rawNumber: rawHeld | op "call" (signal.enum | choose "detail::number") | code
  isReadByCheck: signal.limits.isEmpty | not | or signal.rawRange.labelled (signal.conditions | where "isTested")
  bitsRead: signal.readBits | code
