import { join } from "node:path";
import { ask, encodeRequest, isEncodable, parseAnswer, texts } from "../../support/harness.js";
import { dbcOf, randomNetwork, randomVectors } from "../../support/random-network.js";
import { needs } from "../../support/tools.js";
import { ROOT } from "../../support/workspace.js";
import { generate, makeHarness } from "./support.js";

const payloadOf = (line) => line.replace(/^\w+(##.|#)/, "");

for (const [seed, optimize] of [
  [21, "speed"],
  [22, "size"],
]) {
  needs(
    "gcc",
    "make",
    "python:cantools",
  )(`cantools and the C read each other's frames (${optimize})`, () => {
    const network = randomNetwork(seed, 40);
    const workspace = generate(dbcOf(network), { optimize, harness: true });
    const harness = makeHarness(workspace);
    const vectors = randomVectors(network, seed).filter(isEncodable);
    const ours = ask(workspace, harness, "encode", vectors.map(encodeRequest));
    const requests = vectors.map(({ frame, physical }, index) =>
      JSON.stringify({ frame: frame.name, data: payloadOf(ours[index]), physical }),
    );
    const script = join(ROOT, "test/templates/c/ask_cantools.py");
    const theirs = workspace
      .run("python3", [script, "net.dbc"], { input: requests.join("\n") })
      .trim()
      .split("\n");
    const answers = theirs.map((line) => JSON.parse(line));
    expect(answers.length).toBeGreaterThan(100);

    const theirLines = answers.map(({ encoded }, index) => ours[index].slice(0, -encoded.length) + encoded);
    expect(theirLines).toEqual(ours);
    const decoded = ask(workspace, harness, "decode", theirLines).map(parseAnswer);
    const compared = ({ raw, physical }) => [texts(raw), texts(physical)];
    expect(decoded.map(compared)).toEqual(answers.map(compared));
  });
}
