# Kept for heirs with copies of the templates of 0.1. No other template uses these.
extends: ../../_codec

definitions:
  bitsType: signal.width | type
  operand: signal.width | eq 8 | choose (length | eq 8 | choose piece ("(" | append piece ")")) (bitsType | append "::from(" piece ")")
  spareBits: signal.width | sub signal.length
  signedRead: >-
    spareBits | choose ("((" | append grouped " as " plainType ") << " spareBits ") >> " spareBits)
    (grouped | append " as " plainType)
  asByte: signal.isBytes | or (plainType | eq "u8") | choose taken (taken | append " as u8")
  masked: length | eq 8 | choose asByte (asByte | append " & " maskText)
