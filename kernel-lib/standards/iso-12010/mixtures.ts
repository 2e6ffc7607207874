/** SCCP mixtures and their chlorine content. */
import { InputError } from "../../input-error";
import { SCCP_MIXTURES, type SccpComponent, type SccpMixture } from "./mixture-tables";

/** Standard atomic weights (IUPAC, conventional values). */
const CARBON = 12.011;
const HYDROGEN = 1.008;
const CHLORINE = 35.45;

/**
 * Chlorine content of a mixture in percent: the mean of its components' contents, weighted by mass (ISO 12010, 5.2).
 * For the standard's own mixtures this lies up to one percentage point below the printed figure.
 * @example chlorineContent([{ carbons: 10, chlorine: 50, amount: 3 }, { carbons: 12, chlorine: 70, amount: 1 }]) // 55
 */
export function chlorineContent(mixture: SccpMixture | SccpComponent[]): number {
  const components = Array.isArray(mixture) ? mixture : mixture?.components;
  if (!Array.isArray(components) || components.length === 0) {
    throw new InputError({
      problem: "The mixture has no components.",
      remedy: "List them like this: [{ carbons: 10, chlorine: 55, amount: 500 }].",
    });
  }
  components.forEach(checkComponent);
  const mass = components.reduce((sum, { amount }) => sum + amount, 0);
  const chlorineMass = components.reduce((sum, { amount, chlorine }) => sum + amount * chlorine, 0);
  return chlorineMass / mass;
}

/**
 * Mean number of chlorine atoms x in CnH(2n+2−x)Clx at a given chlorine content, from standard atomic weights.
 * The figures in Table 1 of ISO 12010 are about 1 % higher.
 * @example meanChlorineNumber({ carbons: 10, chlorine: 55 }) // 4.74
 */
export function meanChlorineNumber(component: Pick<SccpComponent, "carbons" | "chlorine">): number {
  checkComponent({ ...component, amount: 1 });
  const { carbons, chlorine } = component;
  const massFraction = chlorine / 100;
  const alkaneMass = carbons * CARBON + (2 * carbons + 2) * HYDROGEN;
  return (massFraction * alkaneMass) / (CHLORINE - massFraction * (CHLORINE - HYDROGEN));
}

/** A mixture of Table 1, 3 or A.1 by its name. Case, spaces, hyphens, `%` and a decimal comma do not matter. */
export function sccpMixture(name: string): SccpMixture {
  const found = SCCP_MIXTURES.find((mixture) => mixtureKey(mixture.name) === mixtureKey(String(name)));
  if (found) return structuredClone(found);
  throw new InputError({
    problem: `ISO 12010 has no mixture called "${name}".`,
    remedy: `Use one of: ${SCCP_MIXTURES.map((mixture) => mixture.name).join("; ")}.`,
  });
}

/** What two spellings of one mixture's name have in common. */
export function mixtureKey(name: string): string {
  const plain = name.normalize("NFKC").toLowerCase();
  return plain.replace(/[^\p{L}\p{N}]/gu, "");
}

function checkComponent(component: SccpComponent): void {
  const { carbons, chlorine, amount } = component ?? {};
  const refuse = (problem: string, remedy: string): never => {
    throw new InputError({ place: `component ${JSON.stringify(component)}`, problem, remedy });
  };
  if (!Number.isInteger(carbons) || carbons < 10 || carbons > 13) {
    refuse(`The chain length is ${carbons}.`, "Short-chain paraffins have 10, 11, 12 or 13 carbons.");
  }
  if (!Number.isFinite(chlorine) || chlorine <= 1 || chlorine >= 86) {
    refuse(`The chlorine content is ${chlorine}.`, "Give it in percent, such as 55 for 55 %.");
  }
  if (!Number.isFinite(amount) || amount <= 0) {
    refuse(`The amount is ${amount}.`, "Give a mass or concentration above zero, or leave the component out.");
  }
}
