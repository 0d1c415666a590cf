import type * as NodeModule from "node:module";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type * as Threads from "node:worker_threads";
import { readBytes } from "../../files/disk.js";
import { CODE_FOLDER } from "../../product.js";
import { type HookSettings, initialize, resolveAtOnce } from "./import-hooks.js";

type Modules = typeof NodeModule & { registerHooks?: (hooks: { resolve: typeof resolveAtOnce }) => void };

// Few runs need these parts of Node.js.
const require = createRequire(import.meta.url);

/** In the executable they are no file. */
const hooksAsUrl = (): string =>
  `data:text/javascript;base64,${readBytes(join(CODE_FOLDER, "import-hooks.js")).toString("base64")}`;

/** Registers the hooks, and gives a function that returns the files imported since its last call. */
export function trackImports(key: string): () => string[] {
  const { register, registerHooks } = require("node:module") as Modules;
  const { MessageChannel, receiveMessageOnPort } = require("node:worker_threads") as typeof Threads;
  const { port1: inbox, port2: port } = new MessageChannel();
  const data: HookSettings = { key, port };
  try {
    if (registerHooks) {
      initialize(data);
      registerHooks({ resolve: resolveAtOnce });
    } else register(hooksAsUrl(), { data, transferList: [port] });
  } catch {
    // A host with a loader of its own, such as Jest, allows no hooks. It decides how long imports are kept.
  }
  return () => {
    const files: string[] = [];
    for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox))
      files.push(fileURLToPath(next.message as string));
    return files;
  };
}
