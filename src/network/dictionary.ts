export { groupBy } from "../formats/group-by.js";

/** Values by names that users chose. It has no prototype, so `__proto__` is a name like any other. */
export type Dictionary<T> = Record<string, T>;

export function dictionary<T>(...layers: (Readonly<Dictionary<T>> | undefined)[]): Dictionary<T> {
  return Object.assign(Object.create(null) as Dictionary<T>, ...layers) as Dictionary<T>;
}

/** Makes copies of a dictionary, many times as fast as `dictionary` would. */
export function copierOf<T>(original: Readonly<Dictionary<T>>): () => Dictionary<T> {
  const pattern = { ...original };
  return () => Object.setPrototypeOf({ ...pattern }, null) as Dictionary<T>;
}

export function isDictionary(value: unknown): value is Dictionary<unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;
}
