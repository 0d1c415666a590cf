import { APPLICATION, VERSION } from "../../src/product.js";
import { fields, group, printed, textsOf } from "./support.js";

test("info names this product, with comFramework's data model", async () => {
  const body = `${fields("info", "application version versionDataModel isVersionDataModel.v1014")}`;
  expect(await printed(body)).toBe(`${APPLICATION},${VERSION},1014,true`);
  expect(await printed("<info.versionMajor>.<info.versionMinor>.<info.versionFix>")).toBe(VERSION);
});

test("time and year are local and current", async () => {
  const before = Date.now() - 1000;
  const text = await printed("<info.time> <info.year>");
  const [, day, month, year, time] = /^(\d\d)\.(\d\d)\.(\d{4}) (\d\d:\d\d:\d\d) \3$/.exec(text);
  const stamp = new Date(`${year}-${month}-${day}T${time}`).getTime();
  expect(stamp).toBeGreaterThanOrEqual(before);
  expect(stamp).toBeLessThanOrEqual(Date.now());
});

test.each([
  ["gen/can_rx.table.c", "can_rx.table.c,can_rx.table,c,can,rx.table,gen"],
  ["_rx.h", "_rx.h,_rx,h,-,_rx,-"],
  ["can_.", "can_.,can_.,-,can,.,-"],
  ["gen//Makefile", "Makefile,Makefile,-,-,Makefile,gen"],
])("the parts of the output %s", async (path, expected) => {
  const body = fields("info.output", "Name rawName ext mnm nameStem parent");
  expect(await printed(body, { job: { outputs: [{ path }] } })).toBe(expected);
});

test("files have Java's getters, and the template is named as typed", async () => {
  const body = `<b.networkFile> ${fields("b.networkFile", "file directory canonicalFile.name")} <info.templateFile.path>`;
  expect(await printed(body)).toBe("a.dbc true,false,a.dbc main.stg");
});

test("an output's -tn, -tc, -ti and -w replace the global ones", async () => {
  const body = fields("run", "templateName templateArgNameCluster templateArgNameInfo templateWrapCol");
  const files = { "main.stg": `one(run, net) ::= <%<net> ${body}%>\ntwo(all, run) ::= <%<all> ${body}%>` };
  const settings = { templateName: "one", clusterArgument: "net", infoArgument: "run", wrapColumn: 70 };
  const outputs = [{}, { templateName: "two", clusterArgument: "all", wrapColumn: 0 }];
  expect(await textsOf(files, { ...settings, outputs })).toEqual(["cluster one,net,run,70", "cluster two,all,run,-"]);
});

test("an output's options overlay the global ones; those of a bus stay on the bus", async () => {
  const job = { options: { a: "1", b: "2" }, buses: [{ options: { c: "3" } }], outputs: [{ options: { a: "4" } }] };
  expect(await printed("<o><o.values> <info.noOptions> <b.optionMap.values>", { job })).toBe("ab42 2 123");
});

test("four environment variables are in reach, as the caller gives them", async () => {
  const files = { "main.stg": group(fields("info", "envVarUSERNAME envVarHOME envVarTMP envVarOS envVarPATH")) };
  const environment = { USERNAME: "u", HOME: "h", OS: "o", PATH: "p" };
  expect(await textsOf(files, {}, { environment })).toEqual(["u,h,-,o,-"]);
  expect(await textsOf(files)).toEqual(["-,-,-,-,-"]);
});
