import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { blocksOf, follow, PAGES, pageText } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const README = "../README.md";

needs("cc", "make")("the README's examples print what it shows", () => {
  follow(README, new Workspace({ "car.dbc": readFileSync(join(ROOT, "samples/hello/car.dbc")) }));
});

test("the README's first command generates the sample", () => {
  const workspace = new Workspace();
  cpSync(join(ROOT, "samples/hello"), workspace.path("samples/hello"), { recursive: true });
  workspace.gen(/npm run gen -- (.*)/.exec(blocksOf(README)[0].text)[1]);
  expect(workspace.read("out/frames.c")).toContain('{ "Cells", 0x300, 5 },');
});

test("the README lists every page", () => {
  expect(PAGES.filter((page) => !pageText(README).includes(`(docs/${page})`))).toEqual([]);
});

test.each([README, ...PAGES])("every link of %s leads somewhere", (page) => {
  const own = join(ROOT, "docs", page);
  const anchorsOf = (path) =>
    readFileSync(path, "utf8")
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const links = [
    ...pageText(page)
      .replace(/```[^]*?```|`.*?`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(dirname(own), file) : own;
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
