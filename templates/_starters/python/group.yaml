about: A codec for Python

language:
  extends: python
  reserved: [Frame|Signal|ValueError]
  operators:
    toFloat: { 32: 'recast("<I", "<f", {a})', 64: 'recast("<Q", "<d", {a})' }

# What --verify need not try. Take a word away when the group has learnt it.
leavesOut: [byte-arrays]

options:
  harness: { default: false, about: Also write a test program and its Makefile }

outputs:
  - { template: codec, each: bus, path: "{{module}}.py" }
  - { template: harness, path: harness.py, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  module: bus | ident "snake" | append "_codec"
  key: signal.name | string
  field: '"raw[" | append key "]"'
  floatBits: >-
    "recast(" | append (signal.length | eq 32 | choose '"<f", "<I", ' '"<d", "<Q", ') field ")"
