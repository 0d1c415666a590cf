import { byId } from "./dom.js";
import { Editor } from "./editor.js";

/** For the eye only: the core gets the bytes, and decodes them as the command does. */
function textOf(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replaceAll("\r\r\n", "\n");
  } catch {
    return new TextDecoder("windows-1252").decode(bytes).replaceAll("\r\r\n", "\n");
  }
}

/** The network file, and any others that came with it for flags such as --against. */
export class NetworkPane {
  readonly editor: Editor;
  /** As they were opened. The network file is here until it is edited. */
  #opened = new Map<string, Uint8Array>();

  constructor(private readonly onChange: () => void) {
    this.editor = new Editor(byId("network"), () => {
      this.#opened.delete(this.editor.name);
      onChange();
    });
    const chooser = byId<HTMLInputElement>("chooser");
    byId("open").onclick = () => chooser.click();
    chooser.onchange = () => void this.#open([...(chooser.files ?? [])]).then(() => (chooser.value = ""));
    document.addEventListener("dragover", (event) => event.preventDefault());
    // Before an editor can take the file for text to insert.
    document.addEventListener("drop", (event) => this.#drop(event), { capture: true });
  }

  get files(): Map<string, string | Uint8Array> {
    const { name } = this.editor;
    return new Map<string, string | Uint8Array>(this.#opened).set(name, this.#opened.get(name) ?? this.editor.text);
  }

  show(name: string, text: string): void {
    this.editor.open(name, text);
    byId("network-name").textContent = [name, ...[...this.#opened.keys()].slice(1)].join(", ");
  }

  #drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    void this.#open(files);
  }

  async #open(files: readonly File[]): Promise<void> {
    const read = async (file: File): Promise<[string, Uint8Array]> => [
      file.name,
      new Uint8Array(await file.arrayBuffer()),
    ];
    const entries = await Promise.all(files.map(read)).catch(() => []);
    const [first] = entries;
    if (!first) return void (byId("status").textContent = "That cannot be read as a file.");
    this.#opened = new Map(entries);
    this.show(first[0], textOf(first[1]));
    this.onChange();
  }
}
