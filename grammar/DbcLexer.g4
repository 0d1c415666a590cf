// The words of a DBC file. Line ends are LF by the time the text gets here.
// The build turns this into tables for src/formats/dbc/tokenizer.ts, which knows no command but skip.
lexer grammar DbcLexer;

// Keywords that open a statement. They come first: statements.ts takes them as a range.
VERSION         : 'VERSION';
NS_             : 'NS_';
BS_             : 'BS_';
BU_             : 'BU_';
BO_             : 'BO_';
SG_             : 'SG_';
EV_             : 'EV_';
VAL_TABLE_      : 'VAL_TABLE_';
BO_TX_BU_       : 'BO_TX_BU_';
ENVVAR_DATA_    : 'ENVVAR_DATA_';
CM_             : 'CM_';
BA_DEF_         : 'BA_DEF_' 'REL_'?;
BA_DEF_DEF_     : 'BA_DEF_DEF_' 'REL_'?;
BA_             : 'BA_' 'REL_'?;
VAL_            : 'VAL_';
SIG_GROUP_      : 'SIG_GROUP_';
SIG_VALTYPE_    : 'SIG_VALTYPE_';
SG_MUL_VAL_     : 'SG_MUL_VAL_';
TP_             : 'TP_'; // where it opens a line, the mode TOPIC follows
OBSOLETE        : 'NS_DESC_' | 'CAT_DEF_' | 'CAT_' | 'FILTER' | 'EV_DATA_' | 'SGTYPE_' | 'SGTYPE_VAL_'
                | 'BA_DEF_SGTYPE_' | 'BA_SGTYPE_' | 'SIG_TYPE_REF_' | 'SIGTYPE_VALTYPE_';

BU_BO_REL_      : 'BU_BO_REL_';
BU_SG_REL_      : 'BU_SG_REL_';
BU_EV_REL_      : 'BU_EV_REL_';

// The sign is a token of its own, because of "@1-" and of ranges such as "2-4".
NUMBER          : (Digit+ ('.' Digit*)? | '.' Digit+) ([eE] [+-]? Digit+)? | '0' [xX] [0-9a-fA-F]+
                | '1.#INF' '0'*; // infinity, as old Windows programs print it
NAME            : Digit+ ('.' Digit+ | '-')? Letter NamePart* | Letter (NamePart | [-+] (Letter | Digit))*;

// Writers disagree on what a backslash before a quote means, so no pattern can find the end of a
// string: string-end.ts decides by what follows each quote.
STRING          : '"';

COLON           : ':';
SEMICOLON       : ';';
COMMA           : ',';
BAR             : '|';
AT              : '@';
PLUS            : '+';
MINUS           : '-';
OPEN_PAREN      : '(';
CLOSE_PAREN     : ')';
OPEN_BRACKET    : '[';
CLOSE_BRACKET   : ']';

// Ctrl-Z and byte order marks are left between files that were joined, typographic spaces by pasted text.
SPACE           : [ \t\n\f\u000B\u001A\u0085\u00A0\u2000-\u200F\u2028-\u202F\u2060\u3000\uFEFF]+ -> skip;
HASH_REMARK     : '#' ~'\n'*; // no part of DBC, so it is skipped with a warning
LINE_REMARK     : '//' ~'\n'* -> skip;
BLOCK_REMARK    : '/*' RemarkText '*'+ '/' -> skip;
UNCLOSED_REMARK : '/*' RemarkText '*'*;
OTHER           : .;

fragment Digit      : [0-9];
fragment Letter     : [A-Za-z_$\u00A1-\u1FFF\u2010-\u2027\u2030-\u205F\u2061-\u2FFF\u3001-\uFEFE\uFF00-\uFFFD];
// Scripts copy names from spreadsheets as they are: A/C, Level%, Cell[3].
fragment NamePart   : Letter | Digit | [%&#] | [./] (Letter | Digit) | '[' Digit+ ']' | '(' (Letter | Digit)+ ')';
fragment RemarkText : (~'*' | '*'+ ~[*/])*;

// An MQTT topic may hold any character, "//" included.
mode TOPIC;
TOPIC_WORD      : '"' ~["\n]* '"' | ~[ \t\n;]+;
TOPIC_SPACE     : [ \t]+ -> skip;
TOPIC_END       : ([\n;] | [ \t]+ '//' ~'\n'*) -> skip; // ends the mode
