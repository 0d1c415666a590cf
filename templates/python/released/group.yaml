# Kept for heirs with copies of the templates of 0.1. No other template uses these.
extends: ../../_codec

definitions:
  AND: '" and "'
  OR: '" or "'
  between: minText | append " <= " selector " <= " maxText
  spanLowered: spanShift | choose (span | append " >> " spanShift) span
  isBare: isOnePiece | or isLong | and (signal.length | bitOr spanShift | mod 8 | eq 0)
  grouped: isBare | choose bitsRead ("(" | append bitsRead ")")
