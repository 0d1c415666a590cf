import type { Source } from "../../diagnostics/source.js";
import { groupBy } from "../group-by.js";
import { typedValue } from "../attribute-values.js";
import type { Attribute, AttributeKind, Database, ObjectKind, Scalar } from "../database.js";
import type { AttributeDefaultStatement, AttributeDefinitionStatement as Definition, DbcFile } from "./dbc-file.js";
import type { Warn } from "./targets.js";

export const LONG_NAMES: Readonly<Partial<Record<ObjectKind, string>>> = {
  node: "SystemNodeLongSymbol",
  frame: "SystemMessageLongSymbol",
  signal: "SystemSignalLongSymbol",
  variable: "SystemEnvVarLongSymbol",
};

/** Gives the values of BA_ and BA_DEF_DEF_ the types of their definitions. */
export class AttributeTypes {
  readonly #definitions: Map<string, Definition[]>;
  readonly #source: Source;

  constructor(private readonly file: DbcFile) {
    this.#definitions = groupBy(withoutRepeats(file.attributeDefinitions), ({ name }) => name);
    this.#source = file.source;
  }

  attributeOf({ name, at, value: written }: AttributeDefaultStatement, kind: AttributeKind, warn: Warn): Attribute {
    const complain = (problem: string): undefined => void warn("attribute", at, `attribute "${name}" ${problem}`);
    const definitions = this.#definitions.get(name);
    // In joined files, each part numbers an enum's labels in its own way.
    const definition =
      definitions?.findLast((candidate) => candidate.kind === kind && candidate.at < at) ??
      definitions?.find((candidate) => candidate.kind === kind) ??
      definitions?.[0];
    if (!definition) complain("has no definition (BA_DEF_); its value is kept as written");
    else if (definition.kind !== kind) complain(`is defined for a ${definition.kind}, not a ${kind}`);
    return { name, at: this.#source.place(at), value: typedValue(written, definition, complain), written };
  }

  /** A default names no kind of object: it holds for each that has a definition. */
  defaults(warn: Warn): Database["attributeDefaults"] {
    const firsts = new Map<string, Scalar>();
    return this.file.attributeDefaults.flatMap((statement) => {
      const { name, at } = statement;
      const kinds = new Set(this.#definitions.get(name)?.map(({ kind }) => kind));
      if (kinds.size === 0) warn("attribute", at, `attribute "${name}" has a default but no definition (BA_DEF_)`);
      return Array.from(kinds, (kind) => {
        const attribute = this.attributeOf(statement, kind, warn);
        const first = firsts.get(`${kind} ${name}`) ?? attribute.value;
        if (first !== undefined) firsts.set(`${kind} ${name}`, first);
        if (attribute.value !== undefined && attribute.value !== first) {
          warn("repeated-value", at, `attribute "${name}" has two defaults; the first one counts`);
        }
        return { ...attribute, kind };
      });
    });
  }
}

/** Joined files repeat their definitions, and each one that is kept costs time at every use. */
function withoutRepeats(definitions: readonly Definition[]): Definition[] {
  const latest = new Map<string, string>();
  return definitions.filter(({ name, kind, type, parameters }) => {
    const meaning = JSON.stringify([type, type === "ENUM" && parameters]);
    return latest.get(`${kind} ${name}`) !== meaning && latest.set(`${kind} ${name}`, meaning);
  });
}
