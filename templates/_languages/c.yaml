extensions: [.c, .h]
# Headers are often read by a C++ compiler, and beside the standard headers with their macros.
reserved:
  - alignas|alignof|and|and_eq|asm|auto|bitand|bitor|bool|break|case|catch|char|class|co_await|co_return|co_yield
  - compl|concept|const|const_cast|consteval|constexpr|constinit|continue|decltype|default|delete|do|double
  - dynamic_cast|else|enum|explicit|export|extern|false|float|for|friend|goto|if|inline|int|long|mutable|namespace
  - new|noexcept|not|not_eq|nullptr|operator|or|or_eq|private|protected|public|register|reinterpret_cast|requires
  - restrict|return|short|signed|sizeof|static|static_assert|static_cast|struct|switch|template|this|thread_local
  - throw|true|try|typedef|typeid|typename|typeof|typeof_unqual|union|unsigned|using|virtual|void|volatile|while
  - xor|xor_eq|assert|complex|errno|imaginary|noreturn|offsetof|stderr|stdin|stdout|linux|unix|i386
  - (u?int(8|16|32|64|ptr|max)|size|ptrdiff|wchar|char(8|16|32))_t
  - NULL|EOF|NAN|INFINITY|I|BUFSIZ|EDOM|ERANGE|EXIT_SUCCESS|EXIT_FAILURE|SEEK_(SET|CUR|END)|(BIG|LITTLE)_ENDIAN|BYTE_ORDER
  - (U?INT\w*|SIZE|PTRDIFF|[SUW]?CHAR|U?SHRT|U?L?LONG|RAND|FLT|L?DBL|WINT|FILENAME|FOPEN|TMP)_(MIN|MAX)
types:
  unsigned: { 8: uint8_t, 16: uint16_t, 32: uint32_t, 64: uint64_t }
  signed: { 8: int8_t, 16: int16_t, 32: int32_t, 64: int64_t }
  float: { 32: float, 64: double }
literals:
  unsigned: { 32: "{}u", 64: "{}ull" }
  signed: { 32: "{}", 64: "{}ll" }
  float: { 32: "{}f", 64: "{}" }
  lowest: "({} - 1)"
string:
  # Two question marks may begin a trigraph. Octal escapes end after three digits; hexadecimal ones do not.
  replace: { '["\\]': '\$&', '\n': '\n', '\t': '\t', '(?<=\?)\?': '\?' }
  encode: { characters: "[^ -~]", as: '\{octal}' }
comment:
  open: "/* "
  line: " * "
  close: " */"
  replace: &comment { '\*(?=/)|/(?=\*)|\?(?=\?)': "$& " }
docComment: { open: "/** ", line: " * ", close: " */", replace: *comment }
