import type { Reporter } from "../diagnostics/reporter.js";
import { readDbcFile } from "./dbc/read.js";
import { decode, roughText } from "./decode.js";
import { isWebPage, refuseBinaryFormats, refuseDamaged, refuseOtherText } from "./foreign-formats.js";
import { OpenInput } from "./input.js";
import type { Input, Supply } from "./reader.js";
import type { Element } from "./xml/element.js";

const XML = /^\s*<[?!\w]/;
const SYM = /^\s*(?:FormatVersion\s*=|Title\s*=|\{(?:ENUMS|SIGNALS|SEND|RECEIVE|SENDRECEIVE)\})/i;

/** Tells the formats apart by content. ARXML files may refer to each other, so together they are one supply. */
export async function readFiles(inputs: readonly Input[], reporter: Reporter): Promise<Supply[]> {
  const files: (Supply | Element)[] = [];
  for (const given of inputs) {
    const input = new OpenInput(given);
    files.push(await readFile(input, reporter).finally(() => input.close()));
  }
  const roots = files.filter((file) => "tag" in file);
  const arxml = roots.length > 0 ? [(await import("./arxml/read.js")).readArxml(roots, reporter)] : [];
  return files.flatMap((file) => ("tag" in file ? (file === roots[0] ? arxml : []) : [file]));
}

/** The other readers are loaded on demand. Of ARXML it gives the root element. */
async function readFile(input: OpenInput, reporter: Reporter): Promise<Supply | Element> {
  const { file, start, encoding } = input;
  refuseBinaryFormats(file, start);
  const head = roughText(start);
  if (XML.test(head) && !isWebPage(head)) {
    const root = (await import("./xml/parse.js")).parseXml(input, reporter);
    return root.tag === "AUTOSAR" ? root : (await import("./kcd/read.js")).readKcd(root, reporter);
  }
  const isSym = SYM.test(head.replace(/^[ \t]*\/\/.*/gm, ""));
  const source = decode(file, input.whole(isSym ? "a SYM file" : "a DBC file"), encoding, reporter);
  if (!isSym) {
    refuseOtherText(source);
    return [{ file, read: (settings) => readDbcFile(source, settings, reporter) }];
  }
  refuseDamaged(source);
  const { readSym } = await import("./sym/read.js");
  return [{ file, read: (settings) => readSym(source, settings, reporter) }];
}
