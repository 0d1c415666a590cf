import type { ISTGroup, IST, STWriter } from "stringtemplate4ts";
import { type Details, Fault } from "../../diagnostics/diagnostic.js";
import { placeOf } from "../faults/run-faults.js";
import { textOf } from "../java/format.js";
import { propertyOf } from "../java/properties.js";
import { Command, trimmed } from "../java/values.js";
import { BEFORE_ROTATION, TRIM } from "./compiler.js";
import { TextWriter } from "./writer.js";
import { ErrorType, InstanceScope, Interpreter, isIterator, ST } from "./package.js";

type Options = (string | null)[];
const [ANCHOR, FORMAT, NULL, WRAP] = [0, 1, 2, 4];

const isMultiple = (value: unknown): boolean =>
  Array.isArray(value) || value instanceof Map || value instanceof Command;

function elementsOf(value: unknown): unknown[] {
  if (value instanceof Map) return [...value.keys()];
  if (isMultiple(value)) return [...(value as Iterable<unknown>)];
  return value === null || value === undefined ? [] : [value];
}

/** Makes the package's interpreter do what StringTemplate 4.3.4 does. */
export class MendedInterpreter extends Interpreter {
  /** Where it is at work. After a fault, this is where that happened. */
  scope: InstanceScope | undefined;
  readonly #place = (): Details => placeOf(this.scope);

  /** Lets a fault through, which the package would turn into a stack trace. */
  override exec(out: STWriter, scope: InstanceScope): number {
    const outer = this.scope;
    this.scope = scope;
    this.setDefaultArguments(out, scope);
    const count = this._exec(out, scope);
    this.scope = outer;
    return count;
  }

  /** The package looks into the first import only. */
  override getDictionary(group: ISTGroup, name: string): unknown {
    let found: unknown = group.rawGetDictionary(name);
    for (const imported of group.imports) found ??= this.getDictionary(imported, name);
    return found;
  }

  /** The package loses 0, false and "". */
  override first(scope: InstanceScope, value: unknown): unknown {
    return isMultiple(value) && this.length(value) > 0 ? super.first(scope, value) : value;
  }

  /** All but the last of a single value is nothing. */
  override trunc(scope: InstanceScope, value: unknown): unknown {
    if (Array.isArray(value)) return super.trunc(scope, value);
    return isMultiple(value) ? elementsOf(value).slice(0, -1) : null;
  }

  /** The package turns the model's own list round. */
  override reverse(scope: InstanceScope, value: unknown): unknown {
    return Array.isArray(value) ? value.toReversed() : super.reverse(scope, value);
  }

  /** The package drops 0, false and "", which `byteAry` and `maskAry` hold. */
  protected override zipMap(scope: InstanceScope, lists: unknown[], template?: IST): IST[] | undefined {
    if (!template?.isAnonSubtemplate()) {
      const hint = "wrap the call: <a,b:{x,y|<name(x,y)>}>";
      throw new Fault("template-error", "only a {…} template can walk several lists at once", { hint });
    }
    const columns = lists.map(elementsOf);
    const rows = super.zipMap(scope, [...columns], template);
    rows?.forEach(({ locals = [] }, row) => {
      for (const [at, column] of columns.entries()) if (row < column.length) locals[at] = column[row];
    });
    return rows;
  }

  /** The package takes anything with a `size` for a collection, so a frame of no bytes would be false. */
  protected override testAttributeTrue(value: unknown): boolean {
    if (typeof value !== "object" || value === null) return value !== undefined && value !== null && value !== false;
    return !isMultiple(value) || this.length(value) > 0;
  }

  /** What is absent stays absent; the package makes "" of it. */
  protected override toString(_out: STWriter, scope: InstanceScope, value: unknown): string | null {
    if (typeof value === "string" || value === null || value === undefined) return value ?? null;
    const out = new TextWriter();
    this.writeObject(out, scope, value);
    return out.toString();
  }

  /** Java's rules instead of the package's adaptors, which take one object's fields for those of all. */
  protected override getObjectProperty(out: STWriter, scope: InstanceScope, owner: unknown, key: unknown): unknown {
    if (key === BEFORE_ROTATION) return owner ?? undefined;
    if (key === TRIM) return this.#trim(scope, owner);
    if (owner === null || owner === undefined) return null;
    const name = this.toString(out, scope, key);
    if (owner instanceof ST) return name === null ? null : owner.getAttribute(name);
    return propertyOf(owner, key, name, this.#place);
  }

  #trim(scope: InstanceScope, value: unknown): unknown {
    if (typeof value === "string") return trimmed(value);
    return this.errMgr.runTimeError(this, scope, ErrorType.EXPECTING_STRING, "trim");
  }

  /** Any value that is present sets an anchor, even false. */
  protected override writeObjectWithOptions(
    out: STWriter,
    scope: InstanceScope,
    value: unknown,
    options: unknown[],
  ): number {
    if (options[ANCHOR] !== null && options[ANCHOR] !== undefined) options[ANCHOR] ||= true;
    return super.writeObjectWithOptions(out, scope, value, options);
  }

  /** Prints as Java does, takes "" for an option's value like any other, and lets a fault through. */
  protected override writeObject(out: STWriter, scope: InstanceScope, given: unknown, options?: Options): number {
    const value = given ?? options?.[NULL];
    if (value === null || value === undefined) return 0;
    const wrap = options?.[WRAP] ?? undefined;
    if (typeof value === "object") {
      if (value instanceof ST) {
        if (wrap !== undefined) out.writeWrap(wrap);
        return this.exec(out, new InstanceScope(scope, value));
      }
      const elements = this.convertAnythingIteratableToIterator(scope, value);
      if (isIterator(elements)) return this.writeIterator(out, scope, elements, options);
    }
    const text = textOf(value, options?.[FORMAT] ?? undefined);
    return wrap === undefined ? out.write(text) : out.write(text, wrap);
  }
}
