about: A table with one row for each signal, for spreadsheets

language: csv

options:
  separator: { choices: [comma, semicolon, tab], default: comma, about: What stands between two cells }
  decimalComma: { default: false, about: "Write 0,5 for 0.5; goes with the semicolon" }
  byteOrderMark: { default: true, about: "Begin with the mark that makes Excel read UTF-8" }
  attributes: { default: false, about: Add a column for each attribute of frames and signals }

definitions:
  next: 'options.separator | eq "comma" | choose "," (options.separator | eq "tab" | choose "\t" ";")'
  decimalPoint: 'options.decimalComma | choose "," "."'
  byteOrderMark: "options.byteOrderMark | choose '\uFEFF'"
