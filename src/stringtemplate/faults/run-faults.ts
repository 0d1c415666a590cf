import type { ISTGroup, STMessage, STRuntimeMessage } from "stringtemplate4ts";
import { type Details, Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import type { Location, Source } from "../../diagnostics/source.js";
import { wordingOf } from "./compile-faults.js";
import { locateInBody, type Token } from "./positions.js";
import { Bytecode, ErrorType, type InstanceScope, Interpreter, STGroup } from "../mends/package.js";

const SHOWN_CALLERS = 5;

function locationOf({ st, ip }: InstanceScope): Location | undefined {
  const code = st?.impl;
  const { source } = (code?.nativeGroup ?? {}) as { source?: Source };
  const lexer = code?.tokens?.tokenSource ?? code?.templateDefStartToken?.tokenSource;
  const { templateToken } = (lexer ?? {}) as { templateToken?: Token };
  if (!code || !source || !templateToken) return undefined;
  return locateInBody(source, templateToken, code.template, code.sourceMap[ip]?.start ?? 0);
}

const scopesOf = (scope: InstanceScope | undefined): InstanceScope[] =>
  scope ? Interpreter.getScopeStack(scope, false) : [];

/** The expression at work, and the nearest places that it was called from. */
export function placeOf(scope: InstanceScope | undefined): Details {
  const callers = scopesOf(scope).filter((_, index, all) => index > 0 && !all[index - 1]?.st?.isAnonSubtemplate());
  const places = callers.slice(0, SHOWN_CALLERS).flatMap((caller) => locationOf(caller) ?? []);
  const notes = places.map(({ file, line, column }) => `called from ${file}:${line}:${column}`);
  return { location: scope && locationOf(scope), notes: [...new Set(notes)] };
}

/** The templates that a group and its imports define by name. */
export function templatesIn(group: ISTGroup): string[] {
  const own = group instanceof STGroup ? [...group.getTemplateNames()] : [];
  const names = own.filter((name) => !/\/_sub\d+$|^\/region__/.test(name)).map((name) => name.slice(1));
  return [...names, ...group.imports.flatMap(templatesIn)];
}

export function throwRunFault(message: STMessage): never {
  throw runFault(message);
}

function runFault(message: STMessage): Fault {
  const { error, scope } = message as STRuntimeMessage;
  const name = String(message.arg).replace(/^\//, "");
  const group = scope?.st?.groupThatCreatedThisInstance;
  switch (error) {
    case ErrorType.NO_SUCH_TEMPLATE:
      return new Fault("no-template", `there is no template '${name}'`, {
        hint: didYouMean(name, group ? templatesIn(group) : []),
      });
    case ErrorType.NO_IMPORTED_TEMPLATE:
      return new Fault("no-template", `no imported group has a template '${name}' for super to call`);
    case ErrorType.NO_SUCH_ATTRIBUTE: {
      if (scope?.st?.impl?.instructions[scope.ip] !== Bytecode.INSTR_LOAD_ATTR) {
        return new Fault("unknown-name", `the template that is called here has no argument '${name}'`);
      }
      const known = scopesOf(scope).flatMap(({ st }) => [...(st?.impl?.formalArguments?.keys() ?? [])]);
      const hint = known.includes(name) ? undefined : didYouMean(name, known);
      return new Fault("unknown-name", `there is no argument or dictionary '${name}'`, { hint });
    }
    case ErrorType.EXPECTING_STRING: {
      const hint = `a second pair of parentheses makes a string of any value that is present: ${name}((x))`;
      return new Fault("template-error", `${name}() needs a string`, { hint });
    }
    default:
      return new Fault("template-error", wordingOf(message));
  }
}

/** Gives what was thrown while rendering the template's position. */
export function placed(error: unknown, scope: InstanceScope | undefined): unknown {
  if (error instanceof Fault) {
    return error.details.location
      ? error
      : new Fault(error.code, error.message, { ...placeOf(scope), ...error.details });
  }
  if (!(error instanceof RangeError)) return error;
  if (!error.message.includes("call stack")) return new Fault("too-large", "the output is too large", placeOf(scope));
  const hint = "a template that calls itself needs a condition that ends it";
  return new Fault("recursion", "templates call each other too deeply", { ...placeOf(scope), hint });
}
