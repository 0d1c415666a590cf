# The comments of files for which no language is built in. They change no name, literal or operator.
- extensions:
    [.go, .java, .kt, .kts, .scala, .groovy, .cs, .swift, .dart, .zig, .proto, .v, .sv, .can, .cin, .jsx, .tsx]
  # Java reads \u anywhere, and CAPL joins a line that ends in a backslash to the next.
  comment: { line: "// ", replace: { '\\(?=u)': '\ ', '\\$': '\.' } }
- extensions: [.sh, .bash, .ps1, .rb, .pl, .r, .jl, .nim, .ex, .exs, .tcl, .yaml, .yml, .toml, .cmake, .mk]
  comment: { line: "# ", replace: { '\\$': '\.' } }
- extensions: [.lua, .sql, .hs, .ads, .adb, .vhd, .vhdl]
  comment: { line: "-- ", replace: { '\\$': '\.' } }
- extensions: [.m, .tex, .erl]
  comment: { line: "% " }
- extensions: [.ini, .asm]
  comment: { line: "; " }
- extensions: [.vb, .bas]
  comment: { line: "' " }
- extensions: [.st, .pas]
  comment: { open: "(* ", line: "   ", close: " *)", replace: { '\*(?=\))|\((?=\*)': "$& " } }
- extensions: [.css, .a2l]
  comment: { open: "/* ", line: " * ", close: " */", replace: { '\*(?=/)|/(?=\*)': "$& " } }
