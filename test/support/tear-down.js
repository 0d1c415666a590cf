import { rmSync } from "node:fs";

export default function tearDown() {
  rmSync(process.env.DBCGEN_SCRATCH, { recursive: true, force: true });
}
