about: A C++17 header with no heap and no exceptions
extends: ../_codec

language:
  extends: cpp
  suffixes:
    bus: [bytes, error, frame, payload, physical, raw, raw_frame, result, signal, tag]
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
  namespaceName: options.namespace | default module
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
  masked: length | eq 8 | choose taken (taken | append " & " maskText)
