about: What the codecs for C++, Python, Rust and TypeScript share

options:
  rangeChecks:
    choices: ["off", send, both]
    default: "off"
    about: Refuse values outside the DBC's limits when sending, or when receiving too
  unusedBits: { choices: [0, 1], default: 0, about: Value of the bits that no signal occupies }
  onlyMine: { default: false, about: Only the frames that the node named by -me sends or receives }
  exactIds: { default: false, about: "Find a J1939 frame by its exact id only, not by its PGN" }
  harness: { default: false, about: Also write a test program and its Makefile }
  banner: { default: "", about: Text at the top of each file }

# Each language adds takenModules and takenLocals: regexes for the names that its own code needs.
definitions:
  # Options
  checksSent: options.rangeChecks | ne "off"
  checksReceived: options.rangeChecks | eq "both"

  # Names
  memberCase: '"snake"'
  labelCase: '"pascal"'
  busName: bus | ident "snake"
  module: busName | append (busName | matches takenModules | choose "_bus" "")
  frameType: frame | ident "pascal"
  rawFrameType: frameType | append "Raw" | replace "_Raw" "Raw"
  enumType: signal.enum | ident "pascal"
  member: signal | ident memberCase
  local: member | append (member | matches takenLocals | choose "_" "")
  nameText: signal.name | string

  # Buses and frames
  j1939Frames: bus.frames | where "j1939" | unique "j1939.pgn"
  hasRoutes: bus.routes | any
  routesByMask: bus.routes | group "mask"
  hexId: '"0x" | append (frame.id | hex (frame.isExtended | choose 8 3))'
  multiplexers: frame.codedSignals | where "isSelector"
  hasCycle: frame.cycleTime | gt 0 | and (frame.cycleTime | lt 1e12)
  hasSingles: bus.codedSignals | where "isSingleFloat" | any
  hasDoubles: bus.codedSignals | where "isFloat" | where "length" 64 | any
  hasArrays: bus.codedSignals | where "isBytes" | any
  hasIntegers: bus.codedSignals | where "isInteger" | any

  # Signals. The physical value of one that is not real is its raw value, in the same type.
  isSelector: signal.cases | any
  isFlag: signal.length | eq 1 | and (signal.isSigned | or signal.isScaled signal.enum isSelector | not)
  isSingleFloat: signal.isFloat | and (signal.length | eq 32)
  isReal: signal.isFloat | or (signal.isScaled | and signal.isInteger)
  plainType: signal | type
  isAlignedArray: signal.isBytes | and (signal.length | bitOr signal.lowestBit | mod 8 | eq 0)
  firstByte: signal.segments | map "index" | sort | first
  endByte: firstByte | add signal.byteCount
  initialLabel: signal.enum.values | where "value" signal.initial | first
  startValue: signal.initialToEncode | literal "f64"

  # Scaling: `subject` is the text of a value. Adding 0 turns the -0 of a negative factor into 0.
  factorText: signal.factor | literal "f64"
  divisorText: signal.divisor | literal "f64"
  offsetText: signal.offset | abs | literal "f64"
  scaling: >-
    signal.factor | eq 1 | choose "" (" * " | append factorText) | append
    (signal.offset | or (signal.factor | le 0) | choose (signal.offset | lt 0 | choose " - " " + " | append offsetText) "")
  unshifted: signal.offset | choose (subject | append (signal.offset | lt 0 | choose " + " " - ") offsetText) subject
  steps: >-
    signal.divisor | eq 1 | choose unshifted
    (signal.offset | choose ("(" | append unshifted ")") subject | append " / " divisorText)

  # Limits: the physical ones, then the raw ones, which are null where the member's type allows no other value.
  isBounded: signal.limits.low | ne null | or (signal.limits.high | ne null)
  lowText: signal.limits.low | eq null | choose ("-" | append INFINITY) (signal.limits.low | default 0 | literal "f64")
  highText: signal.limits.high | eq null | choose INFINITY (signal.limits.high | default 0 | literal "f64")
  isNarrow: signal.isInteger | and (signal.length | lt signal.width)
  lowestRaw: signal.limits.min | default (isNarrow | and signal.isSigned | choose signal.rawMin null)
  highestRaw: signal.limits.max | default (isNarrow | choose signal.rawMax null)
  hasRange: signal.limits.isEmpty | or (lowestRaw | ne null) (highestRaw | ne null)
  # For languages whose numbers have no width.
  isChecked: signal.isInteger | or hasRange
  lowestText: >-
    lowestRaw | eq null | and signal.isFloat | choose ("-" | append INFINITY)
    (lowestRaw | default signal.rawMin | literal signal)
  highestText: >-
    highestRaw | eq null | and signal.isFloat | choose INFINITY (highestRaw | default signal.rawMax | literal signal)

  # Reading a segment from `data`
  maskText: '"0x" | append (lowMask | hex 2)'
  byteText: '"data[" | append index "]"'
  lowered: shift | choose (byteText | append " >> " shift) byteText
  piece: >-
    shift | add length | eq 8 | choose lowered (shift | choose ("(" | append lowered ")") lowered | append " & " maskText)
  operand: length | eq 8 | choose piece ("(" | append piece ")")
  term: valueShift | choose ("(" | append operand " << " valueShift ")") operand
  isOnePiece: signal.segments | count | eq 1
  bitsRead: bytesRead
  bytesRead: isOnePiece | choose (signal.segments | map "piece") (signal.segments | map "term") | join " | "
  grouped: isOnePiece | and (signal.length | eq 8) | choose bitsRead ("(" | append bitsRead ")")
  elements: signal.segments | group "element" | sort "key"
  elementRead: items | count | eq 1 | choose (items | map "piece") (items | map "term") | join " | "

  # Writing a segment of `subject`
  source: signal.isBytes | choose (subject | append "[" element "]") subject
  taken: valueShift | choose ("(" | append source " >> " valueShift ")") source
  masked: taken | append " & " maskText
  placed: shift | choose ("(" | append masked ") << " shift) masked

  # The condition of a section, on locals that hold the multiplexers' raw values
  AND: '" && "'
  OR: '" || "'
  EQUALS: '" == "'
  selectorMember: multiplexer | ident memberCase
  selector: selectorMember | append (selectorMember | matches takenLocals | choose "_" "")
  minText: min | literal multiplexer
  maxText: max | literal multiplexer
  bothBounds: selector | append " >= " minText AND selector " <= " maxText
  between: ranges | count | gt 1 | choose ("(" | append bothBounds ")") bothBounds
  rangeTest: >-
    isSingle | choose (selector | append EQUALS minText)
    (hasMin | choose (hasMax | choose between (selector | append " >= " minText)) (selector | append " <= " maxText))
  anyRange: ranges | map "rangeTest" | join OR
  conditionTest: ranges | count | gt 1 | and (conditions | count | gt 1) | choose ("(" | append anyRange ")") anyRange
  condition: conditions | map "conditionTest" | join AND
  selectedSections: frame.sections | where "conditions"
  rangeWords: isSingle | choose min (min | append " to " max)
