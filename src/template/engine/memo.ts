import { Scope } from "./scope.js";

/** The next name that the expression looks up, and what follows from each of its values; or else the result. */
interface Step {
  name: string | undefined;
  next: Map<unknown, Step> | undefined;
  result: unknown;
}

/** Remembering stops once it has been in vain this much more often than it has helped. */
const FIRST_CREDIT = 300;

const newStep = (): Step => ({ name: undefined, next: undefined, result: undefined });

/** Notes what an expression asks of the scope around it. */
class Recorder extends Scope {
  readonly found = new Map<string, unknown>();

  constructor(private readonly outer: Scope) {
    super(outer.value, outer.parent);
  }

  override find(name: string): unknown {
    const value = this.outer.find(name);
    this.found.set(name, value);
    return value;
  }
}

/**
 * Evaluates once for each combination of the values that it looks up: a signal's name in C is wanted dozens of
 * times. A run during which `effects` grew is not remembered, nor is one that looked for a name in vain.
 */
export function memoized(evaluate: (scope: Scope) => unknown, effects: () => number): (scope: Scope) => unknown {
  const first = newStep();
  let credit = FIRST_CREDIT;
  return (scope) => {
    if (credit <= 0) return evaluate(scope);
    let step: Step | undefined = first;
    while (step?.name !== undefined) step = step.next?.get(scope.find(step.name));
    if (step?.result !== undefined) {
      credit++;
      return step.result;
    }

    credit--;
    const recorder = new Recorder(scope);
    const effectsBefore = effects();
    const result = evaluate(recorder);
    if (effects() === effectsBefore) remember(first, recorder.found, result);
    return result;
  };
}

function remember(first: Step, found: ReadonlyMap<string, unknown>, result: unknown): void {
  let step = first;
  for (const [name, value] of found) {
    if (value === undefined || (step.name ??= name) !== name) return;
    const steps = (step.next ??= new Map<unknown, Step>());
    step = steps.get(value) ?? newStep();
    steps.set(value, step);
  }
  step.result = result;
}
