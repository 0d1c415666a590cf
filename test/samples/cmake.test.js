import { cpSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../src/product.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const SOURCE = "my söurce";

function project(files = {}) {
  const workspace = new Workspace();
  cpSync(join(ROOT, "samples/cmake"), workspace.path(SOURCE), { recursive: true });
  const write = (more) =>
    workspace.write(Object.fromEntries(Object.entries(more).map(([name, text]) => [`${SOURCE}/${name}`, text])));
  write(files);
  const settings = ["-S", SOURCE, "-B", "my build", `-Ddbcgen_DIR=${workspace.gen("--cmake-dir").trim()}`];
  return {
    workspace,
    write,
    dbc: workspace.read(`${SOURCE}/car.dbc`),
    configure: (generator) => workspace.try("cmake", [...settings, "-G", generator]),
    build: () => workspace.run("cmake", ["--build", "my build"]),
  };
}

const listsWith = (calls, languages = "NONE") =>
  `cmake_minimum_required(VERSION 3.10)\nproject(p ${languages})\nfind_package(dbcgen REQUIRED)\n${calls}\n`;
const WORK = /Generating|Building|Linking|Configuring/;

const GENERATORS = [
  ["Unix Makefiles", "make"],
  ["Ninja", "ninja"],
];

for (const [generator, tool] of GENERATORS) {
  needs(
    "cmake",
    tool,
    "cc",
  )(`${generator}: the sample builds once, and again when the DBC is touched or changed`, () => {
    const { workspace, write, dbc, configure, build } = project();
    expect(configure(generator)).toMatchObject({ status: 0, stderr: "" });
    build();
    expect(workspace.run("my build/dash")).toBe("2000 rpm\n");
    const { mtimeMs } = statSync(workspace.path("my build/dash"));
    expect(build()).not.toMatch(WORK);
    expect(statSync(workspace.path("my build/dash")).mtimeMs).toBe(mtimeMs);

    utimesSync(workspace.path(`${SOURCE}/car.dbc`), new Date(), new Date());
    expect(build()).toContain("Generating car with dbcgen");
    expect(build()).not.toMatch(WORK);

    write({ "car.dbc": dbc.replace("0.25", "0.5") });
    build();
    expect(workspace.run("my build/dash")).toBe("4000 rpm\n");
  });

  needs("cmake", tool)(
    `${generator}: a changed partial and a new frame's file are noticed through a project file`,
    () => {
      const { workspace, write, dbc, configure, build } = project({
        "CMakeLists.txt": listsWith(
          'dbcgen_add_library(ids CONFIG net.yaml TEMPLATE g OPTIONS "note=a b=c" OUTPUT_DIRECTORY inc)',
        ),
        "net.yaml": "version: 1\nbuses: [{ dbc: car.dbc }]",
        "g/group.yaml": 'outputs: [{ template: t, each: frame, path: "{{name}}.h" }]',
        "g/t.mustache": "{{options.note}} {{> p}}",
        "g/p.mustache": "old",
      });
      expect(configure(generator)).toMatchObject({ status: 0 });
      build();
      write({ "g/p.mustache": "new" });
      build();
      expect(workspace.read("my build/inc/Engine.h")).toBe("a b=c new");
      write({ "car.dbc": `${dbc}\nBO_ 1 Door: 1 Dash\n` });
      build();
      workspace.run("cmake", ["--build", "my build", "--target", "clean"]);
      expect(workspace.has("my build/inc/Door.h")).toBe(false);
      build();
      expect(workspace.has("my build/inc/Door.h")).toBe(true);
    },
  );
}

const TEXTS = ["a; b", "two\n# lines", "$(X) ${X} $<X> $X", "[0,1)", `"it's" \\n \`x\` @y`, "-v", "%a & b | c > d"];

for (const [generator, tool] of GENERATORS) {
  needs("cmake", tool)(`${generator}: options and odd paths stay text, and a changed input is noticed`, () => {
    const options = TEXTS.map((text, index) => `[==[o${index}=${text}]==]`).join(" ");
    const { workspace, write, configure, build } = project({
      "CMakeLists.txt": listsWith(`dbcgen_add_library(x DBC car.dbc TEMPLATE "os=a&b" OPTIONS ${options})`),
      "os=a&b/group.yaml": "outputs: [{ template: t, path: x.h }]",
      "os=a&b/t.mustache": TEXTS.map((_, index) => `{{options.o${index}}}`).join("~"),
    });
    expect(configure(generator)).toMatchObject({ status: 0, stderr: "" });
    build();
    expect(workspace.read("my build/dbcgen/x/x.h").split("~")).toEqual(TEXTS);
    expect(build()).not.toMatch(WORK);
    write({ "os=a&b/t.mustache": "new" });
    build();
    expect(workspace.read("my build/dbcgen/x/x.h")).toBe("new");
  });
}

needs("cmake", "ninja")("find_package takes this version and earlier ones", () => {
  const isFound = (version) => {
    const lists = listsWith("").replace("dbcgen", `dbcgen ${version}`);
    return project({ "CMakeLists.txt": lists }).configure("Ninja").status === 0;
  };
  expect([`${VERSION} EXACT`, "0.0.1", "0.0.1...<99"].map(isFound)).toEqual([true, true, true]);
  expect(["99", "0.0.1 EXACT", `0.0.1...<${VERSION}`].map(isFound)).toEqual([false, false, false]);
});

needs("cmake", "ninja")("mistakes stop the configuration with their reason", () => {
  for (const [call, reason] of [
    ["car DBC car.dbc OPTIONS physical=flaot", "did you mean 'float'?"],
    ["car car.dbc", "unknown arguments: car.dbc"],
    ['car DBC "a[.dbc"', "CMake cannot hold '['"],
    ["car", "give DBC or CONFIG"],
  ]) {
    const { configure } = project({ "CMakeLists.txt": listsWith(`dbcgen_add_library(${call})`) });
    expect(configure("Ninja")).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
  }
});
