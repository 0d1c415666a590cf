import { type Binding, PREFIXED, type Precedence } from "./binding.js";

export interface Printed {
  readonly text: string;
  readonly binding: Binding;
}

interface Slot {
  /** The text before it. */
  readonly lead: string;
  readonly name: string;
  /** An operand of this rank or a looser one needs brackets here; undefined if none does. */
  readonly limit: number | undefined;
}

const PLACEHOLDER = /\{([a-c]|type|length)\}/g;
const OPERANDS = "abc";

/** One way to spell an operator, such as `{a} << {b}`. It knows from its own text where operands need brackets. */
export class OperatorForm {
  readonly operandCount: number;
  /** Undefined for `{a}` alone, which binds as its operand does. */
  readonly #binding: Binding | undefined;
  readonly #slots: Slot[] = [];
  readonly #tail: string;

  constructor(form: string, precedence: Precedence) {
    let end = 0;
    for (const { 0: whole, 1: name = "", index } of form.matchAll(PLACEHOLDER)) {
      const limit = limitBetween(form.slice(0, index), form.slice(index + whole.length), precedence);
      this.#slots.push({ lead: form.slice(end, index), name, limit });
      end = index + whole.length;
    }
    this.#tail = form.slice(end);
    this.operandCount = Math.max(0, ...this.#slots.map(({ name }) => OPERANDS.indexOf(name) + 1));
    this.#binding = form === "{a}" ? undefined : precedence.bindingOf(form.replace(PLACEHOLDER, "x"));
  }

  /** `wordFor` gives `{type}` and `{length}`. With `isChain`, an operand of the same symbol needs no brackets. */
  fill(operands: readonly Printed[], wordFor: (name: string) => string, isChain: boolean): Printed {
    if (!this.#binding) return operands[0] as Printed;
    const chained = isChain ? this.#binding.symbol : undefined;
    let text = "";
    for (const { lead, name, limit } of this.#slots) {
      const operand = operands[OPERANDS.indexOf(name)];
      if (!operand) text += lead + wordFor(name);
      else {
        const { rank, symbol } = operand.binding;
        const isBare = limit === undefined || rank < limit || (chained !== undefined && symbol === chained);
        text += isBare ? lead + operand.text : `${lead}(${operand.text})`;
      }
    }
    return { text: text + this.#tail, binding: this.#binding };
  }
}

function limitBetween(before: string, after: string, precedence: Precedence): number | undefined {
  if (/^(\.[\p{L}_]|[[(:]|->)/u.test(after)) return PREFIXED.rank;
  // A condition that a block follows ends there.
  if (/^\s+\{\s/.test(after)) return undefined;
  const sides = [
    /(^|[([{,])\s*$/.test(before) ? undefined : (/(\S+)\s+$/.exec(before)?.[1] ?? ""),
    /^\s*($|[)\]},])/.test(after) ? undefined : (/^\s+(\S+)/.exec(after)?.[1] ?? ""),
  ].filter((symbol) => symbol !== undefined);
  return sides.length > 0 ? Math.min(...sides.map((symbol) => precedence.rankBeside(symbol))) : undefined;
}
