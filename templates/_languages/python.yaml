extensions: [.py, .pyi]
reserved:
  - False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global
  - if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield
digitPrefix: n
types:
  unsigned: { 64: int }
  signed: { 64: int }
  float: { 64: float }
  bytes: bytes
string:
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t' }
  encode: { characters: '[\0-\x1F\x7F-\x9F\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]', as: '\u{hex}' }
# Tools read "# type:", "# noqa" and "# coding:" as orders.
comment: { line: "# ", replace: { '(^|#)\s*(type|noqa|mypy|ruff|fmt)\b': "$1'$2'", "coding(?=[:=])": "coding " } }
docComment: { open: '"""', close: '"""', replace: { '["\\]': '\$&' } }
