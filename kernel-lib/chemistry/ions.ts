/** Masses and abundances of the molecular ions, computed from isotope data. */
import type * as Elements from "chemical-elements";
import type { Compound } from "./compound";
import { requireCompound } from "./find-compound";

export interface Ion {
  /** `M`, `M+2`, `M+4`: M holds only the light isotope of chlorine. */
  name: string;
  /** The exact mass of the neutral molecule, as the standards print it. The ion is lighter by one electron, 0.0005. */
  mz: number;
  /** In percent of the most abundant ion. */
  abundance: number;
}

/** The table of all elements is large, so it is loaded on first use. */
function isotopesOf(element: string): { nominal: number; mass: number; abundance?: number }[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { elementsAndStableIsotopesObject } = require("chemical-elements") as typeof Elements;
  return elementsAndStableIsotopesObject[element]!.isotopes;
}

function isotope(element: string, nominal: number): { mass: number; abundance: number } {
  const found = isotopesOf(element).find((each) => each.nominal === nominal)!;
  return { mass: found.mass, abundance: found.abundance! };
}

function labelledAtoms({ label, name }: Compound): { carbon: number; hydrogen: number; chlorine: number } {
  if (label === "13C") throw new RangeError(`${name} does not say how many atoms are labelled. Write it like 13C6-.`);
  const count = (mark: string): number => (label?.startsWith(mark) ? Number(label.slice(mark.length)) : 0);
  return { carbon: count("13C"), hydrogen: count("d"), chlorine: count("37Cl") };
}

/**
 * The chlorine cluster of the molecular ion: the binomial distribution of chlorine-37.
 * Ions with natural carbon-13 or oxygen-18 are left out, as in ISO 16000-14, Annex D; they would add about 1 %.
 * @example ionCluster("2,3,7,8-TCDD")[1] // { name: "M+2", mz: 321.8936, abundance: 100 }
 */
export function ionCluster(compound: string | Compound): Ion[] {
  const known = requireCompound(compound);
  const { C, H, Cl, O } = known.formula;
  const labelled = labelledAtoms(known);
  const [light, heavy] = [isotope("Cl", 35), isotope("Cl", 37)];
  const naturalChlorines = Cl - labelled.chlorine;
  const lightestMass =
    (C - labelled.carbon) * isotope("C", 12).mass +
    labelled.carbon * isotope("C", 13).mass +
    (H - labelled.hydrogen) * isotope("H", 1).mass +
    labelled.hydrogen * isotope("H", 2).mass +
    naturalChlorines * light.mass +
    labelled.chlorine * heavy.mass +
    O * isotope("O", 16).mass;

  const weights = [1];
  for (let heavyAtoms = 1; heavyAtoms <= naturalChlorines; heavyAtoms++) {
    const arrangements = (naturalChlorines - heavyAtoms + 1) / heavyAtoms;
    weights.push((weights[heavyAtoms - 1] * arrangements * heavy.abundance) / light.abundance);
  }
  const largest = Math.max(...weights);
  return weights.map((weight, heavyAtoms) => ({
    name: heavyAtoms === 0 ? "M" : `M+${2 * heavyAtoms}`,
    mz: lightestMass + heavyAtoms * (heavy.mass - light.mass),
    abundance: 100 * (weight / largest),
  }));
}

/** The ion of the cluster that a recorded mass stands for, be it exact (321.8936) or nominal (322). */
export function ionAt(compound: string | Compound, mz: number): Ion | undefined {
  return ionCluster(compound).find((ion) => Math.abs(ion.mz - mz) < 0.95);
}

/**
 * The theoretical ratio of two ions of the molecular cluster, first over second.
 * @example ionRatio("1,2,3,4,7,8-HxCDD", 390, 392) // 1.25
 */
export function ionRatio(compound: string | Compound, firstMz: number, secondMz: number): number {
  const [first, second] = [firstMz, secondMz].map((mz) => {
    const ion = ionAt(compound, mz);
    if (ion) return ion;
    const masses = ionCluster(compound).map((each) => Math.round(each.mz));
    throw new RangeError(
      `m/z ${mz} is no molecular ion of ${requireCompound(compound).name}. Use ${masses.join(", ")}.`,
    );
  });
  return first.abundance / second.abundance;
}
