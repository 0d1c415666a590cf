about: One bus as a DBC file, to convert, merge or repair

language:
  reserved:
    - VERSION|FILTER|(NS|BS|BU|BO|SG|EV|CM|BA|VAL|CAT|SGTYPE|SIG|SIGTYPE|ENVVAR)_([A-Z_]*_)?|SG_MUL_VAL_|Vector__?XXX
  string:
    quote: '"'
    # A backslash before the closing quote would hide it.
    replace: { '"': '\"', '\\$': '\ ' }

definitions:
  # Where one of some siblings needs another name, all take those of `ident`, which cannot collide.
  isPlainName: name | matches '[A-Za-z_]\w*' | and (name | ident | eq name | or (name | matches '_.*'))
  keepsNodeNames: bus.nodes | where "isPlainName" | count | eq (bus.nodes | count)
  keepsFrameNames: bus.frames | where "isPlainName" | unique "name" | count | eq (bus.frames | count)
  keepsSignalNames: frame.signals | where "isPlainName" | unique "name" | count | eq (frame.signals | count)
  nodeWord: keepsNodeNames | choose node.name (node | ident)
  frameWord: keepsFrameNames | choose frame.name (frame | ident)
  signalWord: keepsSignalNames | choose signal.name (signal | ident)
  variableWord: isPlainName | choose name (. | ident)
  wordOfNodeName: bus.nodes | where "name" . | map "nodeWord" | first | default (. | ident)
  labelsText: values | map 'value | append " " (label | string)' | join " "
  allSignals: bus.frames | map "signals"

  # A DBC gives the values of a signed multiplexer as bit patterns. One that it cannot hold selects nothing.
  selectorMask: signal.multiplexer.mask
  firstValue: signal.multiplexRanges | choose (signal.multiplexRanges.0.min | bitAnd selectorMask) (selectorMask | add 1)
  positiveRange: max | ge 0 | choose (min | lt 0 | choose 0 min | append "-" max) ""
  negativeRange: >-
    min | lt 0 | choose (min | bitAnd selectorMask | append "-" (max | lt 0 | choose max -1 | bitAnd selectorMask)) ""
  rangesText: >-
    signal.multiplexRanges | map 'positiveRange | append " " negativeRange | trim | replace " " ", "' | join
    | default (firstValue | append "-" firstValue)
  needsRanges: >-
    frame.signals | where "isMultiplexer" | count | gt 1
    | or (frame.signals | where 'multiplexRanges | count | gt 1 | or (multiplexRanges | where "isSingle" false)')
  marker: signal.isMultiplexed | choose ("m" | append firstValue) "" | append (signal.isMultiplexer | choose "M" "")

  # Attributes
  kindWord: >-
    kind | eq "bus" | choose "" (kind | eq "node" | choose "BU_ " (kind | eq "frame" | choose "BO_ "
    (kind | eq "signal" | choose "SG_ " (kind | eq "variable" | choose "EV_ " (relationWord | append " ")))))
  relationWord: bus.relations | where "name" name | map "relationKind" | first | default "BU_SG_REL_"
  relationKind: variableName | choose "BU_EV_REL_" (signalName | choose "BU_SG_REL_" "BU_BO_REL_")
  relatedFrame: bus.frames | where "name" frameName | first
  relatedSignal: relatedFrame.signals | default (0 | range) | where "name" signalName | first
