/** Laboratories' flags on a result. */
import { meansNotFound } from "../cells/number-text";
import type { Meanings } from "./agency-codes";

export interface Flags {
  /**
   * `less` is a bare `<`, which does not say of which limit; `missing` is a result above the working range, or one that
   * was not evaluated.
   */
  verdict?: "less" | "below-loq" | "below-lod" | "not-detected" | "empc" | "missing";
  qualifiers: string[];
  /** The flags whose meaning is not known. */
  unknown?: string[];
  overRange?: boolean;
  /** The flag names the reporting limit as the one that the result is below. */
  namesReportingLimit?: boolean;
}

export const NO_FLAGS: Flags = { qualifiers: [] };

const BELOW = String.raw`(?:(?:present |detected,? )?(?:[<≤]=? ?|less than |below |under |unter |inf[ée]rieure? [àa] )(?:the |der |la )?)?`;
const KIND = String.raw`(?:(?:method|daily|system|instrument|estimated|practical|lower|sample-specific|long-term blank-base?d) )?`;
const VERDICTS: [RegExp, NonNullable<Flags["verdict"]>][] = [
  [/^(?:[<≤]=?|lt|less than)$/i, "less"],
  [
    new RegExp(
      String.raw`^${BELOW}${KIND}(?:l\.?o\.?q\.?|lloq|lor|[mp]?ql|m?rl|lq|lc|bg|(?:quanti[a-z]+|reporting) l(?:imit|evel)|limite? (?:of|de) quanti[a-z]+|bestimmungsgrenze)$|` +
        String.raw`^(?:below-loq|bql|blq|bloq|brl|n\.?q\.?|dnq|traces?|tr|spuren|(?:detected,? (?:but )?)?not quantifi(?:ed|able)|between .*det.* and .*quant.*)$`,
      "i",
    ),
    "below-loq",
  ],
  [
    new RegExp(
      String.raw`^${BELOW}${KIND}(?:l\.?o\.?d\.?|[mes]?dl|ld|nw?g|(?:detect(?:ion)?|dt) l(?:imit|evel)|limite? (?:of|de) d[ée]tection|nachweisgrenze)$|^(?:bdl|bld|blod|below detection)$`,
      "i",
    ),
    "below-lod",
  ],
  [/^(?:not present|absent|nicht nachgewiesen|not detected (?:at|above) [a-z -]+ l(?:imit|evel))$/i, "not-detected"],
  [/^(?:empc|ndr|estimated maximum possible concentration)$/i, "empc"],
  [/^(?:not-evaluated|not (?:reported|analy[sz]ed)|unable to measure)$/i, "missing"],
];
const ABOVE_RANGE = /^(?:[>≥]=?|(?:present )?above (?:operating range|quantification limit))$/i;
/** Words that only confirm an ordinary result. */
const NO_FLAG = /^(?:=|-+|val|valid|quantified|detect(?:ed)?|ok|none|null|n\/?a|trg|target)$/i;
/** `U` for undetected, alone or run together with other letters: `UJ`, `JU`, `UT`, `U*`. */
const UNDETECTED = /^(?:[jbcdekmq]{0,2}u[jbcdekmqxtigh]{0,2}|u[a-z])\d?[*+-]?$/i;
/** Estimated, found in the blank, diluted, trace, co-eluting, or with `E` above the calibration range. */
const AS_IT_STANDS = /^(?:[JBDTCE]{1,4}[+-]?|j|C\d{1,3}|[Ee]stimated?|[Dd]iluted)$/;
/** Gaps, punctuation, and the seam in `J-EMPC` or `JEMPC`. */
const BETWEEN_FLAGS =
  /[\s,;~|()[\]]+|(?<=^[<≤])(?![=\d])|(?<!^n)\/|(?<=\b[a-z]{1,4})(?<!\bno[nt])[-_+](?=[a-z]{1,4}\b)|(?<=[a-z])(?=empc)|(?<=empc)(?=[a-z])/i;

/** One flag, or a phrase as a whole; `undefined` if it is not known. */
function readWord(word: string, meanings?: Meanings): Flags | undefined {
  const meaning = meanings?.get(word);
  if (meaning) {
    const qualifiers = [word];
    if (meaning === "unknown") return { qualifiers, unknown: qualifiers };
    if (meaning === "quantified" || meaning === "over-range")
      return { qualifiers, overRange: meaning === "over-range" };
    return { qualifiers, verdict: meaning === "not-evaluated" ? "missing" : meaning };
  }
  if (NO_FLAG.test(word)) return NO_FLAGS;
  if (ABOVE_RANGE.test(word)) return { verdict: "missing", qualifiers: [], overRange: true };
  const phrase = word.replace(/^\*/, "");
  const verdict = meansNotFound(phrase) ? "not-detected" : VERDICTS.find(([pattern]) => pattern.test(phrase))?.[1];
  if (verdict) return { verdict, qualifiers: [], namesReportingLimit: /rl$|lor$|reporting/i.test(word) };
  // R is a result that was rejected.
  if (UNDETECTED.test(word))
    return { verdict: "not-detected", qualifiers: [word], unknown: /r/i.test(word) ? [word] : [] };
  return AS_IT_STANDS.test(word) ? { qualifiers: [word], overRange: /^[A-Z]*E(?![a-z])/.test(word) } : undefined;
}

/** Reads `U`, `J,B`, `<`, `< LOQ`, `n.d.`, `J-EMPC`, `Below Detection Limit` and their combinations. */
export function readFlags(text: string, meanings?: Meanings): Flags {
  if (text === "") return NO_FLAGS;
  const whole = readWord(text.slice(0, 200), meanings);
  if (whole) return whole;
  const words = text.slice(0, 200).split(BETWEEN_FLAGS).filter(Boolean);
  const flags = words
    .map((word) => readWord(word, meanings) ?? readLetters(word, meanings) ?? { qualifiers: [word], unknown: [word] })
    .reduce(combined, NO_FLAGS);
  // A sentence is understood as a whole or not at all.
  return flags.unknown?.some((word) => /[a-z]{3}/.test(word)) ? { ...flags, unknown: [text] } : flags;
}

/** `KJ`, where the user has said what `K` means. */
function readLetters(word: string, meanings?: Meanings): Flags | undefined {
  const letters = /^[A-Z]{2,3}$/.test(word) ? [...word] : [];
  const each = letters.flatMap((letter) => readWord(letter, meanings) ?? []);
  const isUnderstood = each.length === letters.length && letters.some((letter) => meanings?.has(letter));
  return isUnderstood ? { ...each.reduce(combined), qualifiers: [word] } : undefined;
}

const STRENGTH = [undefined, "less", "empc", "below-loq", "not-detected", "below-lod", "missing"];

/** All that two flags say about one result. Of their verdicts, the one that says more holds. */
export function combined(first: Flags, second: Flags): Flags {
  if (first === NO_FLAGS || second === NO_FLAGS) return first === NO_FLAGS ? second : first;
  return {
    verdict: STRENGTH.indexOf(first.verdict) >= STRENGTH.indexOf(second.verdict) ? first.verdict : second.verdict,
    qualifiers: [...new Set([...first.qualifiers, ...second.qualifiers])],
    unknown: [...new Set([...(first.unknown ?? []), ...(second.unknown ?? [])])],
    overRange: first.overRange || second.overRange,
    namesReportingLimit: first.namesReportingLimit || second.namesReportingLimit,
  };
}
