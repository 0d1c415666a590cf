import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { OptionValues } from "../../job.js";
import { type Dictionary, dictionary } from "../../network/dictionary.js";
import { type Scalar, typedOption } from "../../network/options.js";
import type { OptionDeclaration } from "./schema.js";

export type Declarations = ReadonlyMap<string, OptionDeclaration>;

const WANTED = { string: "a value", boolean: "true or false", integer: "a whole number", number: "a number" };

/** An option without a type has that of its default or of its choices. */
export function typeOf({ type, default: fallback, choices }: OptionDeclaration): keyof typeof WANTED {
  return type ?? (typeof (fallback ?? choices?.[0] ?? "") as "string" | "number" | "boolean");
}

export const wantedBy = (declaration: OptionDeclaration): string =>
  declaration.choices ? `one of ${declaration.choices.join(", ")}` : WANTED[typeOf(declaration)];

/** Undefined if the declaration does not allow the value. */
export function declaredValue(declaration: OptionDeclaration, given: OptionValues[string]): Scalar | undefined {
  const type = typeOf(declaration);
  const typed = typedOption(typeof given === "string" && /^0x[\da-f]+$/i.test(given) ? String(BigInt(given)) : given);
  const value = type === "string" && given !== true ? String(given) : typed;
  const fits =
    typeof value === "bigint"
      ? type !== "boolean"
      : type === "integer"
        ? Number.isInteger(value)
        : type === "number"
          ? Number.isFinite(value)
          : typeof value === type;
  return fits && (declaration.choices?.some((choice) => String(choice) === String(value)) ?? true) ? value : undefined;
}

export function declarationOf(name: string, declarations: Declarations): OptionDeclaration | undefined {
  const general = declarations.get(name.split(".")[0] ?? "");
  return declarations.get(name) ?? (general?.perFrame ? general : undefined);
}

/** The declared defaults, overlaid by each layer in turn. */
export function resolveOptions(
  declarations: Declarations,
  ...layers: (OptionValues | undefined)[]
): Dictionary<Scalar> {
  const options = dictionary<Scalar>();
  for (const [name, declaration] of declarations) {
    const value = declaration.default === undefined ? undefined : declaredValue(declaration, declaration.default);
    if (value !== undefined) options[name] = value;
  }
  for (const [name, given] of Object.entries(dictionary(...layers))) {
    const declaration = declarationOf(name, declarations);
    if (!declaration) options[name] = typedOption(given);
    else options[name] = declaredValue(declaration, given) ?? refuseValue(name, declaration, given);
  }
  return options;
}

function refuseValue(name: string, declaration: OptionDeclaration, given: OptionValues[string]): never {
  const hint =
    given === true
      ? `give it with -op ${name} -ov VALUE`
      : didYouMean(String(given), (declaration.choices ?? []).map(String));
  throw new Fault(
    "bad-option",
    `option ${name} needs ${wantedBy(declaration)}${given === true ? "" : `, not '${given}'`}`,
    { hint, setting: `options.${name}=${given}` },
  );
}

/** Only an output's own options can be judged: global ones may be meant for another output. */
export function warnOfUnknownOptions(
  declarations: Declarations,
  given: OptionValues,
  group: string,
  reporter: Reporter,
): void {
  if (declarations.size === 0) return;
  for (const name of Object.keys(given).filter((name) => !declarationOf(name, declarations))) {
    reporter.warn("unknown-option", `${group} has no option '${name}'`, {
      hint: didYouMean(name, declarations.keys()),
      setting: `options.${name}=${given[name]}`,
    });
  }
}
