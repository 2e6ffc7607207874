import { normaliseUnit, unitKind } from "../../chemistry/units";
import { plainWidth } from "./number-text";

const MASS = "[fpnuµμmk]?g";
const OTHER_UNITS = new RegExp(
  String.raw`^(?:pp[mbtq]|%|[fpnuµμm]?mol|${MASS}\s?(?:[\w-]*TEQ?)?\s?(?:/|per )\s?[a-zµμ0-9])|` +
    String.raw`^(?:${MASS}[\s-]*[\w-]*TEQ|min|minutes?|s|sec|seconds?|h|[°º] ?[cf]|℃|deg ?c|k|[hk]?pa|m?bar|counts?|cps|m/z)$`,
  "i",
);

/** Whether a text is a unit of the kinds that laboratories' tables hold. */
export function isUnit(text: string): boolean {
  return text.length <= 40 && (OTHER_UNITS.test(text) || unitKind(text) !== "other");
}

/** The unit in a cell, with or without brackets, in its usual spelling. */
export function unitOf(text: string): string {
  return normaliseUnit(plainWidth(text).replace(/^[([](?:in )?([^()[\]]*)[)\]]$/, "$1"));
}

const UNIT_IN_BRACKETS = /^(.*?\S)[\s_,]*[([](?:in )?((?:[^()[\]]|\([^()]*\))+)[)\]]$/;
const UNIT_AT_END = new RegExp(
  String.raw`^(.*?\S)(?:\s?[,/]\s|\sin\s|[\s_])(${MASS}(?:\s?/\s?|_)[a-zµμ].*|pp[mbtq]|%|m[3³]|m?l|min|[hk]?pa|°c)$`,
  "i",
);

/** Parts a label from its unit: `Volume (m3)`, `OCDD [pg/g]`, `Result, ng/l`, `volume_l`. */
export function splitUnit(label: string): { rest: string; unit: string } {
  const text = plainWidth(label).replace(/\s+/g, " ");
  if (text.length > 200) return { rest: text, unit: "" };
  const bracketed = UNIT_IN_BRACKETS.exec(text);
  if (bracketed && isUnit(bracketed[2].trim())) return { rest: bracketed[1], unit: normaliseUnit(bracketed[2]) };
  const [, rest, ending] = UNIT_AT_END.exec(text) ?? [];
  // In `PCB 126 L` the letter marks a label, not litres.
  if (!rest || /\d l$/i.test(text)) return { rest: text, unit: "" };
  // The unit shares its brackets with a remark, or with a factor that would make it another unit.
  if (/^[^(]*\)$/.test(ending) && /\([^)]*$/.test(rest)) {
    const inner = ending.slice(0, -1);
    const isPlain = isUnit(inner) && !/\([^(]*\d[^(]*$/.test(rest);
    return isPlain ? { rest: `${rest})`, unit: normaliseUnit(inner) } : { rest: text, unit: "" };
  }
  const unit = ending.includes("/") ? ending : ending.replace(/_(per_)?/, "/").replaceAll("_", " ");
  return isUnit(unit) ? { rest, unit: normaliseUnit(unit) } : { rest: text, unit: "" };
}

const UNIT_IN_SENTENCE = new RegExp(
  String.raw`(?<![a-z])(?:${MASS}\s?/\s?(?:k?g|m?l|N?m[3³]|sample)(?: (?:fat|lipid|[dwfl]\.?w\.?|(?:dry|wet|fresh|lipid) (?:weight|matter)))?|pp[bt])(?![a-z])`,
  "gi",
);

/** The concentration units that a title or a footnote mentions. */
export function unitsMentioned(sentence: string): string[] {
  return (sentence.match(UNIT_IN_SENTENCE) ?? []).map(normaliseUnit);
}
