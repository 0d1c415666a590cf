import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Diagnostic, Location } from "../../src/index.js";
import { languageOf } from "./languages.js";

const MOST_MARKS = 1000;

/** One named file in CodeMirror. Without `onEdit` it is read-only. */
export class Editor {
  name = "";
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, onEdit?: () => void, more: Extension = []) {
    this.#view = new EditorView({ parent });
    this.#extensions = [
      basicSetup,
      more,
      EditorView.contentAttributes.of({ "aria-label": parent.dataset.label ?? "" }),
      onEdit
        ? [lintGutter(), EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit())]
        : EditorState.readOnly.of(true),
    ];
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** A new version of the same file keeps its place on the screen. */
  open(name: string, text: string): void {
    const { scrollDOM } = this.#view;
    const top = name === this.name ? scrollDOM.scrollTop : 0;
    this.name = name;
    this.#view.setState(EditorState.create({ doc: text, extensions: [this.#extensions, languageOf(name)] }));
    scrollDOM.scrollTop = top;
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    const own = diagnostics.filter(({ location }) => location?.file === this.name).slice(0, MOST_MARKS);
    const marks = own.map(({ severity, message, hint, location }) => {
      const from = this.#offsetOf(location as Location);
      const to = Math.max(from, this.#view.state.wordAt(from)?.to ?? from);
      return { from, to, severity, message: hint ? `${message}\n${hint}` : message };
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  goTo(location: Location): void {
    const anchor = this.#offsetOf(location);
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.#view.focus();
  }

  #offsetOf({ line, column }: Location): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }
}
