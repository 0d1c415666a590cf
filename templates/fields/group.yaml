about: Every field that a template can read, with its value, for one frame or signal
language:
  operators: { toFloat: "float{length}({a})" }
options:
  of: { type: string, about: "FRAME or FRAME/SIGNAL; by default the bus" }
definitions:
  layouts: cluster.buses | map "bus.layouts"
  namedSignals: layouts | map "signals" | where 'frame.name | append "/" name' options.of
  chosen: options.of | choose (layouts | where "name" options.of | default namedSignals) cluster.buses
  example: layouts | map "signals" | slice 0 1 | map '", such as " | append frame.name " or " frame.name "/" name'
