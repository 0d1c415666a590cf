import { sep } from "node:path";
import type { Reporter } from "../diagnostics/reporter.js";

/** With any extension, these mean a device in every folder. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\..*)?$/is;
const ILLEGAL = /[<>:"|?*\p{Cc}]|(?<!^\.?)[. ]$|^ $/u;

/** Node.js can make such files on Windows, but few other programs can open or delete them. */
export function checkWindowsNames(path: string, reporter: Reporter, isWindows = sep === "\\"): void {
  const names = path.replace(/^([/\\]{2}[?.][/\\])?[A-Za-z]:/, "").split(/[/\\]/);
  const device = names.find((name) => DEVICE.test(name));
  const illegal = isWindows ? names.find((name) => ILLEGAL.test(name)) : undefined;
  if (device !== undefined) {
    const message = `on Windows, the name ${device} in ${path} means a device`;
    const hint = "choose another path, or give the bus another name with -b";
    if (isWindows) reporter.error("output-path", message, { hint });
    else reporter.warn("windows-name", message, { hint });
  } else if (illegal !== undefined) {
    const hint = illegal.includes('"')
      ? "a backslash before a closing quote keeps it from closing; leave the backslash out"
      : 'a name cannot hold < > : " | ? *, or end in a dot or a blank';
    reporter.error("output-path", `Windows allows no file or folder named '${illegal}'`, { hint });
  }
}
