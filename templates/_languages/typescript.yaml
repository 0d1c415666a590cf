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
string:
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t' }
  encode: { characters: '[\0-\x1F\x7F-\x9F\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]', as: '\u{hex}' }
comment: { line: "// ", replace: { "@(?=ts-)": "@ " } }
docComment:
  { open: "/** ", line: " * ", close: " */", replace: { '\*(?=/)|@(?=ts-)': "$& ", '(?<=^|[\s{])@(?=\w)': '\@' } }
