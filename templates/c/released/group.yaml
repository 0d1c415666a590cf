# Kept for heirs with copies of the templates of 0.1. No other template uses these.

definitions:
  unshifted: >-
    signal.offset | choose
    ("value " | append (signal.offset | lt 0 | choose "+ " "- ") (signal.offset | abs | literal realKind)) "value"
  signalBits: signal.width | le 16 | choose "unsigned" (signal.width | type)
  endsWord: shift | add length | eq (size | mul 8)
  endsMember: valueShift | add length | eq signal.width
  needsPackMask: endsWord | or (endsMember | and (signal.isSigned | not)) | not
  needsUnpackMask: endsWord | or endsMember | not
