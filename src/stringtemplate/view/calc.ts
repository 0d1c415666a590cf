import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";

type Operation = (value: bigint, operand: bigint) => bigint;

interface Counter {
  value: bigint;
  /** Applied after every plain read. */
  step?: ((value: bigint) => bigint) | undefined;
}

const wrapped = (value: bigint): bigint => BigInt.asIntN(64, value);
const limited = (distance: bigint): bigint => (distance > 64n ? 64n : distance < -64n ? -64n : distance);
const add: Operation = (a, b) => a + b;
const sub: Operation = (a, b) => a - b;
const mul: Operation = (a, b) => a * b;

/** Each with its default operand. A negative distance turns a shift round, for a bigint as for comFramework. */
const OPERATIONS = new Map<string, readonly [Operation, bigint]>([
  ["add", [add, 1n]],
  ["sub", [sub, 1n]],
  ["mul", [mul, 2n]],
  ["div", [(a, b) => a / b, 2n]],
  ["and", [(a, b) => a & b, -1n]],
  ["or", [(a, b) => a | b, 0n]],
  ["xor", [(a, b) => a ^ b, 0n]],
  ["not", [(a) => ~a, 0n]],
  ["sl", [(a, b) => BigInt.asUintN(64, a) << limited(b), 1n]],
  ["sr", [(a, b) => BigInt.asUintN(64, a) >> limited(b), 1n]],
  ["asr", [(a, b) => a >> limited(b), 1n]],
  ["sadd", [add, 1n]],
  ["ssub", [sub, 1n]],
  ["smul", [mul, 2n]],
]);
const STICKY = ["sadd", "ssub", "smul"];

const COMPARISONS = new Map<string, (value: bigint, operand: bigint) => boolean>([
  ["isE", (a, b) => a === b],
  ["isNE", (a, b) => a !== b],
  ["isG", (a, b) => a > b],
  ["isGE", (a, b) => a >= b],
  ["isL", (a, b) => a < b],
  ["isLE", (a, b) => a <= b],
]);
const VERBS = ["get", "set", ...OPERATIONS.keys(), ...COMPARISONS.keys()];

const KEY = /^(?!(?:true|false)(?:_|$))([A-Za-z][A-Za-z0-9]*)(?:_([A-Za-z]+)(?:_([^]+))?)?$/;

const fault = (key: string, problem: string, hint?: string): Fault =>
  new Fault("template-error", `info.calc.${key}: ${problem}`, { hint });

/** `info.calc`: the named 64-bit integers of one output. */
export class Calculator {
  readonly #counters = new Map<string, Counter>();

  names(): string[] {
    return [...this.#counters.keys()].sort();
  }

  run(key: string): bigint | boolean | null {
    const [, name, verb, operandText] = KEY.exec(key) ?? [];
    if (name === undefined) throw fault(key, "this is no command", "write NAME, NAME_OP or NAME_OP_OPERAND");
    if (verb === undefined) return this.#read(name);
    if (!VERBS.includes(verb)) throw fault(key, `there is no operation '${verb}'`, didYouMean(verb, VERBS));
    if (operandText !== undefined && (verb === "get" || verb === "not")) throw fault(key, `${verb} takes no operand`);
    const [operation, byDefault = 0n] = OPERATIONS.get(verb) ?? [];
    const operand = operandText === undefined ? byDefault : this.#operand(key, operandText);
    const counter = this.#counters.get(name);

    if (verb === "set") {
      this.#counters.set(name, { value: operand, step: counter?.step });
    } else if (operation && STICKY.includes(verb)) {
      const step = (value: bigint): bigint => wrapped(operation(value, operand));
      this.#counters.set(name, { value: counter ? step(counter.value) : verb === "smul" ? 1n : step(0n), step });
    } else if (operation) {
      if (verb === "div" && operand === 0n) throw fault(key, "division by zero");
      this.#counters.set(name, { value: wrapped(operation(this.#valueOf(key, name), operand)) });
    } else {
      const value = this.#valueOf(key, name);
      return COMPARISONS.get(verb)?.(value, operand) ?? value;
    }
    return null;
  }

  #read(name: string): bigint {
    const counter = this.#counters.get(name) ?? { value: 0n, step: (value: bigint) => wrapped(value + 1n) };
    const { value } = counter;
    counter.value = counter.step?.(value) ?? value;
    this.#counters.set(name, counter);
    return value;
  }

  #valueOf(key: string, name: string): bigint {
    const counter = this.#counters.get(name);
    if (counter) return counter.value;
    throw fault(key, `there is no number '${name}'`, `create it first with info.calc.${name}_set_0`);
  }

  #operand(key: string, text: string): bigint {
    if (text === "true" || text === "false") return text === "true" ? -1n : 0n;
    if (/^0x[\da-fA-F]{1,16}$/.test(text)) return wrapped(BigInt(text));
    if (/^[A-Za-z][A-Za-z0-9]*$/.test(text)) return this.#valueOf(key, text);
    const [, minus, digits, suffix] = /^(-?)(\d+)(n?)$/.exec(text) ?? [];
    const value = digits === undefined ? undefined : BigInt(digits) * (minus ? -1n : 1n) * (suffix ? -1n : 1n);
    if (value !== undefined && value === wrapped(value)) return value;
    throw fault(key, `'${text}' is no integer of 64 bits`, "write an operand like 12, 12n, 0xFF, true or a name");
  }
}
