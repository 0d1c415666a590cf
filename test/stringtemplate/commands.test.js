import { faultOf, group, printed, run, textsOf } from "./support.js";

const calc = (keys) => keys.replace(/\S+/g, '<info.calc.("$&")>');
const str = (command, key) => `<info.str.${command}.("${key.replaceAll("\\", "\\\\").replaceAll("\n", "\\n")}")>`;
const words = (text) => text.trim().replace(/ +/g, " ");

describe("info.calc", () => {
  test.each([
    ["n n n_get n", "0 1 2 2"],
    ["n n_set_7 n n", "0 7 8"],
    ["n_set_7 n n", "7 7"],
    ["n n_add_5 n n", "0 6 6"],
    ["n_set_7n n_div n", "-3"],
    ["n_set_0xF0 n_and_0x3C n_or_1 n_xor_true n_not n", "49"],
    ["n_set_-8 n_asr n n_sr_60 n n_sl_2n n n_sl_64 n", "-4 15 3 0"],
    ["n_set_0x7fffffffffffffff n_add n", "-9223372036854775808"],
    ["n_sadd_4 n n m_ssub m m", "4 8 -1 -2"],
    ["n_smul_3 n n n", "1 3 9"],
    ["n m_set_n m n", "0 1 1"],
    ["n_set_2 n_isE_2 n_isNE_2 n_isG n_isGE_3 n_isL_3 n_isLE", "true false true false true false"],
  ])("%s prints %s", async (keys, expected) => {
    expect(words(await printed(calc(keys)))).toBe(expected);
  });

  test("walks its names in sorted order", async () => {
    expect(await printed("<info.calc.z_set><info.calc.a_set><info.calc> <info.noCalcNumbers>")).toBe("az 2");
  });

  test("an argument is evaluated once, a template each time it is printed", async () => {
    const tail = 'twice(x) ::= "<x><x>"';
    expect(await printed("<twice(info.calc.n)> <twice({<info.calc.n>})>", { tail })).toBe("00 12");
  });

  test("starts anew for each output", async () => {
    expect(await textsOf({ "main.stg": group(calc("n n")) }, { outputs: [{}, {}] })).toEqual(["0 1", "0 1"]);
  });

  test.each([
    ["n_add", "there is no number 'n'"],
    ["n_set_m", "there is no number 'm'"],
    ["n n_div_0", "division by zero"],
    ["n n_get_1", "takes no operand"],
    ["n n_plus", "there is no operation 'plus'"],
    ["n_set_1.5", "is no integer"],
    ["true", "is no command"],
  ])("%s is a fault", async (keys, message) => {
    expect((await faultOf(calc(keys))).message).toContain(message);
  });
});

describe("info.str", () => {
  test.each([
    ["cmp", " a == a", "true"],
    ["cmp", "a#A", "false"],
    ["cmp", "a==a==a", "false"],
    ["cmpI", "a#A", "true"],
    ["cmpRegExp", "ab # a|ab", "true"],
    ["cmpRegExp", "abc#ab", "false"],
    ["cmpRegExpI", "AB#[a-b]+", "true"],
    ["replRegExpI", " aA#a#$0$0#", " aa#AA#"],
  ])("%s of '%s' is '%s'", async (command, key, expected) => {
    expect(await printed(str(command, key))).toBe(expected);
  });

  test("an empty result is absent", async () => {
    expect(await printed('<info.str.replRegExp.("a#a#"); null="absent">')).toBe("absent");
  });

  test.each([
    ["aXB", "a(?i)x(?-i)B", "-", "-"],
    ["aXb aXB", "(?i:x)b", "-", "a- aXB"],
    ["Ää", "(?i)ä", "-", "Ä-"],
    ["Ää", "(?iu)ä", "-", "--"],
    ["ab c", "(?x) a b", "-", "- c"],
    ["abcd", "[a-c&&[^b]]", "-", "-b-d"],
    ["a]1", "[]\\P{Alpha}]", "-", "a--"],
    ["a_1-", "\\p{Alnum}|\\p{L}\\-", "+", "+_+-"],
    ["aB", "\\p{IsUppercase}", "-", "a-"],
    ["a.c", "\\Q.\\E", "-", "a-c"],
    ["abc", "\\x{61}\\0142\\u0063", "-", "-"],
    ["aaa", "a++a", "-", "aaa"],
    ["abab", "(?>a|ab)a|(b)++", "[$1]", "a[b]a[b]"],
    ["aab", "(a)\\1", "$10", "a0b"],
    ["ab", "(?<first>a)", "${first}\\$", "a$b"],
    ["a\nb\n", "$", "-", "a\nb-\n-"],
    ["a\nb\n", "(?m)^", "-", "-a\n-b\n"],
    ["a\u00A0b c", "\\s", "-", "a\u00A0b-c"],
    ["Ää", "(?:(?m)^ä)+", "-", "Ää"],
    ["a😀", ".", "-", "--"],
  ])("in %j, Java's regex %s replaced by %s gives %j", async (text, regex, replacement, expected) => {
    expect(await printed(str("replRegExp", `${text}#${regex}#${replacement}`))).toBe(expected);
  });

  test.each([
    ["a#b", "needs 3 operands"],
    ["a#(a#", "'(' is not closed"],
    ["a#a)#", "closes no group"],
    ["a#[a#", "'[' is not closed"],
    ["a#*a#", "repeats nothing"],
    ["a#\\y#", "'\\y' is not supported"],
    ["a#(?U)a#", "'(?U)' is not supported"],
    ["a#a#$1", "names no group"],
  ])("replRegExp of '%s' is a fault", async (key, message) => {
    expect((await faultOf(str("replRegExp", key))).message).toContain(message);
  });

  test("a new delimiter holds for the later outputs", async () => {
    const files = { "main.stg": group(str("setArgumentDelimiter", ";")), "later.stg": group(str("cmp", "#;#")) };
    expect(await textsOf(files, { outputs: [{}, { template: "later.stg" }] })).toEqual(["", "true"]);
  });
});

describe("logging", () => {
  test("warn gives a warning at its place; info and debug go to the log", async () => {
    const logged = [];
    const body = 'a\n  <info.warn.({<f> is slow})><info.info.("i")><info.debug.("d")>b';
    const result = await run({ "main.stg": group(body) }, {}, { onLog: (...entry) => logged.push(entry.join()) });
    expect(result.texts).toEqual(["a\nb"]);
    expect(result.diagnostics).toMatchObject([
      { severity: "warning", code: "template-warning", message: "Door is slow", location: { line: 3 } },
    ]);
    expect(logged).toEqual(["INFO,i", "DEBUG,d"]);
  });

  test("error fails the run, but rendering goes on to find more", async () => {
    const { errors, files } = await run({ "main.stg": group("<b.nodeAry:{x|<info.error.(x)>}>") });
    expect(errors.map(({ message }) => message)).toEqual(["Ctrl", "Dash", "Log"]);
    expect(files).toEqual([]);
  });
});
