about: A codec for Lua 5.4
language:
  extensions: [.lua]
  reserved:
    - and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while
  literals: { lowest: "({} - 1)" }
  string:
    replace: { '["\\]': '\$&' }
    encode: { characters: "[^ -~]", as: '\{decimal}' }
  comment: { line: "-- " }
outputs:
  - { template: module, each: bus, path: "{{bus | ident 'snake'}}.lua" }
definitions:
  member: signal | ident "snake"
  table: '"M." | append (frame | ident "snake")'
  floatFormat: length | eq 32 | choose "<f" "<d" | string
  bitsFormat: length | eq 32 | choose "<I4" "<i8" | string
