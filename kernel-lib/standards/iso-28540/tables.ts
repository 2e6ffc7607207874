/** The tables and named compounds of ISO 28540:2011. */

/**
 * Table 4: the nominal m/z of each PAH's diagnostic ions, in elution order. The first ion quantifies.
 * The printed intensities are left out: identification compares with the laboratory's own calibration runs.
 */
export const DIAGNOSTIC_IONS: Readonly<Record<string, readonly number[]>> = {
  Naphthalene: [128, 102],
  Acenaphthylene: [152, 150, 76],
  Acenaphthene: [153, 154, 76],
  Fluorene: [165, 166, 139],
  Phenanthrene: [178, 152, 76],
  Anthracene: [178, 152, 76],
  Fluoranthene: [202, 200, 100],
  Pyrene: [202, 200, 101],
  "Benzo[a]anthracene": [228, 226, 114],
  Chrysene: [228, 226, 113],
  "Benzo[b]fluoranthene": [252, 250, 126],
  "Benzo[k]fluoranthene": [252, 250, 126],
  "Benzo[a]pyrene": [252, 250, 113],
  "Indeno[1,2,3-cd]pyrene": [276, 138, 274],
  "Dibenzo[a,h]anthracene": [278, 139, 276],
  "Benzo[ghi]perylene": [276, 138, 274],
};

/** The 16 PAH of Table 1, in elution order. */
export const ANALYTES: readonly string[] = Object.keys(DIAGNOSTIC_IONS);

/** Table 2, footnote a: not analytes, but measured to show that the column separates them from those that are. */
export const RESOLUTION_MARKERS: readonly string[] = ["Triphenylene", "Benzo[j]fluoranthene", "Benzo[e]pyrene"];

export type Pair = readonly [string, string];

/** Clause 12: isomers that are reported as a sum when the valley between them is too high. */
export const CRITICAL_PAIRS: readonly Pair[] = [
  ["Phenanthrene", "Anthracene"],
  ["Benzo[a]anthracene", "Chrysene"],
  ["Benzo[b]fluoranthene", "Benzo[k]fluoranthene"],
  ["Benzo[a]pyrene", "Benzo[e]pyrene"],
];

/** Clause 5.2: the pairs whose resolution qualifies the column. */
export const RESOLUTION_PAIRS: readonly Pair[] = CRITICAL_PAIRS.slice(2);

/** The PAH whose sum is limited in drinking water (Introduction). */
export const SUM_OF_FOUR = {
  name: "Sum of 4 PAH",
  members: ["Benzo[b]fluoranthene", "Benzo[k]fluoranthene", "Benzo[ghi]perylene", "Indeno[1,2,3-cd]pyrene"],
} as const;

/** Clause 1: the lower end of the method's scope in µg/l. Waste water has none of its own and takes that of surface water. */
export const SCOPE_LIMITS = {
  "drinking water": 0.005,
  "ground water": 0.005,
  "surface water": 0.01,
  "waste water": 0.01,
} as const;
export type Matrix = keyof typeof SCOPE_LIMITS;
