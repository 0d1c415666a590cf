import type { Catalogue, GroupInfo, GroupOption } from "../messages.js";
import { templateCompletion } from "./completion.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";

const OWN = "template.mustache";

type Control = HTMLInputElement | HTMLSelectElement;

function controlOf({ name, isSwitch, choices, fallback }: GroupOption): Control {
  if (isSwitch) return element("input", { name, type: "checkbox", checked: fallback === "true" });
  if (choices.length === 0) return element("input", { name, placeholder: fallback, spellcheck: false });
  const values = choices.includes(fallback) ? choices : ["", ...choices];
  return element(
    "select",
    { name },
    ...values.map((value) => element("option", { selected: value === fallback }, value)),
  );
}

/** None while the option has its default. */
function wordsOf({ name, fallback }: GroupOption, control: Control): string[] {
  const isSwitch = control instanceof HTMLInputElement && control.type === "checkbox";
  const value = isSwitch ? String(control.checked) : control.value;
  if (value === "" || value === (fallback || (isSwitch && "false"))) return [];
  return isSwitch && control.checked ? ["-op", name] : ["-op", name, "-ov", value];
}

/** A built-in group with its options, or the user's template. */
export class TargetPane {
  readonly editor: Editor;
  readonly #choice = byId<HTMLSelectElement>("group");
  #controls = new Map<GroupOption, Control>();

  constructor(
    private readonly catalogue: Catalogue,
    template: string,
    onChange: () => void,
  ) {
    this.editor = new Editor(byId("template"), onChange, templateCompletion(catalogue));
    this.editor.open(OWN, template);
    this.#choice.append(...catalogue.groups.map(({ name }) => element("option", {}, name)));
    this.#choice.oninput = () => this.#showChoice();
    byId("target").addEventListener("input", onChange);
    this.#showChoice();
  }

  get #group(): GroupInfo | undefined {
    return this.catalogue.groups.find(({ name }) => name === this.#choice.value);
  }

  /** From `-o` on. */
  get words(): string[] {
    const group = this.#group;
    if (!group) return ["-o", byId<HTMLInputElement>("output-name").value || "out.txt", "-t", OWN];
    const options = [...this.#controls].flatMap(([option, control]) => wordsOf(option, control));
    return ["-o", group.writesFolder ? "out" : `out.${group.name}`, "-t", group.name, ...options];
  }

  #showChoice(): void {
    const group = this.#group;
    for (const id of ["template", "output-field"]) byId(id).hidden = group !== undefined;
    byId("options").hidden = group === undefined;
    this.#controls = new Map(group?.options.map((option) => [option, controlOf(option)]));
    const rows = Array.from(this.#controls, ([{ name, about }, control]) =>
      element("label", {}, element("code", {}, name), control, element("small", {}, about)),
    );
    byId("options").replaceChildren(element("p", {}, group?.about ?? ""), ...rows);
  }
}
