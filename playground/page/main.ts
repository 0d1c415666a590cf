import { splitWords } from "../../src/text/command-words.js";
import { Core } from "./core.js";
import { byId } from "./dom.js";
import { showFindings } from "./findings.js";
import { NetworkPane } from "./network.js";
import { ResultsPane } from "./results.js";
import { TargetPane } from "./target.js";

/** The build defines these. */
declare const EMBEDDED: Readonly<Record<"worker" | "network" | "template", string>>;

const TYPING_PAUSE_MS = 200;

/** Double quotes suit every shell, unless the word has a sign that sh reads inside them. */
function quoted(word: string): string {
  if (/^[\w./:=+-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

async function start(): Promise<void> {
  let timer: number | undefined;
  const results = new ResultsPane();
  const core = new Core(EMBEDDED.worker, ({ files, diagnostics }) => {
    // It is about text that has been changed since.
    if (timer !== undefined) return;
    results.show(files);
    showFindings(diagnostics, [network.editor, target.editor]);
    document.body.ariaBusy = "false";
  });

  function run(): void {
    timer = undefined;
    const words = ["-dbc", network.editor.name, ...splitWords(byId<HTMLInputElement>("flags").value), ...target.words];
    byId("command").textContent = ["gen", ...words].map(quoted).join(" ");
    core.ask({ words, files: network.files.set(target.editor.name, target.editor.text) });
  }

  function runSoon(): void {
    document.body.ariaBusy = "true";
    byId("status").textContent = "Working…";
    window.clearTimeout(timer);
    timer = window.setTimeout(run, TYPING_PAUSE_MS);
  }

  const target = new TargetPane(await core.catalogue(), EMBEDDED.template, runSoon);
  const network = new NetworkPane(runSoon);
  network.show("car.dbc", EMBEDDED.network);
  byId("flags").oninput = runSoon;
  run();
}

void start();
