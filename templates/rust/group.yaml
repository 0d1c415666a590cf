about: A no_std Rust module without unsafe, with the multiplexing in its types
extends: ./released

language:
  extends: rust
  # The variant for the values that the DBC does not name.
  reserved: [Unlisted]
  suffixes:
    bus:
      - check_result
      - codec
      - core
      - default
      - err
      - error
      - frame
      - frame_guard
      - guard_plans
      - from
      - id
      - none
      - ok
      - option
      - raw_frame
      - result
      - signal
      - some
      - std
      - bool
      - str
      - usize
      - f32
      - f64
      - i8
      - i16
      - i32
      - i64
      - u8
      - u16
      - u32
      - u64
    frame: ["", raw]
    signal: []
    enum: [""]
    value: []

outputs:
  - { template: module, each: bus, path: "{{module}}.rs" }
  - { template: harness, path: harness.rs, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  takenModules: '"harness|main|lib|build|core|std|alloc"'
  takenLocals: '"data|unused"'
  INFINITY: '"f64::INFINITY"'

  # Types. `isRaw` says which of a frame's two forms is being written; a multiplexer is an enum in both.
  isReal: signal.isFloat | or (signal.isScaled | and signal.isInteger (isSelector | not))
  hasEnum: signal.enum | and (isSelector | not)
  structType: isRaw | choose rawFrameType frameType
  frameModule: frame | ident "snake"
  rawFrameModule: frame | fullName "snake" | append "_raw" | ident "snake"
  choiceName: signal | ident "pascal"
  choiceType: isRaw | choose rawFrameModule frameModule | append "::" choiceName
  rawType: hasEnum | choose enumType (isFlag | choose "bool" plainType)
  valueType: isReal | and (isRaw | not) | choose "f64" rawType
  saturation: >-
    signal.isSigned | choose (".clamp(" | append signal.rawMin ", ") ".min(" | append signal.rawMax ")"
  wholeValue: hasEnum | or isFlag | choose (plainType | append "::from(" subject ")") subject
  realValue: >-
    signal.isFloat | and (signal.length | eq 64) | choose subject
    (signal.width | eq 64 | choose (wholeValue | op "cast" "f64") (wholeValue | op "call" "f64::from")) | code
  enumFrom: hasEnum | choose (enumType | append "::from")
  nearestCall: >-
    "codec::" | append (signal.isSigned | choose "signed" "unsigned") "(" nameText ", " steps ", " signal.rawMax ")?"

  # Start values
  arrayStart: >-
    signal.initial | choose ("[" | append (signal.initialBytes | join) "]") ("[0; " | append signal.byteCount "]")
  plainStart: signal.isBytes | choose arrayStart (signal.initial | literal (signal.isFloat | choose "f64" "i64"))
  enumStart: >-
    enumType | append "::" (initialLabel | choose (initialLabel | ident labelCase) ("Unlisted(" | append plainStart ")"))
  rawStart: hasEnum | choose enumStart (isFlag | choose (signal.initial | eq 1) plainStart)
  start: isSelector | choose (choiceType | append "::new()") (isReal | and (isRaw | not) | choose startValue rawStart)
  holdsInitial: min | le signal.initial | and (max | ge signal.initial)
  initialCase: signal.cases | where 'ranges | where "holdsInitial"' | first

  # A case of a multiplexer. One of several values keeps the value in a field.
  isSingleCase: ranges | count | eq 1 | and ranges.0.isSingle
  caseLabel: multiplexer.enum.values | where "value" value | first
  labelName: caseLabel | ident labelCase
  variant: >-
    isSingleCase | and caseLabel (labelName | matches "M(Minus)?\d+" | not) | choose labelName
    ("M" | append value | replace "-" "Minus")
  rangePattern: isSingle | choose min (min | append "..=" max)
  casePattern: ranges | map "rangePattern" | join " | "
  listedPattern: signal.cases | map "casePattern" | join " | "
  binding: 'local | eq member | choose member (member | append ": " local)'
  selectorBinding: 'selector | eq selectorMember | choose selector (selectorMember | append ": " selector)'
  isKept: local | eq member | and (isReal | or isSelector | not)
  isBoundForCheck: >-
    isSelector | or signal.rawRange.labelled
    (signal.limits.isEmpty | not | and (isFlag | choose (signal.limits.hasMin | or signal.limits.hasMax) hasRange))
  caseValue: isSingleCase | choose value selector
  bindings: >-
    isSingleCase | choose "" (selectorBinding | append ", ") | append (signals | map "binding" | join)

  frameFacts: '"Some((bus::" | append frameType "::ID, " frame.size ", " frame.isFd "))"'

  # Bits
  integerRead: signal.read | code
