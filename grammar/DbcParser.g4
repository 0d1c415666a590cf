// One statement of a DBC file. src/formats/dbc/statements.ts cuts the file into statements first, so their
// order is free, the semicolon is optional, a keyword can be a name, and a fault stays in its statement.
// One token of look-ahead decides every choice, by its type alone.
parser grammar DbcParser;

options { tokenVocab = DbcLexer; }

statement
    : ( version | newSymbols | bitTiming | nodes | valueTable
      | frame | signal | senders | signalGroup | signalValueType | multiplexRanges | topic
      | variable | variableData | comment | valueLabels
      | attributeDefinition | attributeDefault | attributeValue
      | obsolete
      ) SEMICOLON* EOF
    ;

version    : VERSION text=STRING?;
newSymbols : NS_ COLON? names;
bitTiming  : BS_ COLON? (number (COLON number COMMA number)?)?;
nodes      : BU_ COLON? list=names;

frame   : BO_ id=number frameName=name COLON size=number list=names;
senders : BO_TX_BU_ id=number COLON? list=names;

// The marker is M, m3 or m3M. Of two pairs, the first counts integer and decimal figures.
signal
    : SG_ signalName=name marker=name? COLON
      startBit=number BAR length=number AT byteOrder=NUMBER sign=(PLUS | MINUS)
      pairs+=pair pairs+=pair? OPEN_BRACKET min=limit BAR max=limit CLOSE_BRACKET unit=STRING list=names
    ;
pair  : OPEN_PAREN first=number COMMA second=number CLOSE_PAREN;
limit : sign=(PLUS | MINUS)? digits=(NUMBER | NAME); // scripts write "inf"

signalGroup     : SIG_GROUP_ id=number groupName=name repetitions=number? COLON list=names;
signalValueType : SIG_VALTYPE_ id=number signalName=name COLON? valueType=number;
multiplexRanges : SG_MUL_VAL_ id=number signalName=name multiplexer=name (ranges+=range | COMMA)*;
range           : low=NUMBER (MINUS high=NUMBER)?;
topic           : TP_ signalName=TOPIC_WORD path=TOPIC_WORD;

valueTable  : VAL_TABLE_ tableName=name list=labels;
valueLabels : VAL_ (id=number signalName=name | variableName=NAME) (tableName=NAME | list=labels);
labels      : (values+=number texts+=STRING COMMA?)*;

variable
    : EV_ variableName=name COLON number OPEN_BRACKET min=limit BAR max=limit CLOSE_BRACKET
      unit=STRING initial=number (number names)?
    ;
variableData : ENVVAR_DATA_ name COLON number;

comment : CM_ subject=target? text=STRING;

attributeDefinition
    : BA_DEF_ kind=(BU_ | BO_ | SG_ | EV_ | BU_BO_REL_ | BU_SG_REL_ | BU_EV_REL_)?
      attributeName=STRING (valueType=NAME (parameters+=value | COMMA)*)?
    ;
attributeDefault : BA_DEF_DEF_ attributeName=STRING given=value?;
attributeValue   : BA_ attributeName=STRING (subject=target | link=relation)? given=value;

target
    : kind=(BU_ | EV_) objectName=name
    | kind=BO_ id=number
    | kind=SG_ id=number objectName=name
    ;
relation
    : kind=BU_BO_REL_ node=name BO_? id=number
    | kind=BU_SG_REL_ node=name SG_ id=number objectName=name
    | kind=BU_EV_REL_ node=name EV_? variableName=NAME
    ;

obsolete : OBSOLETE ~SEMICOLON*;

value  : text=STRING | sign=(PLUS | MINUS)? word=(NUMBER | NAME);
number : sign=(PLUS | MINUS)? digits=NUMBER;
names  : (items+=name | COMMA)*;
name
    : NAME | NUMBER | VERSION | NS_ | BS_ | BU_ | BO_ | SG_ | EV_ | VAL_TABLE_ | BO_TX_BU_ | ENVVAR_DATA_
    | CM_ | BA_DEF_ | BA_DEF_DEF_ | BA_ | VAL_ | SIG_GROUP_ | SIG_VALTYPE_ | SG_MUL_VAL_ | TP_ | OBSOLETE
    | BU_BO_REL_ | BU_SG_REL_ | BU_EV_REL_
    ;
