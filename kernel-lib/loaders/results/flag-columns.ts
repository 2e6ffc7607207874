/** Tells flags from other text, where no header says what a row or column holds. */
import { meansNoValue } from "../cells/number-text";
import { readFlags } from "./flags";

const LONGEST_FLAG = 7;
const SURE_MARK = /^(?:[<≤]=?|< ?(?:loq|lod|m?dl|rl)|UJ|nd|n\.d\.|empc)$/i;
const SPEAKS_OF_LIMITS = new RegExp(
  String.raw`\b(?:no[nt][ -]?(?:d[eé]tect|quanti|found)|undetected|empc|maximum possible|ion (?:abundance )?ratio (?:is |was )?(?:out|fail|not)|nicht (?:quanti|bestimmbar)|n\.[dn]\.|reject|invalid|unusable|do not use|nicht nachw|no detectad|non rilev|niet aanget|negativ(?:e|o)?$|mindre [äe]n|kleiner (?:als |dan )?(?:bg|nwg|rg)\b|lo[dq]\b)|` +
    String.raw`(?:detection|quanti[a-z]+|reporting) limit|limite? (?:of|de) (?:d[eé]t|quant)|(?:bestimmungs|nachweis)grenze|` +
    String.raw`(?:<|\b(?:below|under|unter|less than))[a-z ]{0,30}(?:l\.o\.[dq]|\b[mer]?[dr]l\b|limit|detection|\bbg\b)`,
  "i",
);

/** Whether the texts of a column without a telling header are flags that mark non-detects. */
export function areFlags(texts: readonly string[]): boolean {
  // `ND` in every cell is a sample in which nothing was found, and `U` beside `F` and `M` an unknown sex.
  if (texts.every((text) => text.length > 2 || /^nd$/i.test(text))) return false;
  if (texts.some((text) => SURE_MARK.test(text)))
    return texts.every((text) => text.length <= LONGEST_FLAG && !/\d/.test(text));
  const hasUndetected = texts.some((text) => /^U[JBT]?$/.test(text));
  return hasUndetected && texts.every((text) => /^(?:[=>]?|[UJBEDKCT, ]{1,5})$/.test(text));
}

/** A few letters or signs, as a flag is written: `b`, `K J`, `J-EMPC`, `C156`, `*`. */
export function isFlagCode(text: string): boolean {
  return /^(?:(?:[A-Z]{1,3}|[a-z]{1,2}|J?EMPC|C\d{2,3})[ ,;/+-]*){1,3}$|^[*#!?†‡<>≤]{1,2}$/.test(text.slice(0, 20));
}

/** As {@link isFlagCode}, but without what is as likely an abbreviation, such as `EPA` or `GC-MS`. */
export function isShortFlag(text: string): boolean {
  return isFlagCode(text) && (!/[A-Z]{3}|[A-Z]{2}[/-]/.test(text) || isVerdict(text));
}

/** Whether a text, wherever it stands, may say that a result is no measured value. Other codes may be anything. */
export function soundsLikeFlag(text: string): boolean {
  if (text === "" || meansNoValue(text)) return false;
  if (SPEAKS_OF_LIMITS.test(text.slice(0, 500))) return true;
  if (/^(?:J[ ,;]?)?(?:[<≤>]=?|U|UJ|ND|nd|B[DQR]L|DNQ|LO[DQ])(?:[ ,;]+[A-Z])*$/.test(text)) return true;
  return /^[A-Z]?[a-z][A-Za-z ,-]{3,80}$/.test(text) && isVerdict(text);
}

/** Whether a text is made of known flags, of which one changes a result. */
export function isVerdict(text: string): boolean {
  const { verdict, unknown } = readFlags(text);
  return verdict !== undefined && !unknown?.length;
}

/**
 * What the cells of a wide table's row or column are, if they are flags. Without a name of their own, any codes are.
 * Under one, `ND` and empty cells are results in which nothing was found.
 */
export function flagRole(texts: readonly string[], isNamed: boolean): "flag" | "sign" | undefined {
  const filled = texts.filter((text) => !meansNoValue(text) && text !== "");
  const isCode = (text: string): boolean => isFlagCode(text) || isVerdict(text);
  const areCodes =
    !isNamed && filled.length > 0 && filled.every(isCode) && texts.some((text) => !/^(n|<.)/i.test(text));
  if (!(areCodes || areFlags(texts)) || (isNamed && texts.some((text) => /^(n|<.)/i.test(text)))) return undefined;
  return texts.some((text) => /[a-z*]/i.test(text)) ? "flag" : "sign";
}
