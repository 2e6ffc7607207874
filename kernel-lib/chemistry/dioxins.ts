/** Chlorinated dibenzo-p-dioxins and dibenzofurans. */
import type { Compound } from "./compound";

/** By number of chlorine atoms, from one. */
const PREFIXES = ["Mo", "Di", "Tr", "T", "Pe", "Hx", "Hp", "O"];
const ALL_POSITIONS = "12346789";

/** What the positions 1 2 3 4 6 7 8 9 become when the molecule is turned over. */
const MIRROR_IMAGES = { D: ["98764321", "43219876", "67891234"], F: ["98764321"] };

const CAS_NUMBERS: Record<string, string> = {
  "2378D": "1746-01-6",
  "12378D": "40321-76-4",
  "123478D": "39227-28-6",
  "123678D": "57653-85-7",
  "123789D": "19408-74-3",
  "1234678D": "35822-46-9",
  "12346789D": "3268-87-9",
  "2378F": "51207-31-9",
  "12378F": "57117-41-6",
  "23478F": "57117-31-4",
  "123478F": "70648-26-9",
  "123678F": "57117-44-9",
  "123789F": "72918-21-9",
  "234678F": "60851-34-5",
  "1234678F": "67562-39-4",
  "1234789F": "55673-89-7",
  "12346789F": "39001-02-0",
};

/** `D` for a dioxin, `F` for a furan. */
export type Skeleton = "D" | "F";

export function dioxinHomologue(chlorines: number, skeleton: Skeleton): string {
  return `${PREFIXES[chlorines - 1]}CD${skeleton}`;
}

/**
 * The congener with chlorine at these positions, such as `"2378"`.
 * A numbering that is not the lowest possible is refused: 2,3,4,7,8-PeCDD is 1,2,3,7,8-PeCDD turned over, but whoever
 * typed it more likely meant 2,3,4,7,8-PeCDF.
 */
export function dioxinAt(positions: string, skeleton: Skeleton): Compound | undefined {
  if (!positions || !/^1?2?3?4?6?7?8?9?$/.test(positions)) return undefined;
  const digits = [...positions];
  const turnedOver = MIRROR_IMAGES[skeleton].map((image) =>
    digits
      .map((digit) => image[ALL_POSITIONS.indexOf(digit)])
      .sort()
      .join(""),
  );
  if (turnedOver.some((other) => other < positions)) return undefined;

  const chlorines = digits.length;
  const homologue = dioxinHomologue(chlorines, skeleton);
  const name = chlorines === 8 ? homologue : `${digits.join(",")}-${homologue}`;
  const cas = CAS_NUMBERS[positions + skeleton];
  return {
    name,
    family: skeleton === "D" ? "pcdd" : "pcdf",
    formula: { C: 12, H: 8 - chlorines, Cl: chlorines, O: skeleton === "D" ? 2 : 1 },
    native: name,
    homologue,
    ...(cas && { cas }),
  };
}

/** The 17 congeners with chlorine at 2, 3, 7 and 8: dioxins, then furans. */
export const PCDD_F: readonly Compound[] = Object.keys(CAS_NUMBERS).map((key) =>
  dioxinAt(key.slice(0, -1), key.slice(-1) as Skeleton)!,
);

/** The positions of a congener that is named by its homologue alone. */
export const OCTA_POSITIONS = ALL_POSITIONS;
