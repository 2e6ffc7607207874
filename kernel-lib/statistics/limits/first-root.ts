const STEP = 1.5;
const SETTLED = 1e-14;

/**
 * The first x from `start` up to `end` at which `excess` stops being negative, or `null`.
 * Steps up by a constant factor and then closes in by false position (Illinois), so it scales with the unit of x.
 */
export function firstRoot(excess: (x: number) => number, start: number, end: number): number | null {
  let low = start;
  let atLow = excess(low);
  if (atLow >= 0) return low;
  let high = low * STEP;
  let atHigh = excess(high);
  while (!(atHigh >= 0)) {
    if (high > end) return null;
    low = high;
    atLow = atHigh;
    high *= STEP;
    atHigh = excess(high);
  }
  let lastMoved = 0;
  for (let iteration = 0; iteration < 100; iteration++) {
    const x = (low * atHigh - high * atLow) / (atHigh - atLow);
    const atX = excess(x);
    if (Math.abs(atX) <= SETTLED * x) return x;
    if (atX < 0) {
      if (lastMoved < 0) atHigh /= 2;
      low = x;
      atLow = atX;
    } else {
      if (lastMoved > 0) atLow /= 2;
      high = x;
      atHigh = atX;
    }
    lastMoved = Math.sign(atX);
  }
  return high;
}
