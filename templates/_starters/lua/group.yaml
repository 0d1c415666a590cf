about: A codec for Lua 5.4

language:
  extends: lua
  extensions: [.lua]
  operators:
    toFloat: { 32: 'recast("<I4", "<f", {a})', 64: 'recast("<i8", "<d", {a})' }

# What --verify need not try. Take a word away when the group has learnt it.
leavesOut: [wide-integers, byte-arrays]

options:
  harness: { default: false, about: Also write a test program and its Makefile }

outputs:
  - { template: codec, each: bus, path: "{{module}}.lua" }
  - { template: harness, path: harness.lua, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  module: bus | ident "snake"
  table: '"M." | append (frame | ident "snake")'
  member: signal | ident "snake"
  field: '"raw." | append member'
  floatBits: >-
    "recast(" | append (signal.length | eq 32 | choose '"<f", "<I4", ' '"<d", "<i8", ') field ")"
