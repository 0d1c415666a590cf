import { EXTENDED_FLAG, LAST_ID } from "../frame-ids.js";
import type { LineReader } from "./message.js";

const FRAME =
  /^\((\d+\.?\d*)\)\s+(\S+)\s+([\da-f]{3}|[\da-f]{8})#(?:#[\da-f])?(R\d?|(?:[\da-f]{2}){0,64})(?:_[\da-f])?(?:\s+[RT])?$/i;
const REMARK = /^(#|DROPCOUNT:|Enabling |Disabled |read:|\S+ interface down)/;

/** What `candump -L` writes. */
export const readCandumpLine: LineReader = (line) => {
  const [, seconds, channel = "", digits = "", hex = ""] = FRAME.exec(line) ?? [];
  if (seconds === undefined) return REMARK.test(line) ? "other" : undefined;
  const id = parseInt(digits, 16);
  // An error frame, or a remote one.
  if (id > LAST_ID || /^r/i.test(hex)) return "other";
  return { time: 1000 * Number(seconds), channel, id: digits.length === 8 ? id + EXTENDED_FLAG : id, hex };
};
