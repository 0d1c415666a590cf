extensions: [.ts, .mts, .cts, .js, .mjs, .cjs]
reserved:
  - arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends
  - false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected
  - public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield
  - constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|toLocaleString|toString|valueOf
digitPrefix: n
types:
  unsigned: { 53: number, 64: bigint }
  signed: { 53: number, 64: bigint }
  float: { 64: number }
  bytes: Uint8Array
literals:
  unsigned: { 53: "{}", 64: "{}n" }
  signed: { 53: "{}", 64: "{}n" }
  real: "{}"
# JavaScript shifts 32 bits, its numbers hold 53, and beyond that it has bigints.
operators:
  shl: { 32: "{a} << {b}", 53: "{a} * 2 ** {b}", 64: "{a} << {b}n" }
  shr: { 32: "{a} >> {b}", 53: "Math.floor({a} / 2 ** {b})", 64: "{a} >> {b}n" }
  bitOr: { 32: "{a} | {b}", 53: "{a} + {b}", 64: "{a} | {b}" }
  widen: "BigInt({a})"
  toByte: "Number({a})"
  lowByte: { 53: null, 64: "Number({a} & 0xFFn)" }
  toUnsigned: { 31: null, 32: "{a} >>> 0" }
  toSigned: { 16: null, 32: "{a}", 64: "BigInt.asIntN(64, {a})" }
  extendSign: { 31: null, 53: "Number(BigInt.asIntN({length}, BigInt({a})))", 64: "BigInt.asIntN({length}, {a})" }
  toReal: "Number({a})"
  eq: "{a} === {b}"
  ne: "{a} !== {b}"
string:
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t' }
  encode: { characters: '[\0-\x1F\x7F-\x9F\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]', as: '\u{hex}' }
comment: { line: "// ", replace: { "@(?=ts-)": "@ " } }
docComment:
  { open: "/** ", line: " * ", close: " */", replace: { '\*(?=/)|@(?=ts-)': "$& ", '(?<=^|[\s{])@(?=\w)': '\@' } }
