import type { AttributeDefinition as Declared, AttributeKind, Scalar } from "../formats/database.js";
import { finite, parseInteger, parseReal } from "../formats/numbers.js";
import { exact } from "../codec/integer.js";
import { type Dictionary, dictionary, groupBy } from "../network/dictionary.js";
import type { Entry, Network } from "../network/network.js";

export interface AttributeDefinition {
  readonly name: string;
  readonly kind: AttributeKind;
  readonly type: string;
  readonly min: number | bigint;
  readonly max: number | bigint;
  readonly labels: readonly string[];
  readonly default: Scalar | null;
}

interface Use {
  readonly kind: AttributeKind;
  readonly name: string;
  readonly value: Scalar | undefined;
}

/** Tools go by the places of these labels. */
const USUAL_LABELS = new Map([
  [
    "VFrameFormat",
    [
      "StandardCAN",
      "ExtendedCAN",
      "reserved",
      "J1939PG",
      ...Array<string>(10).fill("reserved"),
      "StandardCAN_FD",
      "ExtendedCAN_FD",
    ],
  ],
  ["GenMsgSendType", ["Cyclic", ...Array<string>(6).fill("NotUsed"), "IfActive", "NoMsgSendType"]],
  [
    "GenSigSendType",
    "Cyclic OnWrite OnWriteWithRepetition OnChange OnChangeWithRepetition IfActive IfActiveWithRepetition NoSigSendType".split(
      " ",
    ),
  ],
]);

const keyOf = ({ kind, name }: Pick<Use, "kind" | "name">): string => `${kind} ${name}`;

/** The file's own, widened to the values in use, and one for each attribute that has none. */
export function attributeDefinitionsOf(network: Network): AttributeDefinition[] {
  const { database, nodes, variables, layouts } = network;
  const usesIn = (kind: AttributeKind, entries: Iterable<Entry>): Use[] =>
    [...entries].flatMap((entry) =>
      Object.entries(statedAttributesOf(entry)).map(([name, value]) => ({ kind, name, value })),
    );
  const uses = [
    ...database.attributeDefaults,
    ...usesIn("bus", [network]),
    ...usesIn("node", nodes.values()),
    ...usesIn("frame", layouts),
    ...usesIn(
      "signal",
      layouts.flatMap(({ signals }) => signals),
    ),
    ...usesIn("variable", variables.values()),
    ...database.relations.map(({ name, value }) => ({ kind: "relation" as const, name, value })),
  ];
  const [declared, used, defaults] = [
    groupBy(database.attributeDefinitions, keyOf),
    groupBy(uses, keyOf),
    groupBy(database.attributeDefaults, keyOf),
  ];
  return [...groupBy([...database.attributeDefinitions, ...uses], keyOf)].flatMap(([key, [first]]) => {
    const values = (used.get(key) ?? []).flatMap(({ value }) => value ?? []);
    const fallback = defaults.get(key)?.find(({ value }) => value !== undefined)?.value ?? null;
    return first
      ? [
          {
            name: first.name,
            kind: first.kind,
            ...typeOf(first.name, declared.get(key)?.[0], values),
            default: fallback,
          },
        ]
      : [];
  });
}

/** Those that the object has itself, even if they equal the default, and those that differ from it. */
export function statedAttributesOf({ attributes, attributeDefaults, attributeValues }: Entry): Dictionary<Scalar> {
  const own = new Set(attributeValues.filter(({ value }) => value !== undefined).map(({ name }) => name));
  return dictionary(
    Object.fromEntries(
      Object.entries(attributes).filter(([name, value]) => own.has(name) || value !== attributeDefaults[name]),
    ),
  );
}

function typeOf(
  name: string,
  declared: Declared | undefined,
  values: readonly Scalar[],
): Pick<AttributeDefinition, "type" | "min" | "max" | "labels"> {
  const parameters = declared?.parameters.map(({ text }) => text) ?? [];
  const other = { min: 0, max: 0, labels: [] };
  const isText = values.some((value) => typeof value === "string");
  const known =
    declared?.type === "ENUM" ? parameters : isText && declared?.type !== "STRING" ? USUAL_LABELS.get(name) : undefined;
  if (known) {
    const more = [...new Set(values.map(String))].filter((label) => label !== "" && !known.includes(label));
    return { ...other, type: "ENUM", labels: [...known, ...more] };
  }
  if (isText || declared?.type === "STRING") return { ...other, type: "STRING" };
  if (declared?.type === "BOOL") return { ...other, type: "BOOL" };
  const numbers = values.map((value) => (typeof value === "bigint" ? value : Number(value)));
  const isWhole = numbers.every((value) => typeof value === "bigint" || Number.isInteger(value));
  const type = !isWhole || declared?.type === "FLOAT" ? "FLOAT" : declared?.type === "HEX" ? "HEX" : "INT";
  const [min = 0, max = 0] = parameters.map(boundOf);
  // 0 to 0 means any value.
  if (min === 0 && max === 0) return { ...other, type };
  return {
    ...other,
    type,
    min: numbers.reduce((a, b) => (b < a ? b : a), min),
    max: numbers.reduce((a, b) => (b > a ? b : a), max),
  };
}

function boundOf(text: string): number | bigint {
  const real = finite(parseReal(text) || 0);
  const whole = Math.abs(real) < 2 ** 65 ? parseInteger(text) : undefined;
  return whole === undefined ? real : exact(whole);
}
