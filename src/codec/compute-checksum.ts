import type { Recipe } from "./checksum.js";

function reflected(value: bigint, width: number): bigint {
  return BigInt(`0b${[...value.toString(2).padStart(width, "0")].reverse().join("")}`);
}

function step({ method, width, poly, reflectIn }: Recipe, start: bigint, byte: number): bigint {
  if (method === "xor") return start ^ BigInt(byte);
  if (method === "sum") return start + BigInt(byte);
  if (method === "nibbles") return start + BigInt((byte >> 4) + (byte & 0xf));
  const [top, divisor] = [BigInt(width - 1), BigInt(poly)];
  let sum = start;
  for (let place = 0; place < 8; place++) {
    const bit = BigInt((byte >> (reflectIn ? place : 7 - place)) & 1);
    sum = method === "ones" ? sum + bit : (sum << 1n) ^ ((((sum >> top) ^ bit) & 1n) * divisor);
  }
  return sum;
}

/** For any method but a user's function. */
export function computeChecksum(recipe: Recipe, data: Uint8Array, count: number): bigint {
  let sum = BigInt(recipe.init);
  for (const { index, mask, byCount, constant } of recipe.inputs) {
    const byte = mask !== 0 ? (data[index] ?? 0) & mask : (byCount[count % byCount.length] ?? constant);
    sum = BigInt.asUintN(recipe.width, step(recipe, sum, byte));
  }
  if (recipe.reflectOut) sum = reflected(sum, recipe.width);
  return BigInt.asUintN(recipe.width, (recipe.negate ? -sum : sum) ^ BigInt(recipe.xorOut));
}
