import { basename } from "node:path";
import { flaggedId } from "../../formats/frame-ids.js";
import type { FrameEntry } from "../../network/network.js";
import { javaFile } from "../java/file.js";
import { trimmed, type View } from "../java/values.js";

/** A list without elements is absent, not empty. */
export const listOrNull = <T>(list: T[]): T[] | null => (list.length > 0 ? list : null);

export const position = (index: number): { i0: number; i: number } => ({ i0: index, i: index + 1 });

/** With bit 31 or without, and with any stray bits. */
export const writtenId = ({ declared }: FrameEntry): number => declared.written?.id ?? flaggedId(declared);

/** Only this spelling stands for no node. */
export const isNode = ({ name }: { readonly name: string }): boolean => name !== "Vector__XXX";

/** The text as it stands between its quotes, where an escaped quote still has its backslash. */
export const asWritten = (text: string): string => text.replaceAll('"', '\\"');

export const cleaned = (text: string): string => trimmed(asWritten(text)).replace(/[^ -~]+/g, ".");

export function fileView(path: string): View {
  const name = basename(path);
  const [, rawName = name, ext = null] = /^([^]*)\.([^.]+)$/.exec(name) ?? [];
  const [, mnm = null, nameStem = rawName] = /^([A-Za-z][A-Za-z0-9]*)_([^]+)$/.exec(rawName) ?? [];
  return Object.assign(javaFile(path, name), { rawName, ext, mnm, nameStem });
}
