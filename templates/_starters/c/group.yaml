about: A codec for C99 in one header

language:
  extends: c
  # The words that the templates append to a frame's name, so that no two results collide.
  suffixes: { frame: [t, raw_t, start, unpack, pack, to_physical, to_raw], signal: [] }
  reserved: [none]
  operators:
    toByte: "(uint8_t){a}"
    toFloat: { 32: "single_of({a})", 64: "double_of({a})" }

# What --verify need not try. Take a word away when the group has learnt it.
leavesOut: [byte-arrays]

options:
  harness: { default: false, about: Also write a test program and its Makefile }

outputs:
  - { template: codec, each: bus, path: "{{prefix}}.h" }
  - { template: harness, path: harness.c, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  prefix: bus | ident "snake"
  symbol: prefix | append "_" (frame | fullName "snake")
  member: signal | ident "snake"
  field: '"raw->" | append member'
  bits: field | op "call" (signal.isFloat | choose (signal.length | eq 32 | choose "single_bits" "double_bits"))
  idText: frame.id | hex (frame.isExtended | choose 8 3)
