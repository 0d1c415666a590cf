// These stand alone, so that the shipped types need nothing of the engine.

/** A filter of a group's own: it gets the piped value, then the arguments. What it throws is a template error. */
export type Helper = (value: never, ...args: never[]) => unknown;

/** What a helpers module exports, by name or as its default. */
export type Helpers = Readonly<Record<string, Helper>>;
