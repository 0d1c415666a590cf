import type * as Package from "stringtemplate4ts";
import { requirePackage } from "../../files/bundle.js";

// Node cannot load the package's ES module, and to import its CommonJS file takes twice as long as to require it.
export const engine = requirePackage("stringtemplate4ts") as typeof Package;

export const { AutoIndentWriter, CodeGenerator, Compiler, ConditionalContext, ErrorManager, ErrorType } = engine;
export const { GroupParser, InstanceScope, Interpreter, isIterator, Misc, ST, STGroup, Writer } = engine;
export const { Bytecode, GroupLexer, STCompiletimeMessage, STLexerMessage, STParser } = engine;

export type GroupParser = Package.GroupParser;
export type InstanceScope = Package.InstanceScope;
export type ST = Package.ST;
export type STGroup = Package.STGroup;
