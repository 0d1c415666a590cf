about: What has changed since the file of --against, as Markdown, HTML or JSON
extends: html

options:
  format:
    choices: [markdown, html, json]
    about: By default Markdown, unless the output's name ends in .html or .json

definitions:
  format: >-
    options.format | default (info.output | matches '(?i).*\.html?' | choose "html"
    (info.output | matches '(?i).*\.json' | choose "json" "markdown"))
  comparedBuses: cluster.buses | where "comparison"
  busChanges: bus.changes | where "frame" ""
  worstFirst: comparison.changedFrames | sort 'severity | eq "wire" | choose 0 (severity | eq "code" | choose 1 2)'
  tally: >-
    bus.changes | where "severity" "wire" | count | append " on the wire, "
    (bus.changes | where "severity" "code" | count) " in code, " (bus.changes | where "severity" "none" | count) " other"
  colour: markedSignals | has signal | choose "marked" "same"
  # In Markdown. An entity keeps a text from mentioning someone.
  asText: >-
    text | append "" | replace "\\" "\\\\" | replace "&" "&amp;" | replace "<" "&lt;" | replace "|" "\\|"
    | replace "*" "\\*" | replace "_" "\\_" | replace "`" "\\`" | replace "[" "\\[" | replace "~" "\\~" | replace "$" "\\$"
    | replace "#" "\\#" | replace "@" "&#64;" | replace "\r" "" | replace "\n" "<br>"
