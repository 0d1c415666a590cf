import { basename, dirname, isAbsolute, resolve, sep } from "node:path";
import { isFile, isFolder, realPath, spaceOf } from "../../files/disk.js";
import { PRINTED, type View } from "./values.js";

/** Java's file class, as far as templates reach it: its getters. It prints as its path. */
export function javaFile(typed: string, printed?: string): View {
  const path = typed
    .replace(sep === "/" ? /\/+/g : /(?!^)[\\/]+|\//g, sep)
    .replace(sep === "/" ? /(?<=.)\/$/ : /(?<=[^:])\\$/, "");
  const parent = path.includes(sep) && dirname(path) !== path ? dirname(path) : null;
  const absolutePath = (): string => (isAbsolute(path) ? path : resolve() + sep + path);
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
    directory: () => isFolder(path),
    hidden: () => basename(path).startsWith("."),
    totalSpace: () => spaceOf(path).total,
    freeSpace: () => spaceOf(path).free,
    usableSpace: () => spaceOf(path).usable,
  };
  const file = { [PRINTED]: printed ?? path };
  for (const [name, get] of Object.entries(getters)) {
    // StringTemplate finds getName under "Name" as well.
    Object.defineProperties(file, { [name]: { get }, [name.charAt(0).toUpperCase() + name.slice(1)]: { get } });
  }
  return file;
}
