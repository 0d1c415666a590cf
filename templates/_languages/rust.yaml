extensions: [.rs]
reserved:
  - abstract|as|async|await|become|box|break|const|continue|crate|do|dyn|else|enum|extern|false|final|fn|for|gen|if
  - impl|in|let|loop|macro|match|mod|move|mut|override|priv|pub|ref|return|self|Self|static|struct|super|trait|true
  - try|type|typeof|unsafe|unsized|use|virtual|where|while|yield|_
digitPrefix: n
types:
  unsigned: { 8: u8, 16: u16, 32: u32, 64: u64 }
  signed: { 8: i8, 16: i16, 32: i32, 64: i64 }
  float: { 32: f32, 64: f64 }
  bytes: "[u8; {}]"
operators:
  cast: "{a} as {b}"
  widen: "{type}::from({a})"
  toByte: "{a} as u8"
  lowByte: "{a} as u8"
  toSigned: "{a} as {type}"
  extendSign: "(({a} ^ {b}) as {type}) - {b}"
  toFloat: "{type}::from_bits({a})"
  toReal: { 32: "{type}::from({a})", 64: "{a} as {type}" }
  between: "({b}..={c}).contains(&{a})"
  choose: "if {a} { {b} } else { {c} }"
string:
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t' }
  encode: { characters: '[\0-\x1F\x7F-\x9F\xAD\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]', as: '\u{{hex}}' }
comment: { line: "// " }
# Doc comments are Markdown: indented or fenced text would be run as a test, and clippy judges lists.
docComment: { line: "/// ", replace: { '^\s+': "", "[`~\\[\\]<>\\\\]|^[-+*#=]|[.)](?<=^\\d+.)": '\$&' } }
