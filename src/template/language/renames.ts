/** A key between slashes is a regex for whole names. Throws SyntaxError. */
export const regexOf = (key: string): RegExp | undefined =>
  /^\/.+\/$/s.test(key) ? new RegExp(`^(?:${key.slice(1, -1)})$`) : undefined;

/** The `renames` of a language. */
export class Renames {
  /** The keys that have served. */
  readonly used = new Set<string>();
  readonly #exact: ReadonlyMap<string, string>;
  readonly #patterns: readonly { key: string; regex: RegExp }[];

  constructor(entries: Readonly<Record<string, string>> = {}) {
    this.#exact = new Map(Object.entries(entries));
    this.#patterns = Object.keys(entries).flatMap((key) => {
      const regex = regexOf(key);
      return regex ? [{ key, regex }] : [];
    });
  }

  /** `FRAME/SIGNAL` goes before the name alone, and that before the first regex that matches. */
  of(name: string, frameName?: string): string {
    if (this.#exact.size === 0) return name;
    const exact = [...(frameName === undefined ? [] : [`${frameName}/${name}`]), name].find((key) =>
      this.#exact.has(key),
    );
    const pattern = exact === undefined ? this.#patterns.find(({ regex }) => regex.test(name)) : undefined;
    const key = exact ?? pattern?.key;
    if (key === undefined) return name;
    this.used.add(key);
    const replacement = this.#exact.get(key) ?? "";
    return pattern ? name.replace(pattern.regex, replacement) : replacement;
  }
}
