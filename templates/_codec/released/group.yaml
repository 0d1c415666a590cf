# Kept for heirs with copies of the templates of 0.1. No other template uses these.

definitions:
  offsetText: signal.offset | abs | literal "f64"
  scaling: >-
    signal.factor | eq 1 | choose "" (" * " | append factorText) | append
    (signal.offset | or (signal.factor | le 0) | choose (signal.offset | lt 0 | choose " - " " + " | append offsetText) "")
  unshifted: signal.offset | choose (subject | append (signal.offset | lt 0 | choose " + " " - ") offsetText) subject
  maskText: '"0x" | append (lowMask | hex 2)'
  byteText: '"data[" | append index "]"'
  lowered: shift | choose (byteText | append " >> " shift) byteText
  piece: >-
    shift | add length | eq 8 | choose lowered (shift | choose ("(" | append lowered ")") lowered | append " & " maskText)
  operand: length | eq 8 | choose piece ("(" | append piece ")")
  term: valueShift | choose ("(" | append operand " << " valueShift ")") operand
  bitsRead: bytesRead
  bytesRead: isOnePiece | choose (signal.segments | map "piece") (signal.segments | map "term") | join " | "
  grouped: isOnePiece | and (signal.length | eq 8) | choose bitsRead ("(" | append bitsRead ")")
  source: signal.isBytes | choose (subject | append "[" element "]") subject
  taken: valueShift | choose ("(" | append source " >> " valueShift ")") source
  masked: taken | append " & " maskText
  AND: '" && "'
  OR: '" || "'
  EQUALS: '" == "'
  minText: min | literal multiplexer
  maxText: max | literal multiplexer
  bothBounds: selector | append " >= " minText AND selector " <= " maxText
  between: ranges | count | gt 1 | choose ("(" | append bothBounds ")") bothBounds
  rangeTest: >-
    isSingle | choose (selector | append EQUALS minText)
    (hasMin | choose (hasMax | choose between (selector | append " >= " minText)) (selector | append " <= " maxText))
  anyRange: ranges | map "rangeTest" | join OR
  conditionTest: ranges | count | gt 1 | and (conditions | count | gt 1) | choose ("(" | append anyRange ")") anyRange
