export interface LogEvent {
  readonly level: string;
  readonly message: string;
  readonly time: Date;
}

const DATE_FORMATS: Readonly<Record<string, string>> = {
  ISO8601: "yyyy-MM-dd HH:mm:ss,SSS",
  ABSOLUTE: "HH:mm:ss,SSS",
  DATE: "dd MMM yyyy HH:mm:ss,SSS",
};

function formatDate(time: Date, format: string): string {
  const fields: Readonly<Record<string, number>> = {
    y: time.getFullYear(),
    M: time.getMonth() + 1,
    d: time.getDate(),
    H: time.getHours(),
    m: time.getMinutes(),
    s: time.getSeconds(),
    S: time.getMilliseconds(),
  };
  return (DATE_FORMATS[format] ?? format).replace(
    /'([^']*)'|([yMdHmsS])\2*/g,
    (run, quoted?: string, letter?: string) => {
      if (run === "MMM") return time.toDateString().slice(4, 7);
      return (
        quoted ??
        String(fields[letter ?? ""])
          .padStart(run.length, "0")
          .slice(run === "yy" ? -2 : 0)
      );
    },
  );
}

/** The conversions of log4j's PatternLayout. Those that name a place in Java code give the product's name. */
export function formatEvent(pattern: string, { level, message, time }: LogEvent): string {
  const values: Readonly<Record<string, (option: string | undefined) => string>> = {
    d: (format = "ISO8601") => formatDate(time, format),
    m: () => message,
    n: () => "\n",
    p: () => level,
    r: () => String(Math.round(performance.now())),
    t: () => "main",
    L: () => "?",
    x: () => "",
    X: () => "",
    "%": () => "%",
  };
  const conversion = /%(-?)(\d{0,3})(?:\.(\d+))?([dmnprtLxXcCFMl%])(?:(?<=[dcCX])\{([^}]*)\})?/g;
  return pattern.replace(
    conversion,
    (_, left: string, min: string, max: string | undefined, letter: string, option?: string) => {
      const text = (values[letter]?.(option) ?? "dbcgen").slice(max ? -Number(max) : 0);
      return left ? text.padEnd(Number(min)) : text.padStart(Number(min));
    },
  );
}
