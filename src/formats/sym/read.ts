import { FileReporter, type Reporter } from "../../diagnostics/reporter.js";
import type { Source } from "../../diagnostics/source.js";
import { BusBuilder, type WrittenId } from "../building/bus-builder.js";
import { Flaw } from "../building/objects.js";
import type { Database } from "../database.js";
import { flaggedId } from "../frame-ids.js";
import { groupBy } from "../group-by.js";
import type { ReadSettings } from "../reader.js";
import { type Block, parseSym } from "./file.js";
import { DEVICE, linesOf, OTHERS, readSymbol } from "./symbol.js";

const LONGEST_RANGE = 256;
const ID = /^([\da-f]{1,8})h(?:\s*-\s*([\da-f]{1,8})h)?$/i;

export function readSym(source: Source, settings: ReadSettings, reporter: Reporter): Database {
  const file = parseSym(new FileReporter(source, reporter));
  const builder = new BusBuilder(source.place(0), settings, reporter);
  const { database, report } = builder;
  database.valueTables = [...file.enums.values()];
  const title = file.header.find(({ key }) => key === "title")?.value.replace(/^"|"$/g, "");
  if (title) database.comments.push(title);
  for (const name of [DEVICE, OTHERS]) builder.addNode({ name, at: database.at });

  const ranges: { blocks: Blocks; first: WrittenId; last: number }[] = [];
  for (const blocks of symbolsOf(file.blocks)) {
    const off = linesOf(blocks, "valid").find(({ value }) => /^(false|0)$/i.test(value));
    if (off) report.warn("left-out", off.at, `symbol ${blocks[0].name} is switched off, so it is left out`);
    const readId = (): WrittenId => {
      const { last, ...first } = idsOf(blocks);
      if (last > first.id) ranges.push({ blocks, first, last });
      return first;
    };
    if (!off) builder.addFrame(blocks[0], readId, (frame) => readSymbol(blocks, file, frame));
  }

  // Last, so that an id with a symbol of its own keeps that.
  const taken = new Set(database.frames.map(flaggedId));
  for (const { blocks, first, last } of ranges) {
    const [{ name, at }, isLong] = [blocks[0], last - first.id >= LONGEST_RANGE];
    if (isLong)
      report.warn("left-out", first.at, `symbol ${name} has more than ${LONGEST_RANGE} ids; only the first is a frame`);
    for (let id = first.id + 1; id <= last && !isLong; id++) {
      if (taken.has(flaggedId({ ...first, id }))) continue;
      const copy = { name: `${name}_${id.toString(16).toUpperCase()}`, at };
      builder.addFrame(
        copy,
        () => ({ ...first, id }),
        (frame) => readSymbol(blocks, file, frame),
      );
    }
  }
  return builder.finish();
}

type Blocks = [Block, ...Block[]];

/** A block without an id continues the symbol of its name. One name may serve two ids. */
function symbolsOf(blocks: readonly Block[]): Blocks[] {
  const latest = new Map<string, string>();
  const keyOf = (block: Block): string => {
    const id = linesOf([block], "id")[0]?.value.toUpperCase() ?? latest.get(block.name) ?? "";
    latest.set(block.name, id);
    return `${id} ${block.name}`;
  };
  return [...groupBy(blocks, keyOf).values()] as Blocks[];
}

function idsOf(blocks: Blocks): WrittenId & { last: number } {
  const [line] = linesOf(blocks, "id");
  if (!line) throw new Flaw(blocks[0].at, `symbol ${blocks[0].name} has no ID`, "syntax");
  const second = blocks.map((block) => linesOf([block], "id")[1]).find(Boolean);
  if (second)
    throw new Flaw(second.at, `symbol ${blocks[0].name} has a second ID; is a [Symbol] line missing?`, "syntax");
  const [, first, last = first] = ID.exec(line.value) ?? [];
  if (!first || !last || parseInt(last, 16) < parseInt(first, 16))
    throw new Flaw(line.at, `expected an id such as 1A0h, or a rising range of them, not '${line.value}'`);
  const [type] = linesOf(blocks, "type");
  if (type && !/^(FD)?(Standard|Extended)$/i.test(type.value))
    throw new Flaw(
      type.at,
      `the type must be Standard, Extended, FDStandard or FDExtended, not '${type.value}'`,
      "syntax",
    );
  const isExtended = type ? /Extended/i.test(type.value) : first.length === 8;
  return { id: parseInt(first, 16), last: parseInt(last, 16), isExtended, at: line.at };
}
