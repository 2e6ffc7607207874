import { compoundName, compoundsIn, similarCompounds } from "../../chemistry/find-compound";
import type { ReadOptions } from "../options";
import { quote, type Reading, type Where } from "../reading";
import { splitUnit } from "./unit-text";

const FOOTNOTE_MARKS = /\s*(?:[*†‡§¹²³⁴⁵ᵃᵇᶜᵈ⁽⁾]+|\s\(?[a-e]\))$/;

/** A known compound or co-elution under its usual name, and the unit that its label carried. */
export interface KnownAnalyte {
  name: string;
  unit: string;
  /** It is an isotope-labelled standard. */
  labelled: boolean;
}

export type Names = ReadOptions["names"];

/** What the user's `names` make of a code, in any letter case; otherwise the text itself. */
export function renamed(text: string, names: Names): string {
  if (!names) return text;
  if (Object.hasOwn(names, text)) return names[text];
  const code = Object.keys(names).find((code) => code.trim().toLowerCase() === text.toLowerCase());
  return code === undefined ? text : names[code];
}

/** Recognises a label such as `2378-TCDD*` or `PCB126 (pg/g)`. */
export function recogniseAnalyte(label: string): KnownAnalyte | undefined {
  if (label.length < 3 || label.length > 200 || !/[a-z]{2}|\d-\d\d-\d/i.test(label)) return undefined;
  const { rest, unit } = splitUnit(label);
  // R and databases put a letter before a column name that begins with a digit.
  for (const text of [rest, rest.replace(FOOTNOTE_MARKS, "").replace(/^[XZ]?_?(?=\d)/i, "")]) {
    const members = compoundsIn(text);
    const name = compoundName(text);
    if (members.length > 0 || name === "SCCP") return { name, unit, labelled: members[0]?.label !== undefined };
  }
  return undefined;
}

/** Notes a name that is not known but resembles one that is. Returns whether it does. */
export function noteNearMiss(name: string, place: Where, reading: Reading): boolean {
  if (compoundsIn(name).length > 0 || /^(Total |SCCP$)/.test(name)) return false;
  const suggestion = similarCompounds(name).join("? Or ") || undefined;
  if (suggestion) {
    reading.guessed(place, `${quote(name)} is not a known compound and was kept as typed. Did you mean ${suggestion}?`);
  }
  return suggestion !== undefined;
}

/** A function that gives each compound its usual name, and notes a near miss the first time that it comes up. */
export function compoundNamer(reading: Reading): (typed: string, place: () => Where) => string {
  const names = new Map<string, string>();
  return (typed, place) => {
    let name = names.get(typed);
    if (name === undefined) {
      name = compoundName(renamed(typed, reading.options.names));
      names.set(typed, name);
      noteNearMiss(name, place(), reading);
    }
    return name;
  };
}
