// Every input is read through this module, so files in memory count like any others.
import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { quietly } from "../diagnostics/system-error.js";
import { bytesInMemory, entriesInMemory, isInMemory } from "./memory.js";

const PIECE_BYTES = 2 ** 16;
const MAX_LINKS = 40;

/** A file or a pipe of any size. Throws the system's error. */
export function* readPieces(path: string): Generator<Buffer> {
  const bytes = bytesInMemory(path);
  for (let at = 0; bytes && at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
  if (bytes) return;
  const descriptor = fs.openSync(path, "r");
  try {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      const size = fs.readSync(descriptor, piece);
      if (size === 0) return;
      yield piece.subarray(0, size);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Throws the system's error. */
export const readBytes = (path: string): Buffer => bytesInMemory(path) ?? fs.readFileSync(path);

const statOf = (path: string, stat = fs.statSync): fs.Stats | undefined =>
  quietly(() => stat(path, { throwIfNoEntry: false }));

/** 0 for a pipe, and for what cannot be read. */
export const sizeOf = (path: string): number => bytesInMemory(path)?.length ?? statOf(path)?.size ?? 0;
export const exists = (path: string): boolean => isInMemory(path) || statOf(path) !== undefined;
export const isFile = (path: string): boolean => isInMemory(path) || statOf(path)?.isFile() === true;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? entriesInMemory(path) !== undefined;
export const isLink = (path: string): boolean => statOf(path, fs.lstatSync)?.isSymbolicLink() === true;

/** Sorted; none if the folder cannot be read. */
export const entriesOf = (folder: string): string[] =>
  quietly(() => fs.readdirSync(folder).sort()) ?? entriesInMemory(folder) ?? [];

/** Where a path leads once links are followed, whether or not the file exists yet. */
export function realPath(path: string, links = 0): string {
  const full = resolve(path);
  const real = quietly(() => fs.realpathSync.native(full));
  if (real !== undefined || dirname(full) === full) return real ?? full;
  const folder = realPath(dirname(full), links);
  const target = quietly(() => fs.readlinkSync(full));
  if (target === undefined) return join(folder, basename(full));
  return links < MAX_LINKS ? realPath(resolve(folder, target), links + 1) : full;
}

/** In bytes, of the disk that holds the path. */
export function spaceOf(path: string): Record<"total" | "free" | "usable", bigint> {
  const {
    blocks = 0n,
    bfree = 0n,
    bavail = 0n,
    bsize = 0n,
  } = quietly(() => fs.statfsSync(path, { bigint: true })) ?? {};
  return { total: blocks * bsize, free: bfree * bsize, usable: bavail * bsize };
}
