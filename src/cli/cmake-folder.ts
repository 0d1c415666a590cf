import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { join } from "node:path";
import { entriesOf, readBytes } from "../files/disk.js";
import { encoded } from "../output/encoded-file.js";
import { writeFiles } from "../output/write.js";
import { APPLICATION, EXECUTABLE, PACKAGE_ROOT } from "../product.js";

/** CMake cannot look into the executable, which therefore unpacks the package into the user's cache. */
export function cmakeFolder(): string {
  if (EXECUTABLE === undefined) return join(PACKAGE_ROOT, "cmake");
  const cache = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache");
  const root = join(cache, APPLICATION, createHash("sha256").update(EXECUTABLE).digest("hex").slice(0, 12));
  const names = ["package.json", ...entriesOf(join(PACKAGE_ROOT, "cmake")).map((name) => join("cmake", name))];
  writeFiles([
    ...names.map((name) => ({ path: join(root, name), chunks: [readBytes(join(PACKAGE_ROOT, name))] })),
    encoded({ path: join(root, "executable.txt"), content: EXECUTABLE }),
  ]);
  return join(root, "cmake");
}
