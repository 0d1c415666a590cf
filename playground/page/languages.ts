import { StreamLanguage, type StreamParser } from "@codemirror/language";
import { c, cpp } from "@codemirror/legacy-modes/mode/clike";
import { go } from "@codemirror/legacy-modes/mode/go";
import { json, typescript } from "@codemirror/legacy-modes/mode/javascript";
import { python } from "@codemirror/legacy-modes/mode/python";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { standardSQL } from "@codemirror/legacy-modes/mode/sql";
import { html, xml } from "@codemirror/legacy-modes/mode/xml";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const dbc = simpleMode({
  start: [
    { regex: /"(?:[^"\\]|\\.)*"/, token: "string" },
    { regex: /(?:VERSION|[A-Z_]+_)\b/, token: "keyword" },
    { regex: /[A-Za-z_]\w*/, token: null },
    { regex: /-?\d[\d.]*(?:e[+-]?\d+)?/i, token: "number" },
  ],
});

const mustache = simpleMode({
  start: [
    { regex: /\{\{!.*?\}\}/, token: "comment" },
    { regex: /\{\{[#^/>&{]?/, token: "keyword", push: "tag" },
  ],
  tag: [
    { regex: /\}\}/, token: "keyword", pop: true },
    { regex: /"(?:[^"\\]|\\.)*"|'[^']*'/, token: "string" },
    { regex: /\|\s*\w*/, token: "meta" },
    { regex: /-?\d[\w.]*/, token: "number" },
    { regex: /[\w@.]+/, token: "typeName" },
  ],
});

const BY_EXTENSION = new Map<string, StreamParser<unknown>>(
  Object.entries({
    c,
    h: c,
    cpp,
    hpp: cpp,
    go,
    json,
    ts: typescript,
    py: python,
    rs: rust,
    sql: standardSQL,
    html,
    xml,
    arxml: xml,
    kcd: xml,
    dbc,
    mustache,
  }),
);

export function languageOf(fileName: string): Extension {
  const parser = BY_EXTENSION.get(fileName.split(".").at(-1)?.toLowerCase() ?? "");
  return parser ? StreamLanguage.define({ ...parser, tokenTable: { property: tags.propertyName } }) : [];
}
