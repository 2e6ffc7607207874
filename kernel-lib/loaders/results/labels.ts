/** What the label of a row of results stands for. */
import { compoundName, homologueOfTotal } from "../../chemistry/find-compound";
import { recogniseAnalyte, renamed, type Names } from "../cells/analyte";
import { splitUnit } from "../cells/unit-text";
import { ICES_CONGENERS } from "./agency-codes";

export interface Label {
  /** `standard` is a labelled compound, whose figure is a recovery; `property` is moisture, lipid and the like. */
  kind: "known" | "unknown" | "total" | "property" | "standard";
  name: string;
  /** The unit that the label carries, if any. */
  unit: string;
}

const PROPERTY = new RegExp(
  String.raw`^(?:% ?|percent |total |extractable |sample )?(?:moisture|lipids?|fat|fett|vet|water content|solids|` +
    String.raw`dry (?:matter|weight|mass|residue|substance)|wet weight|weight|mass|size|volume|organic (?:carbon|matter)|` +
    String.raw`toc|loss on ignition|ph|temperature|oxygen|trocken\w+|feuchte|droge stof|matière (?:sèche|grasse)|humidité)` +
    String.raw`(?![a-z]{2})|^fettgehalt`,
  "i",
);
const TOTAL =
  /TEQ|^[Σ∑]|(?<![a-z])(?:(?:sub)?totals?|sum|summe|somme|som|suma|gesamt|(?:lower|upper|medium|middle)[ -]?bound|ices ?-?\d)(?![a-z])/i;

export const isCompound = ({ kind }: Label): boolean => kind === "known" || kind === "standard";

export function readLabel(typed: string, names?: Names): Label {
  const own = splitUnit(typed);
  const name = renamed(renamed(own.rest, names), ICES_CONGENERS);
  const text = name === own.rest ? renamed(typed, names) : own.unit ? `${name} (${own.unit})` : name;
  const known = recogniseAnalyte(text);
  if (known) return { kind: known.labelled ? "standard" : "known", name: known.name, unit: known.unit };
  const { rest, unit } = splitUnit(text);
  if (PROPERTY.test(rest)) return { kind: "property", name: rest.toLowerCase(), unit };
  if (homologueOfTotal(rest)) return { kind: "total", name: compoundName(rest), unit };
  return { kind: TOTAL.test(rest) ? "total" : "unknown", name: rest, unit };
}
