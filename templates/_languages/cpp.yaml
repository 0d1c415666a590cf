extends: c
extensions: [.cpp, .hpp, .cc, .hh, .cxx, .hxx]
reserved: [std]
digitPrefix: n
types:
  unsigned: { 8: "std::uint8_t", 16: "std::uint16_t", 32: "std::uint32_t", 64: "std::uint64_t" }
  signed: { 8: "std::int8_t", 16: "std::int16_t", 32: "std::int32_t", 64: "std::int64_t" }
  bytes: "std::array<std::uint8_t, {}>"
taken:
  # Functions, variables and types in the global namespace, which a namespace cannot be named after.
  global:
    the C library:
      - accept|access|acct|alarm|bind|brk|ch(dir|mod|own|root)|clog|clone|close|connect|creat|crypt|daemon|dup[23]?
      - exec[lv]p?e?|fcntl|flock|fork|fsync|ioctl|iovec|kill|lconv|linger|link|listen|lockf|lseek|mk(dir|fifo|nod)|nice
      - open|opt(arg|err|ind|opt)|pause|pipe2?|p?poll|pollfd|profil|raise|p?read|recv|revoke|rmdir|sbrk|send|shutdown
      - sig(nal|action|set|val|wait|queue|stack|block|hold|pause)|u?sleep|sock(addr|et)|splice|[fl]?stat|swab|sync|tee
      - sys(call|conf|log)|truncate|ttyname|umask|unlink|p?write|wait|times|termios|winsize|mmap|dirent|glob|err|error|warn
      - remove|rename|rewind|perror|tmp(file|nam)|v?(f|s|sn|as|d)?(printf|scanf)|f?(get|put)(c|s|char|w|line)
      - f(open|close|read|write|flush|seek|tell|eof|error|ileno)|set(buf|vbuf|locale)|to(lower|upper|ascii)
      - is(alnum|alpha|ascii|atty|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit)
      - get(cwd|opt|pass|cpu|login|p?pid|e?[gu]id)|u(short|int|long)|fd_(set|mask)|index|random|select
      - (clock|timer)_[gs]et(time|res)|(clock|dev|div|id|key|locale|mode|off|pid|register|time|timer)_t
    Arduino: [setup|loop|delay|millis|micros|tone|yield|init|map|byte|word|boolean]
    Windows: [hostent|netent|servent|protoent|byte|boolean]
operators:
  cast: "static_cast<{b}>({a})"
  toBits: { 16: "static_cast<unsigned>({a})", 64: "static_cast<{type}>({a})" }
  toSigned: "static_cast<{type}>({a})"
  extendSign: "static_cast<{type}>(({a} ^ {b}) - {b})"
  toReal: "static_cast<{type}>({a})"
