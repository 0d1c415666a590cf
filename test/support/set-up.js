import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setUp() {
  process.env.DBCGEN_SCRATCH = mkdtempSync(join(tmpdir(), "dbcgen-test-"));
}
