/**
 * How simulated SCCPs respond in ECNI. This is a model made to resemble the published figures, not a measurement:
 * heavier chlorination moves the signal from m/z 327 to m/z 423, and the coefficients are those of Table 7 of ISO 12010
 * for nine solutions.
 */
import type { Peak } from "../../quantification/batch";
import {
  SCCP_INTERNAL_STANDARDS,
  SCCP_IONS,
  SCCP_RETENTION_RANGES,
  type SccpIon,
} from "../../standards/iso-12010/ions";
import type { Random } from "../random";

export const [STANDARD] = SCCP_INTERNAL_STANDARDS;
/** The internal standard in a calibration solution, in µg/ml. */
export const STANDARD_CONCENTRATION = 0.1;
/** Its area at that concentration. */
const STANDARD_AREA = 50_000;
const STANDARD_RT = 4.18;

const TRUE_COEFFICIENTS = {
  "327/423": [0.2279, 0.2289],
  "375/423": [0.2866, 0.1758],
  "327/409": [0.2214, 0.1315],
} as const;

/** What is injected. Concentrations are in µg/ml. */
export interface Vial {
  sccp: number;
  /** In percent. */
  chlorine: number;
  standard: number;
}

/** The share of a mixture that m/z 423 accounts for. */
function heavyShare(chlorine: number): number {
  return 0.03 + 0.94 / (1 + Math.exp((61 - chlorine) / 2.5));
}

/** Area ratios of 1 µg/ml, chosen so that all three regressions hold exactly at any chlorine content. */
function idealRatios(chlorine: number): Record<SccpIon, number> {
  const { "327/423": main, "375/423": second, "327/409": third } = TRUE_COEFFICIENTS;
  const at327 = (1 - heavyShare(chlorine)) / main[0];
  const at423 = heavyShare(chlorine) / main[1];
  return { 327: at327, 375: (1 - second[1] * at423) / second[0], 409: (1 - third[0] * at327) / third[1], 423: at423 };
}

/** Real mixtures do not lie in one plane: as in Annex F, the lightest read low and those of middling chlorine high. */
function departureFromPlane(chlorine: number, ion: SccpIon): number {
  const centre = { 327: 59.5, 375: 60, 409: 59, 423: 59.5 }[ion];
  return 0.68 + 0.52 * Math.exp(-(((chlorine - centre) / 8) ** 2));
}

/**
 * The rows of one injection.
 * @param noise 1 for realistic data; 0 for none, with every mixture exactly in the plane
 */
export function sccpPeaks(injection: string, vial: Vial, noise: number, random: Random): Peak[] {
  const { sccp, chlorine, standard } = vial;
  const areaScale = STANDARD_AREA * random.scatter(0.03 * noise);
  const ionisation = random.scatter(0.05 * noise);
  const ideal = idealRatios(chlorine);
  const tidy = (area: number): number => (noise > 0 ? Math.round(area) : area);

  const humps = SCCP_IONS.map((mz): Peak => {
    const ratio = sccp * ideal[mz] * departureFromPlane(chlorine, mz) ** Math.min(noise, 1);
    const area = tidy(areaScale * ratio * ionisation * random.scatter(0.03 * noise));
    const [earliest, latest] = SCCP_RETENTION_RANGES[mz].maximum;
    const rt = earliest + ((latest - earliest) * (chlorine - 49)) / 18 + random.normal(0, 0.01 * noise);
    const likeness = Math.max(0, 1 - Math.abs(random.normal(0, 0.04 * noise)));
    if (area === 0) return { injection, compound: "SCCP", mz, area: null };
    const details = { "hump likeness": Number(likeness.toFixed(3)) };
    return { injection, compound: "SCCP", mz, area, rt: Number(rt.toFixed(3)), details };
  });
  const area = tidy(((areaScale * standard) / STANDARD_CONCENTRATION) * random.scatter(0.01 * noise));
  return [...humps, { injection, compound: STANDARD.name, mz: STANDARD.quantifier, area, rt: STANDARD_RT }];
}
