import type { Reporter } from "../../diagnostics/reporter.js";
import { type Job, type OutputJob, templateNames } from "../../job.js";
import { APPLICATION, VERSION } from "../../product.js";
import { flagMap } from "../java/hash-map.js";
import { Command, PRINTED, type View } from "../java/values.js";
import { Calculator } from "./calc.js";
import { fileView } from "./fields.js";
import { optionFields } from "./options.js";
import type { StringCommands } from "./string-commands.js";

/** What templates may learn from the caller and tell it. */
export interface TemplateHost {
  readonly onLog?: ((level: "INFO" | "DEBUG", message: string) => void) | undefined;
  readonly environment?: Readonly<Record<string, string | undefined>> | undefined;
}

/** The version of comFramework's model that this one equals. Templates check it. */
const DATA_MODEL_VERSION = 1014;

export function wrapColumnOf(job: Job, output: OutputJob): number | null {
  const column = output.wrapColumn ?? job.wrapColumn ?? 0;
  return column > 0 ? column : null;
}

function timeText(now: Date): string {
  const twoDigits = (...parts: number[]): string[] => parts.map((part) => String(part).padStart(2, "0"));
  const date = twoDigits(now.getDate(), now.getMonth() + 1, now.getFullYear()).join(".");
  return `${date} ${twoDigits(now.getHours(), now.getMinutes(), now.getSeconds()).join(":")}`;
}

/** The second argument of a root template, made anew for each output. */
export function infoView(
  job: Job,
  output: OutputJob,
  strings: StringCommands,
  reporter: Reporter,
  { environment = {}, onLog }: TemplateHost,
): View {
  const now = new Date();
  const names = templateNames(job, output);
  const [versionMajor, versionMinor, versionFix] = VERSION.split(".").map((part) => parseInt(part));
  const calculator = new Calculator();
  return {
    [PRINTED]: `${APPLICATION}, version ${VERSION}, ${timeText(now)}`,
    application: APPLICATION,
    version: VERSION,
    versionMajor,
    versionMinor,
    versionFix,
    versionBuild: 0,
    versionDataModel: DATA_MODEL_VERSION,
    isVersionDataModel: flagMap([`v${DATA_MODEL_VERSION}`]),
    time: timeText(now),
    year: String(now.getFullYear()),
    output: fileView(output.path),
    templateFile: fileView(output.template),
    templateName: names.template,
    templateArgNameCluster: names.cluster,
    templateArgNameInfo: names.info,
    templateWrapCol: wrapColumnOf(job, output),
    ...optionFields(job.options, output.options),
    envVarUSERNAME: environment.USERNAME,
    envVarHOME: environment.HOME,
    envVarTMP: environment.TMP,
    envVarOS: environment.OS,
    error: new Command((message, position) => reporter.error("template-error", message, position())),
    warn: new Command((message, position) => reporter.warn("template-warning", message, position())),
    info: new Command((message) => void onLog?.("INFO", message)),
    debug: new Command((message) => void onLog?.("DEBUG", message)),
    calc: new Command(
      (key) => calculator.run(key),
      () => calculator.names(),
    ),
    get noCalcNumbers(): number {
      return calculator.names().length;
    },
    str: strings.view,
  };
}
