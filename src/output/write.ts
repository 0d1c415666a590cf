import fs from "node:fs";
import { dirname, join } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import { quietly, reasonOf } from "../diagnostics/system-error.js";
import { realPath } from "../files/disk.js";
import type { EncodedFile } from "./encoded-file.js";
import { removeLitter, temporaryPath } from "./litter.js";
import { patiently } from "./patiently.js";

interface Staged {
  readonly path: string;
  readonly target: string;
  readonly temporary: string;
  /** A second name for the old file, to put it back. */
  readonly backup: string | undefined;
}

export function isUpToDate({ path, chunks }: EncodedFile): boolean {
  try {
    if (!fs.statSync(path).isFile()) return false;
    const old = fs.readFileSync(path);
    let at = 0;
    return chunks.every((chunk) => chunk.equals(old.subarray(at, (at += chunk.length)))) && at === old.length;
  } catch {
    return false;
  }
}

/**
 * Writes all files or none, and returns those that changed. Everything goes to temporary files first;
 * `beforeCommit` may still throw; then each is put in place by a rename, which no reader sees half done.
 */
export function writeFiles(files: readonly EncodedFile[], beforeCommit: () => void = () => undefined): EncodedFile[] {
  for (const folder of new Set(files.map(({ path }) => dirname(realPath(path))))) removeLitter(folder);
  const changed = files.filter((file) => !isUpToDate(file));
  const transaction = new Transaction();
  try {
    for (const file of changed) attempt(file.path, () => transaction.stage(file));
    beforeCommit();
    transaction.commit();
  } catch (error) {
    transaction.rollBack();
    throw error;
  }
  return changed;
}

function attempt(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw new Fault("cannot-write", `cannot write ${path}: ${reasonOf(error)}`, { notes: ["no output was changed"] });
  }
}

function writeChunks(path: string, flag: "w" | "wx", chunks: readonly Buffer[]): void {
  const descriptor = fs.openSync(path, flag);
  try {
    for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
  } finally {
    fs.closeSync(descriptor);
  }
}

class Transaction {
  readonly #newFolders: string[] = [];
  /** By output folder. A folder's time stamp tells its age, while a backup has that of the old file. */
  readonly #temporaryFolders = new Map<string, string>();
  readonly #staged: Staged[] = [];
  readonly #committed: Staged[] = [];
  /** Such as /dev/null or a named pipe, which a rename would destroy. */
  readonly #devices: EncodedFile[] = [];

  stage(file: EncodedFile): void {
    const old = fs.statSync(file.path, { throwIfNoEntry: false });
    if (old?.isDirectory() || /[/\\]$/.test(file.path))
      throw new Error("it is a folder, and this template writes one file");
    if (old && !old.isFile()) return void this.#devices.push(file);
    const target = realPath(file.path);
    const stem = join(this.#temporaryFolderIn(dirname(target)), String(this.#staged.length));
    const staged = { path: file.path, target, temporary: `${stem}.new`, backup: old && `${stem}.old` };
    this.#staged.push(staged);
    writeChunks(staged.temporary, "wx", file.chunks);
    if (!old || !staged.backup) return;
    fs.chmodSync(staged.temporary, old.mode);
    try {
      fs.linkSync(target, staged.backup);
    } catch {
      fs.copyFileSync(target, staged.backup);
    }
  }

  commit(): void {
    for (const { path, chunks } of this.#devices) attempt(path, () => writeChunks(path, "w", chunks));
    for (const staged of this.#staged) {
      attempt(staged.path, () => patiently(() => fs.renameSync(staged.temporary, staged.target)));
      this.#committed.push(staged);
    }
    this.#removeTemporaries();
  }

  rollBack(): void {
    for (const { target, backup } of this.#committed)
      quietly(() => patiently(() => (backup ? fs.renameSync(backup, target) : fs.unlinkSync(target))));
    this.#removeTemporaries();
    for (const folder of this.#newFolders.toReversed()) quietly(() => fs.rmdirSync(folder));
  }

  #temporaryFolderIn(folder: string): string {
    let temporary = this.#temporaryFolders.get(folder);
    if (temporary === undefined) {
      this.#makeFolder(folder);
      fs.mkdirSync((temporary = temporaryPath(folder)));
      this.#temporaryFolders.set(folder, temporary);
    }
    return temporary;
  }

  #makeFolder(folder: string): void {
    if (fs.existsSync(folder) || dirname(folder) === folder) return;
    this.#makeFolder(dirname(folder));
    fs.mkdirSync(folder, { recursive: true });
    this.#newFolders.push(folder);
  }

  #removeTemporaries(): void {
    for (const { temporary, backup } of this.#staged) {
      for (const path of [temporary, backup]) if (path && fs.existsSync(path)) quietly(() => fs.unlinkSync(path));
    }
    for (const folder of this.#temporaryFolders.values()) quietly(() => fs.rmdirSync(folder));
  }
}
