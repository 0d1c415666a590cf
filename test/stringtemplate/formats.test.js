import { faultOf, printed } from "./support.js";

const withValue = (value) => ({ job: { options: { value } } });

test.each([
  ["-40.", "-40.0"],
  ["9999999.5", "9999999.5"],
  ["1e7", "1.0E7"],
  ["0.001", "0.001"],
  ["0.00099", "9.9E-4"],
  ["-0.0", "-0.0"],
  ["5e-324", "4.9E-324"],
  ["-Infinity", "-Infinity"],
  // Java 17 prints more digits than it needs for these.
  ["72057594037927935", "7.2057594037927936E16"],
  ["1.15292150460685E+018", "1.15292150460685005E18"],
  ["4.656612873077393e-10", "4.6566128730773926E-10"],
])("the double %s prints as %s", async (value, expected) => {
  expect(await printed("<o.value>", withValue(value))).toBe(expected);
});

test.each([
  ["255", "%#06X", "0X00FF"],
  ["-1", "%x", "ffffffff"],
  ["8", "%#o", "010"],
  ["-1234567", "%,d", "-1,234,567"],
  ["-5", "%(d", "(5)"],
  ["5", "%-+4d|", "+5  |"],
  ["-5", "%04d", "-005"],
  ["65", "%c %<d %1$x %%", "A 65 41 %"],
  ["2.5", "%.0f", "3"],
  ["1.005", "%.2f", "1.01"],
  ["-0.04", "%.1f", "-0.0"],
  ["18446744073709551616", "%.0f", "18446744073709552000"],
  ["72057594037927935", "%.0f", "72057594037927936"],
  ["9.9996", "%.3e", "1.000e+01"],
  ["0.5", "%g", "0.500000"],
  ["1234567.0", "%G", "1.23457E+06"],
  ["1.0", "%5s", "  1.0"],
  ["NaN", "%05.1f", "  NaN"],
  ["oil temp", "cap", "Oil temp"],
  ["Oil", "upper", "OIL"],
  ["Oil", "lower", "oil"],
  ["a b&ä~", "url-encode", "a+b%26%C3%A4%7E"],
  ['<ä>&"', "xml-encode", '&lt;&#228;&gt;&amp;"'],
  ["abcdef", "%-4.2s|", "ab  |"],
  ["true", "%9s", "true"],
])("%s with the format %s gives %s", async (value, format, expected) => {
  expect(await printed(`<o.value; format="${format}">`, withValue(value))).toBe(expected);
});

test("a format applies to each element of a list, but not to objects or templates", async () => {
  const body = '<[f.name, f, {<f>}, ({<f>})]; format="upper", separator=" ">';
  expect(await printed(body)).toBe("DOOR Door Door DOOR");
});

test.each([
  ["1", "%f", "does not fit the integer 1"],
  ["1.0", "%x", "does not fit the double 1.0"],
  ["text", "%d", "does not fit the string text"],
  ["1", "%.2d", "is not valid"],
  ["1", "%-d", "is not valid"],
  ["1", "%d %d", "more than one value"],
])("%s with the format %s is a fault", async (value, format, message) => {
  expect((await faultOf(`<o.value; format="${format}">`, withValue(value))).message).toContain(message);
});
