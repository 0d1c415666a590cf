import { strToU8, zipSync } from "fflate";
import type { OutputFile } from "../../src/index.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";

function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The generated files. After an error the last ones stay in sight, but dimmed and not to be had. */
export class ResultsPane {
  readonly #editor = new Editor(byId("output"));
  readonly #choice = byId<HTMLSelectElement>("file");
  #files: readonly OutputFile[] = [];

  constructor() {
    this.#choice.oninput = () => this.#showChosen();
    byId("download").onclick = () => {
      if (this.#chosen) download(this.#chosen.path.split("/").at(-1) ?? "", this.#chosen.content);
    };
    byId("download-all").onclick = () => {
      const entries = this.#files.map(({ path, content }) => [path, strToU8(content)] as const);
      download("out.zip", zipSync(Object.fromEntries(entries), { level: 1 }) as BlobPart);
    };
  }

  get #chosen(): OutputFile | undefined {
    return this.#files[this.#choice.selectedIndex];
  }

  show(files: readonly OutputFile[]): void {
    byId("output").classList.toggle("stale", files.length === 0);
    for (const id of ["file", "download", "download-all"]) byId<HTMLButtonElement>(id).disabled = files.length === 0;
    if (files.length === 0) return;
    const before = this.#chosen?.path;
    this.#files = files;
    this.#choice.replaceChildren(...files.map(({ path }) => element("option", { selected: path === before }, path)));
    byId("download-all").hidden = files.length < 2;
    this.#showChosen();
  }

  #showChosen(): void {
    if (this.#chosen) this.#editor.open(this.#chosen.path, this.#chosen.content);
  }
}
