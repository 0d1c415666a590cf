import type { KeyValueContext, MapExprContext, PrimaryContext } from "stringtemplate4ts";
import { THE_KEY } from "../java/properties.js";
import { CodeGenerator, ConditionalContext, engine, GroupParser, Misc } from "./package.js";

// The package creates its parsers itself, so these mends replace its methods instead of overriding them.

interface Generator {
  primary(context: PrimaryContext): void;
  expr(context: MapExprContext): void;
}

function isInCondition({ parent }: { parent: PrimaryContext["parent"] }): boolean {
  return parent !== null && (parent instanceof ConditionalContext || isInCondition(parent));
}

const generator = CodeGenerator.prototype as unknown as Generator;
const { primary } = generator;
const { keyValue } = GroupParser.prototype;

const MENDS: readonly (readonly [owner: object, methods: object])[] = [
  [
    generator,
    {
      /** In a condition, parentheses only group. Made a string, `(false)` would be true. */
      primary(this: Generator, context: PrimaryContext): void {
        const inner = context.LPAREN().length === 1 ? context.expr() : null;
        if (inner && isInCondition(context)) this.expr(inner.mapExpr());
        else primary.call(this, context);
      },
    },
  ],
  [
    GroupParser.prototype,
    {
      /** Tells the word `key` in a dictionary from the string "key". */
      keyValue(this: GroupParser): KeyValueContext {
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
