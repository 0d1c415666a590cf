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
operators:
  cast: "({b}){a}"
  # Bits are moved in types that C does not promote to a signed int.
  toBits: { 16: "(unsigned){a}", 64: "({type}){a}" }
  toSigned: "({type}){a}"
  extendSign: "({type})(({a} ^ {b}) - {b})"
  toReal: "({type}){a}"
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
taken:
  # Only macros without parameters can change a member. One that stands for another name does no harm.
  macro:
    Qt: [signals|slots|emit|foreach|forever|q(App|Critical|Debug|Fatal|Info|Warning), 'QT?_[A-Z\d_]+']
    Windows:
      - near|far|small|hyper|pascal|cdecl|interface|environ|exception_(code|info)|abnormal_termination
      - s_(addr|host|net|imp|impno|lh)|sys_(errlist|nerr)|(chx|cmb|ctl|edt|frm|grp|ico|lst|psh|rad|rct|scr|stc)[1-9]\d?
      - (ERROR|STATUS|WAIT|EVENT|EXCEPTION|SERVICE|DEVICE|SYSTEM|TIME|FILE|MEM|PAGE|KEY|VK|WM|SW|SM|MB|IO)_[A-Z\d_]+
      - (BATTERY|AC_LINE|POWER|COLOR|TYPE|STATE|ACCESS|VER|E|S)_[A-Z\d_]+|NO_(ERROR|DATA)|MAX_PATH
    X11: [None|Status|Bool|True|False|Success|Always|Above|Below|Complex|Convex|Expose|CurrentTime|Key(Press|Release)]
    Arduino:
      - (PIN|LED|SERIAL|SLEEP_MODE|FUSE|NUM|SREG|SIGNATURE|INPUT|OUTPUT|NOT)_[A-Z\d_]+
      - (HALF|TWO)_PI|DEG_TO_RAD|RAD_TO_DEG|F_CPU
    the STM32 HAL:
      - (ADC|(FD)?CAN|COMP|CORDIC|CRC|CRS|DAC|DBGMCU|DCMI|DMA(MUX)?|ETH|EXTI|FLASH|FMAC|FS?MC|GPIO[A-K]?|HAL)\d*_\w+
      - (I2[CS]|[IW]WDG|OPAMP|PERIPH|PWR|(QUAD)?SPI|RCC|RNG|RTC|SAI|SDIO|SRAM|SYSCFG|TAMP|(HR|LP)?TIM)\d*_\w+
      - ((LP)?US?ART|UCPD|USB|VREFBUF)\d*_\w+|(HS[EI]|LS[EI]|VDD)_VALUE|SysTick|CoreDebug
    the C library:
      - h_(addr|errno)|math_errhandling|st_[acm]time|sa_(handler|sigaction)|d_fileno|s6_addr\d*|(ifr|ifc|ifa|sigev)_\w+
      - si_(addr|addr_lsb|arch|band|call_addr|fd|int|lower|overrun|pid|pkey|ptr|status|[su]time|syscall|timerid|uid|upper|value)
      - (M|O|F|SIG|CLOCK|LOG|MAP|MSG|SO|SOCK|AF|IP)_[A-Z\d_]+|HUGE_VAL|(PATH|NAME|LINE)_MAX|[RWX]_OK
    # Every chip names its registers, pins and bits so.
    a vendor's header: ['[A-Z][A-Z\d]*']
  # What the start of a name must not be, in capitals: PREFIX_OK, prefix_init or prefix_set exists.
  prefix:
    the C library: ["FD|SEM|MTX|CND|RES|[FRWX]"]
    Windows: [S|MB|PWR|DRV|IDH]
    the STM32 HAL: [HAL]
    ESP-IDF: [ESP]
  # Headers, without .h. Windows and macOS do not tell letter cases apart.
  file:
    the C library:
      - assert|complex|ctype|errno|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal|string|tgmath|threads
      - std(align|arg|atomic|bit|bool|def|int|io|lib|noreturn)|time|uchar|wchar|wctype
      - aio|alloca|byteswap|dirent|dlfcn|elf|endian|err|error|fcntl|features|getopt|glob|grp|iconv|ifaddrs|libgen|link
      - malloc|memory|mqueue|netdb|newlib|paths|poll|pthread|pty|pwd|reent|regex|sched|search|semaphore|spawn|strings
      - syscall|syslimits|syslog|termios?|ucontext|unistd|utime|values|wait
    Windows: [windows|win(base|def|error|nt|sock2?|user)|conio|direct|excpt|io|process|rpc|sal|share]
    Arduino: [arduino|binary|new|pins_arduino|print|printable|stream|wiring_private]
