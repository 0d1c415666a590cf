import { carIn, everythingIn } from "../support/languages.js";
import { follow } from "../support/manual.js";
import { needs } from "../support/tools.js";

const BARE = "--strict --target es2020 --module nodenext --skipLibCheck";
const STRICTEST = [
  "--noUnusedLocals --noUnusedParameters --noUncheckedIndexedAccess --exactOptionalPropertyTypes",
  "--noImplicitOverride --noPropertyAccessFromIndexSignature --erasableSyntaxOnly --isolatedModules",
].join(" ");

needs("tsc")("the output is clean under tsc's strictest settings, with neither DOM nor Node", () => {
  expect(everythingIn("typescript").run("tsc", `${BARE} ${STRICTEST} --lib es2020 --noEmit out/harness.ts`)).toBe("");
});

needs("tsc")("the example of docs/logs/typescript.md runs", () => void follow("typescript.md"));

const PROGRAM = `
import * as car from "./car.js";
import { Engine, Gear, Query, Wide } from "./car.js";
import * as sender from "./sender.js";

declare const console: { log(...values: unknown[]): void };

function refusal(action: () => unknown): string | undefined {
  try {
    action();
  } catch (error) {
    if (error instanceof car.CodecError || error instanceof sender.CodecError) return error.code + ": " + error.message;
  }
}

const frame = car.decode(0x100, Engine.encode({ speed: 800.25, gear: Gear.Drive }))!;
// @ts-expect-error Only an Engine has a speed.
void frame.values.speed;
// @ts-expect-error There is no such signal.
void Engine.encode({ sped: 1 });
if (frame.type === "Engine") console.log(frame.values.speed, Engine.signals.gear.labels?.get(frame.values.gear));
console.log(car.codecs[frame.type].encode(frame.values).join());
console.log(Query.decode(Uint8Array.of(1, 0, 3, 0)), Engine.cycleTimeMs, Engine.signals.coolant.initial);
const wide = Wide.unpack(Wide.pack({ signed64: -1n }));
const [big, small]: [bigint, number] = [wide.signed64, wide.signed53];
console.log(big, small, Engine.toRaw({ torque: -0.1 }).torque);
console.log(Engine.pack({ counter: 0x12, torque: -1, coolant: 0, gear: 0 }).join());
const payload = new Uint8Array(48);
const { serial } = car.Blobs.decode(payload);
payload.fill(1);
console.log(serial[0]);
console.log(refusal(() => Engine.decode(Uint8Array.of(0))));
console.log(refusal(() => Engine.encode({ speed: NaN })));
console.log(refusal(() => car.Blobs.encode({ serial: Uint8Array.of(1) })));
console.log(refusal(() => Engine.checkRanges({ gear: 8 })));
console.log(refusal(() => sender.Engine.pack({ counter: 15 })), sender.Engine.decode(payload.fill(255)).counter);
console.log(car.find(0x100)?.name, car.find(0x100, true)?.name, car.find(0x18f00477)?.name, car.decode(0x7ff, payload));
console.log(car.unpack(0x10c, Uint8Array.of(1, 1)));
console.log([215, 255, NaN, undefined].map((value) => car.labelOf(Engine.signals.coolant, value)));
`;

needs("tsc")("a program sees a discriminated union, bigints, labels and errors", () => {
  const workspace = carIn("typescript", { "program.ts": PROGRAM, "package.json": '{ "type": "module" }' });
  workspace.run("tsc", `${BARE} --lib es2020 program.ts`);
  expect(workspace.run(process.execPath, "program.js", { env: { FORCE_COLOR: "0" } }).split("\n")).toEqual([
    "800.25 Drive",
    "129,12,60,2,0,0,0,0",
    "{ service: 1, page: 0, volts: 1.5 } 20 20",
    "-1n -2 0",
    "0,0,0,0,255,240,2,0",
    "0",
    "too-short: Engine needs 8 bytes, not 1",
    "out-of-range: Speed is not a number",
    "out-of-range: Serial needs 9 bytes, not 1",
    "out-of-range: Gear is out of range: 8",
    "out-of-range: Counter is out of range: 15 15",
    "Engine Twin Broadcast undefined",
    "{ type: 'Quick', values: { value: 257 } }",
    "[ 'Sensor fault', undefined, undefined, undefined ]",
    "",
  ]);
});
