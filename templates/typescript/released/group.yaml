# Kept for heirs with copies of the templates of 0.1. No other template uses these.
extends: ../../_codec

definitions:
  EQUALS: '" === "'
  factorText: signal.factor
  divisorText: signal.divisor
  offsetText: signal.offset | abs
  weight: '"2 ** " | append valueShift'
  wideTerm: valueShift | choose (operand | append " * " weight) operand
  bigTerm: valueShift | choose ("(BigInt(" | append piece ") << " valueShift "n)") ("BigInt(" | append piece ")")
  wideRead: signal.segments | map "wideTerm" | join " + "
  bigRead: signal.segments | map "bigTerm" | join " | "
  spareBits: 32 | sub signal.length
  bigMasked: '"Number(" | append (valueShift | choose ("(" | append subject " >> " valueShift "n)") subject) " & " maskText "n)"'
  bigPlaced: shift | choose (bigMasked | append " << " shift) bigMasked
  widePlaced: valueShift | choose ("Math.floor(" | append subject " / " weight ") & " maskText) placed
  hasBigBits: isBig | or (signal.isFloat | and (signal.length | eq 64))
