import { EXTENDED_FLAG } from "../frame-ids.js";
import type { LineReader, Message } from "./message.js";

export const ASC_HEADING = /^((date|base|internal|no|Begin|End)\s|\/\/)/i;
const FD_FLAG_REMOTE = 0x10;

/** Vector's text log. */
export function ascReader(): LineReader {
  let [base, isRelative, time] = [16, false, 0];

  function messageOf(channel: string, id: string, size: number, bytes: readonly string[]): Message | undefined {
    const values = bytes.slice(0, size).map((word) => (/^[\da-f]{1,3}$/i.test(word) ? parseInt(word, base) : NaN));
    if (!/^[\da-f]+x?$/i.test(id) || values.length !== size || !values.every((value) => value < 256)) return undefined;
    const flag = /x$/i.test(id) ? EXTENDED_FLAG : 0;
    return { time, channel, id: parseInt(id, base) + flag, hex: Buffer.from(values).toString("hex") };
  }

  /** CHANNEL DIRECTION ID [NAME] SWITCHES_BITRATE ERROR_STATE LENGTH_CODE LENGTH DATA [DURATION BITS FLAGS] */
  function readFd([channel = "", direction = "", id = "", ...rest]: readonly string[]): ReturnType<LineReader> {
    if (!/^[RT]x$/.test(direction) || id === "ErrorFrame") return "other";
    const [, , , size, ...bytes] = /^\d/.test(rest[0] ?? "") ? rest : rest.slice(1);
    const isRemote = parseInt(bytes[Number(size) + 2] ?? "0", 16) & FD_FLAG_REMOTE;
    return isRemote ? "other" : messageOf(channel, id, Number(size), bytes);
  }

  return (line) => {
    if (/^base\s/i.test(line)) [base, isRelative] = [/\bdec\b/.test(line) ? 10 : 16, /\brelative\b/.test(line)];
    if (ASC_HEADING.test(line)) return "other";
    const [seconds = "", ...words] = line.split(/\s+/);
    if (!/^\d+\.\d+$/.test(seconds)) return undefined;
    time = 1000 * Number(seconds) + (isRelative ? time : 0);
    if (words[0] === "CANFD") return readFd(words.slice(1));
    const [channel = "", id = "", direction = "", kind, code = "", ...bytes] = words;
    if (!/^\d+$/.test(channel) || !/^[RT]x$/.test(direction) || kind === "r") return "other";
    return messageOf(channel, id, Math.min(8, parseInt(code, base)), bytes);
  };
}
