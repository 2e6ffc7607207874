/** A run may alternate between ranges of mass, or change them with time. A mass has points only where it was scanned. */
import type { Scan } from "./run";

type MassRange = NonNullable<Scan["range"]>;

/** Two ranges may share the mass at which they meet. */
const SHARED_MASS = 1;

export const holdsMass = (range: MassRange | undefined, mz: number): boolean =>
  !range || (mz >= range[0] - 0.5 && mz <= range[1] + 0.5);

/** The range of each scan; `undefined` where it covers every mass of the run. Equal ranges are one object. */
export function scanRanges(scans: Scan[]): (MassRange | undefined)[] {
  const known = new Map<string, MassRange | undefined>();
  const stated = scans.map(({ range }) => known.get(`${range}`) ?? known.set(`${range}`, range).get(`${range}`));
  return known.size > 1 ? stated : (alternatingRanges(scans) ?? stated);
}

/** Where the file does not state them, ranges show as bands of mass that take turns and that no scan ever bridges. */
function alternatingRanges(scans: Scan[]): (MassRange | undefined)[] | undefined {
  const spans = scans.map(({ mz }): MassRange | undefined => {
    let [low, high] = [Infinity, -Infinity];
    for (let point = 0; point < mz.length; point++) {
      if (mz[point] < low) low = mz[point];
      if (mz[point] > high) high = mz[point];
    }
    return mz.length > 0 ? [low, high] : undefined;
  });
  const bands: MassRange[] = [];
  const bandOf = new Map<MassRange | undefined, MassRange>();
  for (const span of spans.filter((one) => one !== undefined).sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const last = bands.at(-1);
    if (last && (span[0] < last[1] - SHARED_MASS || span[1] <= last[1] + SHARED_MASS)) {
      last[1] = Math.max(last[1], span[1]);
    } else bands.push([...span]);
    bandOf.set(span, bands.at(-1)!);
  }
  const ranges = spans.map((span) => bandOf.get(span));
  const pairs = ranges.flatMap((range, scan) => (range && ranges[scan + 1] ? [[range, ranges[scan + 1]!]] : []));
  const following = new Map(pairs.map(([range, next]) => [range, next]));
  const turns = pairs.filter(([range, next]) => range !== next && following.get(range) === next);
  if (bands.length < 2 || bands.length > scans.length / 5 || !(turns.length > 0.8 * pairs.length)) return undefined;
  // An empty scan belongs to the band whose turn it was.
  ranges.forEach((range, scan) => (ranges[scan] = range ?? following.get(ranges[scan - 1]!)));
  return ranges;
}
