about: A codec for JavaScript

language:
  extends: typescript
  reserved: [Frame|Error|Uint8Array|BigInt|Number|Math|Object|DataView|ArrayBuffer]
  operators:
    toFloat: { 32: "singleOf({a})", 64: "doubleOf({a})" }

# What --verify need not try. Take a word away when the group has learnt it.
leavesOut: [byte-arrays]

options:
  harness: { default: false, about: Also write a test program and its Makefile }

outputs:
  - { template: codec, each: bus, path: "{{bus | ident 'snake'}}.codec.mjs" }
  - { template: harness, path: harness.mjs, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  member: signal | ident "camel"
  field: '"raw." | append member'
  bits: field | op "call" (signal.isFloat | choose (signal.length | eq 32 | choose "singleBits" "doubleBits"))
