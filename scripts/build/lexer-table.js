// ANTLR's lexer works out its automaton while it reads, in every run anew. This has it work out all of it, once.
import { ATNSimulator, CharStream, LexerSkipAction } from "antlr4ng";

const CODE_UNITS = 0x10000;

/** The first character of each range within which the grammar tells none apart. */
function rangeStartsOf(atn) {
  const intervals = atn.states.flatMap(({ transitions }) => transitions.flatMap(({ label }) => [...(label ?? [])]));
  const borders = new Set([0, ...intervals.flatMap(({ start, stop }) => [start, stop + 1])]);
  return [...borders].filter((border) => border < CODE_UNITS).sort((a, b) => a - b);
}

/** State 0 takes nothing more; the start state of mode N is N + 1. */
function automatonOf(lexer, rangeStarts) {
  const { interpreter, inputStream } = lexer;
  const startStates = interpreter.atn.modeToStartState.map((start, mode) => {
    interpreter.mode = mode;
    return interpreter.addDFAState(interpreter.computeStartState(inputStream, start));
  });
  const states = [ATNSimulator.ERROR, ...startStates];
  const numberOf = (state) => (states.includes(state) ? states.indexOf(state) : states.push(state) - 1);
  const rows = [rangeStarts.map(() => 0)];
  while (rows.length < states.length) {
    const state = states[rows.length];
    rows.push(rangeStarts.map((char) => numberOf(interpreter.computeTargetState(inputStream, state, char))));
  }
  if (!startStates.every((start) => rows[numberOf(start)].every((next) => states[next].isAcceptState))) {
    throw new Error("each mode of the lexer needs a rule that takes any single character");
  }
  return { states, rows };
}

/** The source of a module with the tables that src/formats/dbc/tokenizer.ts walks. */
export function lexerTableOf(Lexer) {
  const lexer = new Lexer(CharStream.fromString(""));
  const rangeStarts = rangeStartsOf(lexer.atn);
  const { states, rows } = automatonOf(lexer, rangeStarts);
  const skipping = states.filter((state) =>
    state.lexerActionExecutor?.lexerActions.some((action) => action instanceof LexerSkipAction),
  );
  const numbered = (names, first) => Object.fromEntries(names.map((name, index) => [name, first + index]));
  const tables = {
    Lex: numbered(Lexer.symbolicNames.slice(1), 1),
    LITERALS: Lexer.literalNames.flatMap((name) => name?.slice(1, -1) ?? []),
    SKIPPED_TYPES: [...new Set(skipping.map(({ prediction }) => prediction))],
    START_STATES: numbered(Lexer.modeNames, 1),
    RANGE_STARTS: rangeStarts,
    // As text, since that loads in no time.
    NEXT_STATES: rows.map((row) => String.fromCharCode(...row)).join(""),
    ACCEPTED_TYPES: states.map(({ isAcceptState, prediction }) => (isAcceptState ? prediction : 0)),
  };
  return Object.entries(tables)
    .map(([name, table]) => `export const ${name} = ${JSON.stringify(table)};\n`)
    .join("");
}
