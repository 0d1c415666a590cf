// What the core takes from Node.js, for a browser. The build points `node:…` and the globals here.
// The path keeps this from meaning Node.js's own module.
import { Buffer } from "buffer/index.js";

export { Buffer };

export const process = { cwd: (): string => "/work", env: {} };

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export const fileURLToPath = (url: string): string => new URL(url).pathname;
export const pathToFileURL = (path: string): URL => new URL(path, "file:");

/** There is no disk, so all that is not in memory is missing. */
function missing(): never {
  throw Object.assign(new Error("there is no such file"), { code: "ENOENT" });
}

export const createRequire = (): typeof missing => missing;

export default {
  openSync: missing,
  readFileSync: missing,
  readdirSync: missing,
  statSync: missing,
  lstatSync: missing,
};
