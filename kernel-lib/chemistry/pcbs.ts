/** Polychlorinated biphenyls, by their Ballschmiter-Zell numbers. */
import type { Compound } from "./compound";

/** The last number of each homologue, from one chlorine atom to ten. */
const LAST_NUMBERS = [3, 15, 39, 81, 127, 169, 193, 205, 208, 209];
const PREFIXES = ["Mo", "Di", "Tr", "Te", "Pe", "Hx", "Hp", "Oc", "No", "De"];

/** Chlorine positions and CAS number of the dioxin-like and the marker PCBs. */
const DESCRIBED: Record<number, [positions: string, cas: string]> = {
  28: ["244'", "7012-37-5"],
  52: ["22'55'", "35693-99-3"],
  77: ["33'44'", "32598-13-3"],
  81: ["344'5", "70362-50-4"],
  101: ["22'455'", "37680-73-2"],
  105: ["233'44'", "32598-14-4"],
  114: ["2344'5", "74472-37-0"],
  118: ["23'44'5", "31508-00-6"],
  123: ["23'44'5'", "65510-44-3"],
  126: ["33'44'5", "57465-28-8"],
  138: ["22'344'5'", "35065-28-2"],
  153: ["22'44'55'", "35065-27-1"],
  156: ["233'44'5", "38380-08-4"],
  157: ["233'44'5'", "69782-90-7"],
  167: ["23'44'55'", "52663-72-6"],
  169: ["33'44'55'", "32774-16-6"],
  180: ["22'344'55'", "35065-29-3"],
  189: ["233'44'55'", "39635-31-9"],
};

export function pcbHomologue(chlorines: number): string {
  return `${PREFIXES[chlorines - 1]}CB`;
}

/** PCB 1 to PCB 209. */
export function pcbNumbered(number: number): Compound | undefined {
  const chlorines = LAST_NUMBERS.findIndex((last) => number <= last) + 1;
  if (number < 1 || chlorines === 0) return undefined;
  const name = `PCB ${number}`;
  const cas = DESCRIBED[number]?.[1];
  return {
    name,
    family: "pcb",
    formula: { C: 12, H: 10 - chlorines, Cl: chlorines, O: 0 },
    native: name,
    homologue: pcbHomologue(chlorines),
    ...(cas && { cas }),
  };
}

/** One text for all numberings of a structure: either ring may carry the primes, and each ring can turn. */
function structureKey(positions: string): string {
  const sites = positions.match(/\d'?/g) ?? [];
  const rings = [sites.filter((site) => site.length === 1), sites.filter((site) => site.length === 2)];
  return rings
    .map((ring) => {
      const asGiven = ring.map((site) => Number(site[0]));
      const turned = asGiven.map((position) => 8 - position);
      return [asGiven.sort().join(""), turned.sort().join("")].sort()[0];
    })
    .sort()
    .join("|");
}

const NUMBER_BY_STRUCTURE = new Map(
  Object.entries(DESCRIBED).map(([number, [positions]]) => [structureKey(positions), Number(number)]),
);

/** The dioxin-like or marker PCB with chlorine at these positions, such as `"33'44'5"`. */
export function pcbAt(positions: string): Compound | undefined {
  return pcbNumbered(NUMBER_BY_STRUCTURE.get(structureKey(positions)) ?? 0);
}

/** The 12 dioxin-like PCBs: four non-ortho, then eight mono-ortho. */
export const DIOXIN_LIKE_PCB: readonly Compound[] = [77, 81, 126, 169, 105, 114, 118, 123, 156, 157, 167, 189].map(
  (number) => pcbNumbered(number)!,
);

/** The six marker (indicator) PCBs. */
export const MARKER_PCB: readonly Compound[] = [28, 52, 101, 138, 153, 180].map((number) => pcbNumbered(number)!);
