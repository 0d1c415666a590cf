import { delimiter, resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Reporter } from "../diagnostics/reporter.js";
import { realPath } from "../files/disk.js";
import { generateEncoded } from "../generate.js";
import { checksTemplates, type Job } from "../job.js";
import { APPLICATION, VERSION } from "../product.js";
import { type Argument, readArguments, usage } from "./arguments.js";
import { deliver } from "./deliver.js";
import { diagnosticData } from "./diagnostic-data.js";
import { summaryOf } from "./diagnostic-text.js";
import { keyOf } from "./flags.js";
import { groupArguments } from "./groups.js";
import { jobFromFlags } from "./job-from-flags.js";
import { Log } from "./log.js";
import { portablePath } from "./portable-path.js";
import { print } from "./streams.js";

/** What the script of --completion calls the command with. */
const COMPLETION_REQUEST = "--get-yargs-completions";
const COMMAND_LINE_FAULTS: readonly Diagnostic["code"][] = ["usage", "bad-option", "bad-project"];

/** One pass from the command line's words to the exit code. */
export class Run {
  readonly inputs = new Set<string>();
  /** Where a template was looked for in vain; one that appears there changes the result. */
  readonly missing = new Set<string>();
  wantsWatch = false;
  readonly #reporter = new Reporter();
  readonly #classPath = (process.env.CLASSPATH ?? "").split(delimiter).filter(Boolean);
  #log = new Log();
  readonly #diagnostics: Diagnostic[] = [];
  #job: Job | undefined;

  async execute(words: readonly string[]): Promise<number> {
    if (words[0] === COMPLETION_REQUEST) {
      print("stdout", await (await import("./completion.js")).completionsOf(words.slice(1)));
      return 0;
    }
    await this.#reporter.attempt(() => this.#perform(readArguments(words, this.inputs)));
    this.#report(this.#reporter.diagnostics);
    if (this.#job && (this.#job.outputs?.length === 0 || checksTemplates(this.#job)) && !this.#isMisused)
      this.#log.say("INFO", summaryOf(this.#job, this.#diagnostics));
    const logReporter = new Reporter();
    await logReporter.attempt(() => this.#log.flush());
    if (this.#reporter.errorCount === 0) this.#report(logReporter.diagnostics);
    if (this.#form !== "text") print("stdout", diagnosticData(this.#diagnostics, this.#form));
    return this.#isMisused ? 2 : Number(this.#diagnostics.some(({ severity }) => severity === "error"));
  }

  get #form(): NonNullable<Job["diagnostics"]> {
    return this.#job?.diagnostics ?? "text";
  }

  get #isMisused(): boolean {
    return this.#diagnostics.some(({ code }) => COMMAND_LINE_FAULTS.includes(code));
  }

  #report(diagnostics: readonly Diagnostic[]): void {
    this.#log.report(diagnostics, this.#form === "text");
    for (const diagnostic of diagnostics) this.#diagnostics.push(diagnostic);
  }

  async #perform(list: readonly Argument[]): Promise<void> {
    const information = await this.#information(list);
    if (information !== undefined) return print("stdout", information);

    if (list.some(({ flag }) => flag.long === "new-group" || flag.long === "language"))
      return print("stdout", (await import("./new-group.js")).writeNewGroup(list));

    const groups = groupArguments(list);
    const { global: flags } = groups;
    const [logFile, config] = ["l", "config"].map((key) => flags.texts(key).map(portablePath)[0]);
    this.#log = new Log({ verbosity: flags.text("v"), file: logFile, pattern: flags.text("p") });
    this.wantsWatch = flags.has("watch") && config !== undefined;
    if (config !== undefined) this.inputs.add(config);
    const project = config === undefined ? undefined : (await import("./project-file.js")).readProject(config);
    // Already here, since a mistake in the flags is logged too.
    const named = list.filter(({ flag }) => ["dbc", "merge", "against", "learn", "t", "o"].includes(keyOf(flag)));
    this.#guardLogFile(logFile, [...this.inputs, ...named.map(({ value = "" }) => portablePath(value))]);
    const job = (this.#job = jobFromFlags(groups, project?.job));
    this.wantsWatch = flags.has("watch");

    const result = await generateEncoded(
      { ...job, templatePath: [...(job.templatePath ?? []), ...this.#classPath] },
      {
        environment: process.env,
        onLog: (level, message) => this.#log.say(level, message),
        onSearch: (path, isFound) => {
          // With `-o c -t c`, the run's own writing must not count as a change.
          if (!isFound && !job.outputs?.some((output) => resolve(output.path) === resolve(path)))
            this.missing.add(path);
          if (flags.has("vt")) print("stderr", `template search: ${path}: ${isFound ? "found" : "not there"}\n`);
        },
      },
    );
    for (const input of result.inputs) this.inputs.add(input);
    this.#guardLogFile(logFile, [...this.inputs, ...result.files.map(({ path }) => path)]);
    for (const { dbc } of result.ok && !checksTemplates(job) ? job.buses : []) this.#log.progress(`read ${dbc}`);
    this.#report(project ? result.diagnostics.map(project.place) : result.diagnostics);
    if (result.ok) deliver(result.files, this.inputs, flags, this.#log, this.#reporter);
  }

  #guardLogFile(file: string | undefined, others: readonly string[]): void {
    if (file === undefined || !others.some((other) => realPath(other) === realPath(file))) return;
    this.#log = new Log();
    throw usage(`the log file ${file} is also an input or an output of this run`, "choose another path");
  }

  /** The answer to a flag that asks instead of generating. */
  async #information(list: readonly Argument[]): Promise<string | undefined> {
    const given = (key: string): Argument[] => list.filter(({ flag }) => keyOf(flag) === key);
    if (given("version").length > 0) return `${APPLICATION} ${VERSION}\n`;
    if (given("cmake-dir").length > 0) return `${(await import("./cmake-folder.js")).cmakeFolder()}\n`;
    if (given("completion").length > 0) return (await import("./completion.js")).completionScript();
    if (given("h").length + given("list-templates").length === 0) return undefined;
    const help = await import("./help.js");
    const path = [...given("I").map(({ value = "" }) => portablePath(value)), ...this.#classPath];
    const search = { path, inputs: this.inputs };
    if (given("h").length === 0) return help.templateList(search);
    const template = given("t").at(-1)?.value;
    return template && !template.endsWith(".stg") ? help.groupHelp(portablePath(template), search) : help.generalHelp();
  }
}
