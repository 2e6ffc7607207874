/** The ions of ISO 12010:2012: 8.4, 8.5.3 and Tables 5 and 6. */

/** The four nominal masses at which the SCCP hump is integrated. */
export const SCCP_IONS = [327, 375, 409, 423] as const;
export type SccpIon = (typeof SCCP_IONS)[number];

/** A pair of ions that one regression uses. `327/423` quantifies; the other two identify. */
export type SccpIonPair = "327/423" | "375/423" | "327/409";

export const ION_PAIRS: Record<SccpIonPair, readonly [SccpIon, SccpIon]> = {
  "327/423": [327, 423],
  "375/423": [375, 423],
  "327/409": [327, 409],
};
export const PAIR_NAMES = Object.keys(ION_PAIRS) as SccpIonPair[];

/**
 * Table 5, in minutes: where each hump lies (`range`) and where most of it does (`maximum`) under the standard's own
 * conditions. They are typical values; a laboratory takes its ranges from its calibration solutions.
 */
export const SCCP_RETENTION_RANGES: Record<SccpIon, { range: [number, number]; maximum: [number, number] }> = {
  327: { range: [4.0, 5.0], maximum: [4.2, 4.5] },
  375: { range: [4.5, 5.5], maximum: [4.6, 5.0] },
  409: { range: [4.7, 5.4], maximum: [4.8, 5.2] },
  423: { range: [4.5, 6.0], maximum: [4.9, 5.2] },
};

/** Table 6: the internal standards with their nominal masses. */
export const SCCP_INTERNAL_STANDARDS = [
  { name: "1,1,1,3,10,11-Hexachloroundecane", quantifier: 364, qualifier: 362 },
  { name: "1,1,1,3,11,13,13,13-Octachlorotridecane", quantifier: 460, qualifier: 458 },
  { name: "1,2,5,5,6,9,10-Heptachlorodecane", quantifier: 348, qualifier: 346 },
] as const;

/** The ion that a nominal or exact mass stands for: 422.9 is 423. `undefined` for any other mass. */
export function sccpIon(mz: number): SccpIon | undefined {
  return SCCP_IONS.find((ion) => ion === Math.round(mz));
}
