export interface OutputFile {
  /** A path, "stdout" or "stderr". */
  readonly path: string;
  readonly content: string;
}
