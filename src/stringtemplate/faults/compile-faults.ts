import type { STMessage } from "stringtemplate4ts";
import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import type { Location, Source } from "../../diagnostics/source.js";
import { locateInBody, locateLine, locateToken, type Token } from "./positions.js";
import { Compiler, ErrorType, Interpreter, STCompiletimeMessage, STLexerMessage } from "../mends/package.js";

/** The package's own wording, with its arguments filled in. */
export function wordingOf({ error, arg, arg2, arg3 }: STMessage): string {
  const values = [arg, arg2, arg3];
  return error.message.replaceAll("%s", () => String(values.shift()).replace(/^\/(?=\w)/, ""));
}

function locationOf(message: STMessage, source: Source): Location {
  if (!(message instanceof STCompiletimeMessage || message instanceof STLexerMessage)) {
    const { line = 1, column = 0 } = message as { line?: number; column?: number };
    return locateLine(source, line, column);
  }
  const definition = message.templateToken;
  const token = "token" in message ? message.token : (message.cause as { offendingToken?: Token }).offendingToken;
  if (!token?.inputStream) return definition ? locateToken(source, definition) : source.locate(0);
  const body = token.inputStream.toString();
  if (!definition || body === source.text) return locateToken(source, token);
  return locateInBody(source, definition, body, token.start);
}

function explained(message: STMessage): [text: string, hint?: string | undefined] {
  const text = message instanceof STLexerMessage ? message.msg : wordingOf(message);
  const name = String(message.arg);
  switch (message.error) {
    case ErrorType.NO_SUCH_OPTION:
      return [`there is no option '${name}'`, didYouMean(name, Interpreter.supportedOptions.keys())];
    case ErrorType.NO_SUCH_FUNCTION:
      return [`there is no function '${name}'`, didYouMean(name, Compiler.funcs.keys())];
    case ErrorType.NO_DEFAULT_VALUE:
      return [`the option ${name} needs a value`, `write ${name}="…"`];
    case ErrorType.REF_TO_IMPLICIT_ATTRIBUTE_OUT_OF_SCOPE:
      return [`'${name}' exists only directly inside a {…} template`, "pass it on as an argument"];
    case ErrorType.CANT_LOAD_GROUP_FILE:
      return message.cause instanceof RangeError
        ? ["templates are nested too deeply"]
        : ["this file cannot be compiled"];
    default:
      return reworded(text);
  }
}

/** The parsers' messages that say too little, or quote the whole rest of the file. */
function reworded(text: string): [text: string, hint?: string] {
  if (text === "premature EOF") return ["the template ends too early", "close each <if(…)>, <…> and {…} in it"];
  if (text.startsWith("invalid character")) return [text, "if this is plain text, put a backslash before its '<'"];
  if (text.includes("doesn't look like"))
    return ["this is not expected here", "does an <if(…)> or a bracket lack its partner?"];
  if (text.startsWith("Non-terminated comment")) return ["this comment is never closed"];
  const [, opening, stray] = /^token recognition error at: '(?:(<<|<%|\/\*|")|([^]))/u.exec(text) ?? [];
  if (opening) return [`this ${opening} is never closed`];
  if (stray) return [`'${stray}' is not expected between templates`, "inside <<…>>, write a plain >> as >\\>"];
  return [text.replace(/^('[^]*') came as a complete surprise to me$/, "$1 is not expected here")];
}

export function compileFault(message: STMessage, source: Source): Fault {
  const [text, hint] = explained(message);
  return new Fault("template-syntax", text, { location: locationOf(message, source), hint });
}
