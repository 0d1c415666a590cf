about: One page with every frame, its bit layout and a search

language: html

options:
  title: { default: "", about: "The heading; the cluster's name or those of its buses unless given" }
  attributes: { default: true, about: List attributes }
  bitrate: { type: integer, about: "For the bus load, in bit/s; else the DBC's Baudrate, else 500000" }
  dataBitrate: { type: integer, about: "Of CAN FD's data phase; else the DBC's BaudrateCANFD, else 2000000" }

definitions:
  title: 'options.title | default (cluster.name | eq "cluster" | choose (cluster.buses | map "name" | join) cluster.name)'
  busAnchor: "bus | ident"
  frameAnchor: 'frame.bus | ident | append "." (frame | ident)'
  hexId: '"0x" | append (frame.id | hex (frame.isExtended | choose 8 3))'
  hasManyReceivers: "signal.receivers | count | gt 2"
  colour: '"c" | append (signal.index | mod 10)'
  rangeTexts: 'ranges | map ''isSingle | choose min (min | append "–" max)'''
