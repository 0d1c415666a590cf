import { join } from "node:path";
import yargs from "yargs";
import { BUILT_IN_FOLDER } from "../product.js";
import { typeOf } from "../template/group/options.js";
import { builtInGroups, type Search } from "../template/group/search.js";
import { groupNamed } from "../template/group/sources.js";
import { type Flag, FLAGS } from "./flags.js";

const WIDTH = 100;

const HEADINGS = {
  global: "Global, before the first group:",
  bus: "Bus group (* also as a default before the first group):",
  output: "Output group (* also as a default before the first group):",
};

const EXAMPLES = `Examples:
  gen *.dbc                                                check files
  gen -dbc a.dbc -o out -t c                               a C codec in the folder out
  gen -c cluster -b bus -dbc a.dbc -o out.c -t tpl.mustache
  gen -me Dash -b pt -dbc pt.dbc -id 0x100:0x1FF -b body -dbc body.dbc -o net.html -t html
  gen -t c --help                                          the options of a group
`;

type Section = readonly [heading: string, rows: readonly (readonly [term: string, about: string])[]];

/** yargs lays out and wraps two columns; as examples, the terms may be any text. */
async function table([heading, rows]: Section): Promise<string> {
  const layout = yargs([]).help(false).version(false).detectLocale(false).wrap(WIDTH);
  for (const [term, about] of rows) layout.example(term, about);
  return `${heading}\n${(await layout.getHelp()).replace(/^[^]*?Examples:\n/, "")}\n`;
}

function rowOf({ short, long, value, contexts, about }: Flag): [string, string] {
  const mark = contexts.length > 1 ? "*" : "";
  return [[short && `-${short},`, `--${long}`, value, mark].filter(Boolean).join(" "), about];
}

export async function generalHelp(): Promise<string> {
  const sections = [...Object.entries(HEADINGS), [undefined, "Anywhere:"] as const].map(
    ([context, heading]): Section => [heading, FLAGS.filter((flag) => flag.contexts[0] === context).map(rowOf)],
  );
  const synopsis =
    "Usage: gen [global] { -b NAME -dbc FILE [bus settings] } { -o PATH -t TEMPLATE [output settings] }\n" +
    "Generates code and documents for CAN networks. @FILE reads further arguments from a file.\n";
  return [synopsis, ...(await Promise.all(sections.map(table))), EXAMPLES].join("\n");
}

export async function templateList(search: Search): Promise<string> {
  const rows = builtInGroups().map(
    async (name) => [name, (await groupNamed(join(BUILT_IN_FOLDER, name), search)).about] as const,
  );
  return table(["Built-in groups; gen -t NAME --help shows their options:", await Promise.all(rows)]);
}

export async function groupHelp(name: string, search: Search): Promise<string> {
  const group = await groupNamed(name, search);
  const rows = Array.from(group.options, ([option, declaration]): [string, string] => {
    const { choices, default: fallback, about = "" } = declaration;
    const values = choices?.join("|") ?? typeOf(declaration);
    return [
      option,
      `${about} [${values}${fallback === undefined || fallback === "" ? "" : `; default: ${fallback}`}]`.trim(),
    ];
  });
  const title = `${name}${group.about && `: ${group.about}`}\n-o names ${group.outputs.length > 0 ? "a folder" : "a file"}.\n`;
  return `${title}\n${rows.length > 0 ? await table(["Options, set with -op NAME -ov VALUE:", rows]) : "It declares no options.\n"}`;
}
