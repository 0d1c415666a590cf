about: A codec for Go; add --format gofmt to space it as gofmt does

language:
  extends: go
  extensions: [.go]
  digitPrefix: "N"
  reserved: [Unpack|Pack|ToPhysical|ToRaw]
  # The words that the templates append to a frame's name, so that no two results collide.
  suffixes: { frame: ["", raw, start], signal: [] }

# What --verify need not try. Take a word away when the group has learnt it.
leavesOut: [byte-arrays]

options:
  harness: { default: false, about: Also write a test program and its Makefile }

outputs:
  - { template: codec, each: bus, path: "{{package}}/codec.go" }
  - { template: harness, path: harness.go, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }
  - { template: module, path: go.mod, when: options.harness }

definitions:
  package: bus | ident "snake"
  type: frame | ident "pascal"
  member: signal | ident "pascal"
  field: '"raw." | append member'
  bits: field | op "call" (signal.isFloat | choose ("math.Float" | append signal.length "bits"))
  idText: frame.id | hex (frame.isExtended | choose 8 3)
