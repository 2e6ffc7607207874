/** Whether a result refers to the wet, the dry or the lipid weight of its sample. */
import { unitKind } from "../../chemistry/units";
import type { Measurement } from "../../quantification/measurement";
import { wordsOf } from "./roles";

const WEIGHT = String.raw`(?: (?:weight|wt|matter|mass))?(?: basis)?`;
const BASES = Object.entries({
  wet: "wet|fresh|whole|as received|w ?w|f ?w|frischgewicht|poids frais",
  dry: "dry|d ?w|dm|trocken(?:masse|substanz|gewicht)|poids sec",
  lipid: "lipid|fat|l ?w|fett",
}).map(([basis, words]) => ({ basis, pattern: new RegExp(`^(?:${words})${WEIGHT}$`) }));
const LETTERS: Record<string, string> = { W: "wet", D: "dry", L: "lipid" };

export function namesBasis(header: string): boolean {
  return /\bbasis\b|^bezug|\bexpr(?:essed|ession| res)/.test(wordsOf(header)) && !/time|temp|particle/i.test(header);
}

/** The basis that a text spells out. */
export function basisIn(text: string): string | undefined {
  const words = wordsOf(text);
  return BASES.find(({ pattern }) => pattern.test(words))?.basis;
}

/** The one basis that a heading such as `PCB, lipid weight` names. */
export function basisOfHeading(heading: string): string | undefined {
  const mentions = wordsOf(heading).match(/\b(?:(?:wet|fresh|whole|dry|lipid|fat) (?:weight|matter|basis)|[wfdl]w)\b/g);
  const bases = new Set((mentions ?? [heading]).map(basisIn));
  return bases.size === 1 ? [...bases][0] : undefined;
}

/** A cell that is known to state a basis. One that is not understood is a basis of its own. */
export function basisOf(text: string): string {
  return basisIn(text) ?? basisOfHeading(text) ?? (Object.hasOwn(LETTERS, text) ? LETTERS[text] : text.toLowerCase());
}

/** Where a file has results on several bases, each unit names its own, so that no sum can mix them. */
export function writeBases(bases: [Measurement, string][]): void {
  const ofSolids = bases.filter(([{ unit }]) => unitKind(unit) !== "mass/volume");
  if (new Set(ofSolids.map(([, basis]) => basis)).size < 2) return;
  for (const [result, basis] of ofSolids) {
    if (basisIn(result.unit.replace(/^\S+/, "")) !== basis) result.unit = `${result.unit} ${basis}`.trim();
  }
}
