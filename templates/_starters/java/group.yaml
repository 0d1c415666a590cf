about: A codec for Java 17

language:
  extensions: [.java]
  reserved:
    - abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double|else|enum|extends|false
    - final|finally|float|for|goto|if|implements|import|instanceof|int|interface|long|native|new|null|package|private
    - protected|public|return|short|static|strictfp|super|switch|synchronized|this|throw|throws|transient|true|try|void
    - volatile|while|_|Double|Float|IllegalArgumentException|Math|Raw|.*Codec
  digitPrefix: n
  # Every integer is a long, so no value needs widening.
  types: { unsigned: { 64: long }, signed: { 64: long }, float: { 32: float, 64: double } }
  literals: { unsigned: { 64: "{}L" }, signed: { 64: "{}L" } }
  operators:
    byte: "({a}[{b}] & 0xFFL)"
    toReal: "(double) {a}"
    toFloat: { 32: "Float.intBitsToFloat((int) ({a}))", 64: "Double.longBitsToDouble({a})" }
  # Java reads \u even in a comment.
  comment: { line: "// ", replace: { '\\(?=u)': '\ ' } }

# What --verify need not try. Take a word away when the group has learnt it.
leavesOut: [wide-integers, byte-arrays]

options:
  harness: { default: false, about: Also write a test program and its Makefile }

outputs:
  - { template: codec, each: bus, path: "{{busClass}}.java" }
  - { template: harness, path: Harness.java, when: options.harness }
  - { template: makefile, path: Makefile, when: options.harness }

definitions:
  busClass: bus | ident "pascal" | append "Codec"
  type: frame | ident "pascal"
  member: signal | ident "camel"
  field: '"raw." | append member'
  bits: >-
    field | op "call"
    (signal.isFloat | choose (signal.length | eq 32 | choose "Float.floatToRawIntBits" "Double.doubleToRawLongBits"))
  idText: frame.id | hex (frame.isExtended | choose 8 3)
