/** Toxic equivalency factors. */
import { requireCompound } from "./find-compound";

export const SCHEMES = ["i-tef", "who-1998", "who-2005", "who-2022"] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface TefSet {
  /** What results call the set. */
  name: string;
  /** The factor of each congener. In a set of your own, any usual spelling will do. */
  factors: Readonly<Record<string, number>>;
}

/**
 * In the order of {@link SCHEMES}: NATO/CCMS 1988; Van den Berg et al. 1998 and 2006; DeVito et al. 2024.
 * Table A.3 of ISO 16000-14 prints the WHO 2005 factors of PCB 77 and PCB 81 swapped.
 */
const FACTORS: [congener: string, ...factors: (number | null)[]][] = [
  ["2,3,7,8-TCDD", 1, 1, 1, 1],
  ["1,2,3,7,8-PeCDD", 0.5, 1, 1, 0.4],
  ["1,2,3,4,7,8-HxCDD", 0.1, 0.1, 0.1, 0.09],
  ["1,2,3,6,7,8-HxCDD", 0.1, 0.1, 0.1, 0.07],
  ["1,2,3,7,8,9-HxCDD", 0.1, 0.1, 0.1, 0.05],
  ["1,2,3,4,6,7,8-HpCDD", 0.01, 0.01, 0.01, 0.05],
  ["OCDD", 0.001, 0.0001, 0.0003, 0.001],
  ["2,3,7,8-TCDF", 0.1, 0.1, 0.1, 0.07],
  ["1,2,3,7,8-PeCDF", 0.05, 0.05, 0.03, 0.01],
  ["2,3,4,7,8-PeCDF", 0.5, 0.5, 0.3, 0.1],
  ["1,2,3,4,7,8-HxCDF", 0.1, 0.1, 0.1, 0.3],
  ["1,2,3,6,7,8-HxCDF", 0.1, 0.1, 0.1, 0.09],
  ["1,2,3,7,8,9-HxCDF", 0.1, 0.1, 0.1, 0.2],
  ["2,3,4,6,7,8-HxCDF", 0.1, 0.1, 0.1, 0.1],
  ["1,2,3,4,6,7,8-HpCDF", 0.01, 0.01, 0.01, 0.02],
  ["1,2,3,4,7,8,9-HpCDF", 0.01, 0.01, 0.01, 0.1],
  ["OCDF", 0.001, 0.0001, 0.0003, 0.002],
  ["PCB 77", null, 0.0001, 0.0001, 0.0003],
  ["PCB 81", null, 0.0001, 0.0003, 0.006],
  ["PCB 126", null, 0.1, 0.1, 0.05],
  ["PCB 169", null, 0.01, 0.03, 0.005],
  ["PCB 105", null, 0.0001, 0.00003, 0.00003],
  ["PCB 114", null, 0.0005, 0.00003, 0.00003],
  ["PCB 118", null, 0.0001, 0.00003, 0.00003],
  ["PCB 123", null, 0.0001, 0.00003, 0.00003],
  ["PCB 156", null, 0.0005, 0.00003, 0.00003],
  ["PCB 157", null, 0.0005, 0.00003, 0.00003],
  ["PCB 167", null, 0.00001, 0.00003, 0.00003],
  ["PCB 189", null, 0.0001, 0.00003, 0.00003],
];

function ownSet({ name, factors }: TefSet): TefSet {
  if ((SCHEMES as readonly string[]).includes(name)) {
    throw new RangeError(`"${name}" is the name of a published TEF set. Give your own set another name.`);
  }
  const checked: Record<string, number> = {};
  for (const [typed, factor] of Object.entries(factors)) {
    const congener = requireCompound(typed);
    if (congener.label || congener.family === "pah") {
      throw new RangeError(`A TEF set holds native dioxins, furans and PCBs. Take ${congener.name} out of "${name}".`);
    }
    if (congener.name in checked) throw new RangeError(`"${name}" lists ${congener.name} twice. Keep one factor.`);
    if (!Number.isFinite(factor) || factor < 0) {
      throw new RangeError(`The TEF of ${congener.name} in "${name}" is ${factor}. Give a number, zero or more.`);
    }
    checked[congener.name] = factor;
  }
  if (Object.keys(checked).length === 0) throw new RangeError(`"${name}" has no factors. Give at least one.`);
  return { name, factors: checked };
}

/**
 * A published set of toxic equivalency factors, or your own set, checked and under the usual names.
 * @example tefSet("who-2005").factors["PCB 126"] // 0.1
 */
export function tefSet(scheme: Scheme | TefSet): TefSet {
  if (typeof scheme === "object" && typeof scheme?.name === "string" && scheme.factors) {
    const published = SCHEMES.find((name) => name === scheme.name);
    const isUnchanged = published && JSON.stringify(tefSet(published).factors) === JSON.stringify(scheme.factors);
    return isUnchanged ? scheme : ownSet(scheme);
  }
  const column = SCHEMES.indexOf(scheme as Scheme);
  if (column < 0) {
    throw new RangeError(
      `There is no TEF scheme ${JSON.stringify(scheme)}. Use ${SCHEMES.join(", ")}, or your own { name, factors }.`,
    );
  }
  const entries = FACTORS.map(([congener, ...factors]) => [congener, factors[column]]);
  return { name: SCHEMES[column], factors: Object.fromEntries(entries.filter(([, factor]) => factor !== null)) };
}
