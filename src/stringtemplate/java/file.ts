import { existsSync, statfsSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve, sep } from "node:path";
import { realPath } from "../../output/paths.js";
import { isFile } from "../../template/group/search.js";
import { PRINTED, type View } from "./values.js";

/** Java's file class, as far as templates reach it: its getters. It prints as its path. */
export function javaFile(typed: string, printed?: string): View {
  const path = typed
    .replace(sep === "/" ? /\/+/g : /(?!^)[\\/]+|\//g, sep)
    .replace(sep === "/" ? /(?<=.)\/$/ : /(?<=[^:])\\$/, "");
  const parent = path.includes(sep) && dirname(path) !== path ? dirname(path) : null;
  const absolutePath = (): string => (isAbsolute(path) ? path : resolve() + sep + path);
  const space = (kind: "blocks" | "bfree" | "bavail"): bigint => {
    const disk = existsSync(path) ? statfsSync(path, { bigint: true }) : undefined;
    return disk ? disk[kind] * disk.bsize : 0n;
  };
  const getters: Readonly<Record<string, () => unknown>> = {
    name: () => basename(path),
    path: () => path,
    parent: () => parent,
    parentFile: () => (parent === null ? null : javaFile(parent)),
    absolute: () => isAbsolute(path),
    absolutePath,
    absoluteFile: () => javaFile(absolutePath()),
    canonicalPath: () => realPath(path),
    canonicalFile: () => javaFile(realPath(path)),
    file: () => isFile(path),
    directory: () => existsSync(path) && statSync(path).isDirectory(),
    hidden: () => basename(path).startsWith("."),
    totalSpace: () => space("blocks"),
    freeSpace: () => space("bfree"),
    usableSpace: () => space("bavail"),
  };
  const file = { [PRINTED]: printed ?? path };
  for (const [name, get] of Object.entries(getters)) {
    // StringTemplate finds getName under "Name" as well.
    Object.defineProperties(file, { [name]: { get }, [name.charAt(0).toUpperCase() + name.slice(1)]: { get } });
  }
  return file;
}
