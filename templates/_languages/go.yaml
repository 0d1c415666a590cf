reserved:
  - break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package
  - range|return|select|struct|switch|type|var|_
digitPrefix: n
types:
  unsigned: { 8: uint8, 16: uint16, 32: uint32, 64: uint64 }
  signed: { 8: int8, 16: int16, 32: int32, 64: int64 }
  float: { 32: float32, 64: float64 }
  bytes: "[{}]byte"
literals: { real: "{}" }
operators:
  widen: "{type}({a})"
  toByte: "byte({a})"
  lowByte: "byte({a})"
  toSigned: "{type}({a})"
  extendSign: "{type}({a} ^ {b}) - {b}"
  toFloat: "math.Float{length}frombits({a})"
  toReal: "{type}({a})"
  choose: null
precedence: ["* / << >> &", "+ - | ^", "== != < <= > >=", "&& ||"]
string:
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t' }
  encode: { characters: '[\0-\x1F\x7F-\x9F\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]', as: '\u{hex}' }
# Tools read "+build" as an order. In a doc comment, gofmt rewrites indented lines, headings and doubled quotes.
comment: { line: "// ", replace: { '^\s+': "", '^\+(?=build)': "+ ", '^#\s+': "#", "(['`])(?=\\1)": "$1 " } }
