import type { Open } from "../building/objects.js";
import { physicalOf, setLimits } from "../building/values.js";
import type { DeclaredSignal } from "../database.js";
import type { Element } from "../xml/element.js";
import type { FrameScope } from "./frame-scope.js";
import { applyMethod, boundsOf, type Bounds } from "./scaling.js";
import { addStartValue } from "./start-value.js";
import { limit } from "./values.js";

/** Type, scaling, unit, limits and start value. AUTOSAR 4 has them in properties, and 3 in a data type. */
export function addMeaning(
  signal: Open<DeclaredSignal>,
  element: Element,
  system: Element | undefined,
  scope: FrameScope,
): void {
  const dataType = scope.follow(system?.child("DATA-TYPE-REF"));
  const owners = [element.child("NETWORK-REPRESENTATION-PROPS"), system?.child("PHYSICAL-PROPS"), dataType];
  const property = (tag: string): Element | undefined =>
    scope.follow(owners.map((owner) => owner?.find(tag)).find(Boolean));

  const baseType = scope.follow((owners[0] ?? dataType)?.find("BASE-TYPE-REF"));
  const encoding = baseType?.child("BASE-TYPE-ENCODING")?.text ?? "";
  if (encoding === "IEEE754" || dataType?.tag === "REAL-TYPE") {
    if (signal.length === 32 || signal.length === 64) signal.float = { at: signal.at, length: signal.length };
    else
      scope.leaveOut(
        baseType ?? element,
        `signal ${signal.name} is a float of ${signal.length} bits; code gives its bits`,
      );
  }
  const isNegative = dataType?.tag === "INTEGER-TYPE" && (limit(dataType.child("LOWER-LIMIT")) ?? 0) < 0;
  signal.isSigned = signal.float !== undefined || isNegative || /^(2C|1C|SM)$/.test(encoding);
  if (baseType && /^(1C|SM|BCD|DSP|VOID)/.test(encoding)) {
    const taken = signal.isSigned ? "two's complement" : "unsigned";
    scope.leaveOut(baseType, `signal ${signal.name} has the encoding ${encoding}; it was taken as ${taken}`);
  }

  const method = property("COMPU-METHOD-REF");
  const scale: Bounds | undefined = method ? applyMethod(method, signal, scope) : [];
  if (scale) {
    const unit = property("UNIT-REF") ?? scope.follow(method?.child("UNIT-REF"));
    const text = unit?.child("DISPLAY-NAME")?.text ?? unit?.name ?? "";
    signal.unit = text === "NoUnit" ? "" : text;
  }
  const constraint = property("DATA-CONSTR-REF");
  const physical = scale && constraint?.find("PHYS-CONSTRS");
  const raw: Bounds[] = [
    boundsOf(constraint?.find("INTERNAL-CONSTRS"), signal),
    scale ?? [],
    boundsOf(dataType, signal),
  ];
  if (physical) setLimits(signal, limit(physical.child("LOWER-LIMIT")), limit(physical.child("UPPER-LIMIT")));
  else setRawLimits(signal, raw.find((bounds) => bounds.some((bound) => bound !== undefined)) ?? []);
  addStartValue(signal, element.child("INIT-VALUE") ?? scope.follow(system?.child("INIT-VALUE-REF")), scope);
}

function setRawLimits(signal: Open<DeclaredSignal>, bounds: Bounds): void {
  const [low, high] = bounds.map((raw) => (raw === undefined ? raw : physicalOf(signal, raw)));
  if (signal.factor < 0) setLimits(signal, high, low);
  else setLimits(signal, low, high);
}
