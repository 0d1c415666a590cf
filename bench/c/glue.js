// What a user of each generator would write around its code, read from the header that it generated.

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const constant = (header, name) => Number(new RegExp(`#define ${name} +\\(?(\\w+?)u?\\b`, "i").exec(header)[1]);

function framesOf(header, [id, size]) {
  return matches(header, /^int (\w+)_unpack\((?!\w+_any_frame_t)/gm)
    .map((symbol) => ({
      symbol,
      id: constant(header, `${symbol}_${id}`),
      size: constant(header, `${symbol}_${size}`),
      isExtended: constant(header, `${symbol}_IS_EXTENDED`),
    }))
    .sort((a, b) => a.id - b.id || a.isExtended - b.isExtended);
}

const glue = (frames, typeOf, rest) => `#include "bus.h"
${frames
  .map(
    ({ symbol, size }) => `static int ${symbol}_round_trip(uint8_t *dst, const uint8_t *src) {
  static ${typeOf(symbol)} raw;
  return ${symbol}_unpack(&raw, src, ${size}) < 0 ? -1 : ${symbol}_pack(dst, &raw, ${size});
}`,
  )
  .join("\n")}
static const struct { uint32_t id; bool is_extended; size_t size; int (*round_trip)(uint8_t *, const uint8_t *); } frames[] = {
${frames.map((frame) => `{ ${frame.id}, ${frame.isExtended}, ${frame.size}, ${frame.symbol}_round_trip },`).join("\n")}
};
#define ENTRY(name) __attribute__((noinline)) static int name(uint32_t id, bool is_extended, const uint8_t *src, size_t size)
${rest}`;

export function ourGlue(header) {
  const frames = framesOf(header, ["ID", "SIZE"]);
  const entries = `bus_any_physical_t physical;
bus_any_frame_t any;
ENTRY(decode) { return bus_decode(&physical, id, is_extended, src, size); }
ENTRY(dispatch) { return bus_unpack(&any, id, is_extended, src, size); }`;
  return { frames, text: glue(frames, (symbol) => `${symbol}_t`, entries) };
}

export function cantoolsGlue(header) {
  const frames = framesOf(header, ["FRAME_ID", "LENGTH"]);
  const conversions = (symbol) => {
    const body = new RegExp(`^struct ${symbol}_t \\{(.*?)^\\};`, "ms").exec(header)[1];
    return matches(body, /^ {4}\w+ (\w+);/gm)
      .filter((member) => header.includes(` ${symbol}_${member}_decode(`))
      .map((member, index) => `physical[${index}] = ${symbol}_${member}_decode(raw.${member});`);
  };
  const entry = (name, after) => `ENTRY(${name}) { switch (id | (uint32_t)is_extended << 31) {
${frames
  .map(
    ({ symbol, id, isExtended }) => `case ${id + isExtended * 2 ** 31}u: {
  static struct ${symbol}_t raw;
  if (${symbol}_unpack(&raw, src, size) < 0) return -1;
  ${after(symbol).join("\n  ")}
  return 0; }`,
  )
  .join("\n")}
default: return -1; } }`;
  const entries = ["double physical[4096];", entry("decode", conversions), entry("dispatch", () => [])];
  return { frames, text: glue(frames, (symbol) => `struct ${symbol}_t`, entries.join("\n")) };
}
