import type * as Package from "stringtemplate4ts";
import type { Token } from "../faults/positions.js";
import { THE_KEY } from "../java/properties.js";
import {
  Bytecode,
  CodeGenerator,
  ConditionalContext,
  engine,
  ErrorType,
  GroupLexer,
  GroupParser,
  Interpreter,
  Misc,
  STParser,
} from "./package.js";

// The package creates its parsers itself, so these mends replace its methods instead of overriding them.

// Steps that the interpreter offers no method for. They reach it as properties that no template can spell.
export const TRIM = "\0trim";
export const BEFORE_ROTATION = "\0rotation";

type Node = Package.PrimaryContext["children"][number];

interface Generator {
  primary(context: Package.PrimaryContext): void;
  expr(context: Package.MapExprContext): void;
  mapTemplateRef(context: Package.MapTemplateRefContext, listCount: number): void;
  func(name: Node): void;
  emit1(place: Node, instruction: number, operand: string): void;
}

interface Parser {
  readonly errMgr: Package.ErrorManager;
  readonly templateToken: Token;
}

interface Lexer {
  readonly currentGroup: Package.STGroup;
  readonly currentTokenStartLine: number;
  readonly currentTokenColumn: number;
  STRING_action(context: unknown, action: number): void;
}

const LINE_END_IN_STRING = 0;

function isInCondition({ parent }: { parent: Package.PrimaryContext["parent"] }): boolean {
  return parent !== null && (parent instanceof ConditionalContext || isInCondition(parent));
}

/** True for `a()` in `list:a(),b()`. */
function startsRotation(context: Package.MapTemplateRefContext): boolean {
  const siblings = context.parent?.children ?? [];
  const at = siblings.indexOf(context);
  const isInMap = context.parent?.ruleIndex === STParser.RULE_mapExpr;
  return isInMap && siblings[at - 1]?.getText() === ":" && siblings[at + 1]?.getText() === ",";
}

const refuse = ({ errMgr, templateToken }: Parser, token: Token, message: string): void =>
  errMgr.compileTimeError(ErrorType.SYNTAX_ERROR, templateToken, token, message);

const generator = CodeGenerator.prototype as unknown as Generator;
const { primary, mapTemplateRef, func } = generator;
const { includeExpr, subtemplate } = STParser.prototype;
const { STRING_action } = GroupLexer.prototype as unknown as Lexer;
const { keyValue } = GroupParser.prototype;

const MENDS: readonly (readonly [owner: object, methods: object])[] = [
  [
    generator,
    {
      /** In a condition, parentheses only group. Made a string, `(false)` would be true. */
      primary(this: Generator, context: Package.PrimaryContext): void {
        const inner = context.LPAREN().length === 1 ? context.expr() : null;
        if (inner && isInCondition(context)) this.expr(inner.mapExpr());
        else primary.call(this, context);
      },
      /** Given null to alternate templates over, the interpreter loses an operand. Undefined it handles. */
      mapTemplateRef(this: Generator, context: Package.MapTemplateRefContext, listCount: number): void {
        if (startsRotation(context)) this.emit1(context, Bytecode.INSTR_LOAD_PROP, BEFORE_ROTATION);
        mapTemplateRef.call(this, context, listCount);
      },
      /** JavaScript trims other characters than Java does. */
      func(this: Generator, name: Node): void {
        if (name.getText() === "trim") this.emit1(name, Bytecode.INSTR_LOAD_PROP, TRIM);
        else func.call(this, name);
      },
    },
  ],
  [
    // The package accepts these two mistakes, and then fails without a position.
    STParser.prototype,
    {
      includeExpr(this: Parser): Package.IncludeExprContext {
        const context = includeExpr.call(this);
        const name = context.getChildCount() === 3 && !context.expr() ? context.ID()?.symbol : undefined;
        if (name) refuse(this, name, `${name.text}() needs an argument`);
        return context;
      },
      subtemplate(this: Parser): Package.SubtemplateContext {
        const context = subtemplate.call(this);
        const name = context.ID().find((id) => Interpreter.predefinedAnonSubtemplateAttributes.has(id.getText()));
        if (name) refuse(this, name.symbol, `'${name.getText()}' is the position in the list; choose another name`);
        return context;
      },
    },
  ],
  [
    GroupLexer.prototype,
    {
      /** Reports an unclosed string where it starts, not at the next quote. */
      STRING_action(this: Lexer, context: unknown, action: number): void {
        if (action !== LINE_END_IN_STRING) return STRING_action.call(this, context, action);
        const { currentTokenStartLine: line, currentTokenColumn: column } = this;
        this.currentGroup.errMgr.groupLexerError(ErrorType.SYNTAX_ERROR, "", line, column, 'this " is never closed');
      },
    },
  ],
  [
    GroupParser.prototype,
    {
      /** Tells the word `key` in a dictionary from the string "key". */
      keyValue(this: GroupParser): Package.KeyValueContext {
        const context = keyValue.call(this);
        if (context.ID()) context.value = THE_KEY;
        return context;
      },
    },
  ],
  [
    Misc,
    {
      /** A tab in a dictionary's string becomes `\t`, with one backslash. */
      replaceEscapes: (text: string): string => text.replaceAll("\t", "\\t"),
    },
  ],
];

/** Runs `compile`, in which any file reads as `text`. Afterwards the package is as it was, for its other users. */
export function withMendedCompiler(text: string, compile: () => void): void {
  const formerFileSystem = engine.fileSystem;
  const originals = MENDS.map(([owner, methods]) =>
    Object.fromEntries(Object.keys(methods).map((name) => [name, Reflect.get(owner, name)])),
  );
  engine.useFileSystem({ readFileSync: () => text } as unknown as typeof formerFileSystem);
  for (const [owner, methods] of MENDS) Object.assign(owner, methods);
  try {
    compile();
  } finally {
    MENDS.forEach(([owner], index) => Object.assign(owner, originals[index]));
    engine.useFileSystem(formerFileSystem);
  }
}
