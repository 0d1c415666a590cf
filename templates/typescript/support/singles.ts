function single(value: number): number {
  const largest = 3.4028234663852886e38;
  return Math.fround(Number.isFinite(value) ? Math.min(Math.max(value, -largest), largest) : value);
}

function singleOf(bits: number): number {
  SCRATCH.setInt32(0, bits);
  return SCRATCH.getFloat32(0);
}

function singleBits(value: number): number {
  SCRATCH.setFloat32(0, single(value));
  return SCRATCH.getInt32(0);
}
