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
operators:
  not: "not {a}"
  and: "{a} and {b}"
  or: "{a} or {b}"
  between: "{b} <= {a} <= {c}"
  choose: "{b} if {a} else {c}"
  "true": "True"
  "false": "False"
string:
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t' }
  encode: { characters: '[\0-\x1F\x7F-\x9F\u200B-\u200F\u2028-\u202E\u2060-\u2069\uFEFF]', as: '\u{hex}' }
# Tools read "# type:", "# noqa" and "# coding:" as orders.
comment: { line: "# ", replace: { '(^|#)\s*(type|noqa|mypy|ruff|fmt)\b': "$1'$2'", "coding(?=[:=])": "coding " } }
docComment: { open: '"""', close: '"""', replace: { '["\\]': '\$&' } }
taken:
  # Modules that programs or their libraries commonly import.
  module:
    Python:
      - argparse|asyncio|atexit|base64|binascii|bisect|builtins|bz2|calendar|cmath|cmd|codecs|concurrent|configparser
      - contextlib|contextvars|copyreg|csv|ctypes|datetime|decimal|difflib|email|encodings|errno|fcntl|fnmatch|fractions
      - gc|getopt|gettext|glob|gzip|hashlib|heapq|hmac|html|http|importlib|ipaddress|itertools|linecache|locale|lzma
      - mailbox|marshal|mmap|multiprocessing|numbers|opcode|pathlib|pdb|pickle|posix|pprint|profile|pty|pwd|reprlib
      - resource|sched|secrets|selectors|shlex|shutil|sqlite3|ssl|stat|statistics|subprocess|sysconfig|syslog|tempfile
      - termios|textwrap|threading|timeit|tokenize|trace|traceback|tty|unicodedata|unittest|urllib|uuid|warnings|wave
      - weakref|xml|zipfile|zlib
