/** The three MS-Numpress encodings of mzML arrays (Teleman et al. 2014, doi:10.1074/mcp.O114.037879). */

/**
 * Integers packed in half-bytes. The first half-byte tells how many leading half-bytes are left out: up to 8 zeros,
 * or, counted from 9, ones. The others follow, the least significant first.
 */
function unpackIntegers(bytes: Buffer): number[] {
  const halves = bytes.length * 2;
  const half = (index: number): number => (index % 2 === 0 ? bytes[index >> 1] >> 4 : bytes[index >> 1] & 15);
  const integers: number[] = [];
  let position = 0;
  while (position < halves) {
    const head = half(position++);
    const isPadding = head === 0 && position === halves;
    if (isPadding) break;
    const stored = head <= 8 ? 8 - head : 16 - head;
    if (position + stored > halves) throw new RangeError("the Numpress data end within a number");
    let value = head <= 8 ? 0 : -1 << (4 * stored);
    for (let place = 0; place < stored; place++) value |= half(position++) << (4 * place);
    integers.push(value);
  }
  return integers;
}

/** Two fixed-point values, then each value's difference from the straight line through the two before it. */
export function decodeLinear(bytes: Buffer): number[] {
  const scale = bytes.readDoubleBE(0);
  const values = [8, 12].filter((offset) => bytes.length > offset).map((offset) => bytes.readUInt32LE(offset));
  for (const difference of unpackIntegers(bytes.subarray(16))) {
    values.push(2 * values[values.length - 1] - values[values.length - 2] + difference);
  }
  return values.map((value) => value / scale);
}

/** Whole counts. */
export function decodePositiveIntegers(bytes: Buffer): number[] {
  return unpackIntegers(bytes).map((value) => value >>> 0);
}

/** ln(value + 1) as two-byte fixed-point numbers. */
export function decodeShortLogged(bytes: Buffer): number[] {
  const scale = bytes.readDoubleBE(0);
  const values: number[] = [];
  for (let offset = 8; offset < bytes.length; offset += 2) values.push(Math.expm1(bytes.readUInt16LE(offset) / scale));
  return values;
}
