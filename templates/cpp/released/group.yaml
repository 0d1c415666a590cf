# Kept for heirs with copies of the templates of 0.1. No other template uses these.
extends: ../../_codec

definitions:
  masked: length | eq 8 | choose taken (taken | append " & " maskText)
