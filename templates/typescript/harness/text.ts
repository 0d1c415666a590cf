function refuse(problem: string): never {
  throw new Error(problem);
}

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

function bytesText(data: Uint8Array): string {
  return Array.from(data, (byte) => hex(byte, 2)).join("");
}

function frameText(codec: Codec, id: number, data: Uint8Array): string {
  return hex(id, codec.isExtended ? 8 : 3) + (codec.isFd ? "##0" : "#") + bytesText(data);
}

function parseBytes(text: string): Uint8Array {
  if (!/^(?:[\da-f]{2}|\.)*$/i.test(text)) refuse("expected bytes in hex");
  return Uint8Array.from(text.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
}

function parseValue(text: string, initial: Value): Value {
  if (initial instanceof Uint8Array) return parseBytes(text);
  if (typeof initial === "bigint" && /^[+-]?\d+$/.test(text)) return BigInt(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : refuse("a value is not a number");
}

function valuesText(codec: Codec, values: Values): string {
  const members = Object.entries(codec.signals).flatMap(([key, { name }]) => {
    const value = values[key];
    if (value === undefined) return [];
    const json =
      typeof value === "bigint" ? value : JSON.stringify(typeof value === "number" ? value : bytesText(value));
    return `${JSON.stringify(name)}:${json}`;
  });
  return `{${members.join(",")}}`;
}
