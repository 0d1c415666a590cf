import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { MODEL_FIELDS } from "../../src/template/lint/generated/model-fields.js";
import type { Catalogue } from "../messages.js";

const fieldsOf = (type: string | undefined): (typeof MODEL_FIELDS)[string] => MODEL_FIELDS[type ?? ""] ?? {};

/** The type that a path such as `frame.signals` leads to, or holds if it is a list. `scopes` has the innermost last. */
function typeOf(path: string, scopes: readonly string[]): string | undefined {
  const names = path.split(".").filter((name) => !/^\d+$/.test(name));
  const owner = scopes.findLast((type) => Object.hasOwn(fieldsOf(type), names[0] ?? ""));
  return names.reduce((type, name) => fieldsOf(type)[name]?.type?.replace(/\W+$/, ""), owner);
}

/** From the sections that are open at the end of the text. Half a template cannot be parsed, so this only guesses. */
function scopesAfter(text: string): string[] {
  const scopes = ["Root"];
  for (const [, sigil, path = "", filters = ""] of text.matchAll(/\{\{([#^/])\s*([\w.]*)(.*?)\}\}/g)) {
    const keys = Array.from(filters.matchAll(/\|\s*map\s+["']([\w.]+)["']/g), ([, key]) => key);
    if (sigil !== "/") scopes.push((sigil === "#" && typeOf([path, ...keys].join("."), scopes)) || "");
    else if (scopes.length > 1) scopes.pop();
  }
  return scopes;
}

/** An inner name hides an outer one, and is offered first. */
function namesIn(scopes: readonly (string | undefined)[]): Completion[] {
  const entries = scopes.flatMap((owner, depth) =>
    Object.entries(fieldsOf(owner)).map(([label, { type, meaning }]): [string, Completion] => [
      label,
      { label, type: "property", detail: type, info: meaning || undefined, boost: 10 * depth },
    ]),
  );
  return [...new Map(entries).values()];
}

export function templateCompletion({ filters }: Catalogue): Extension {
  const filterOptions = filters.map(({ name, parameters }) => ({ label: name, type: "function", detail: parameters }));
  const autocomplete = ({ state, pos }: CompletionContext): CompletionResult | null => {
    const before = state.sliceDoc(0, pos);
    const tag = before.slice(before.lastIndexOf("{{"));
    if (!/^\{\{(?![!>=])(?!.*\}\})/s.test(tag)) return null;
    const [, bar, path = "", word = ""] = /(\|\s*)?(?:([\w.]+)\.)?(\w*)$/.exec(tag) ?? [];
    const scopes = scopesAfter(before);
    const options = bar ? filterOptions : namesIn(path ? [typeOf(path, scopes)] : scopes);
    return { from: pos - word.length, options, validFor: /^\w*$/ };
  };
  return EditorState.languageData.of(() => [{ autocomplete }]);
}
