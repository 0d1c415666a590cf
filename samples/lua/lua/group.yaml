about: A codec for Lua 5.4
language:
  extensions: [.lua]
  reserved:
    - and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while
  literals: { lowest: "({} - 1)" }
  operators:
    byte: "{a}:byte({b} + 1)"
    bitXor: "{a} ~ {b}"
    and: "{a} and {b}"
    or: "{a} or {b}"
    choose: "{a} and {b} or {c}"
    toFloat: { 32: 'recast("<I4", "<f", {a})', 64: 'recast("<i8", "<d", {a})' }
  string:
    replace: { '["\\]': '\$&' }
    encode: { characters: "[^ -~]", as: '\{decimal}' }
  comment: { line: "-- " }
outputs:
  - { template: module, each: bus, path: "{{bus | ident 'snake'}}.lua" }
definitions:
  member: signal | ident "snake"
  table: '"M." | append (frame | ident "snake")'
  field: '"raw." | append member'
  bits: >-
    isFloat | choose ("recast(" | append (length | eq 32 | choose '"<f", "<I4", ' '"<d", "<i8", ') field ")") field
