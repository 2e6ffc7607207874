/** Laboratories' flags on a result. */
import { meansNotFound } from "../cells/number-text";

export interface Flags {
  /**
   * `less` is a bare `<`, which does not say of which limit; `missing` is a result above the working range, or one that
   * was not evaluated.
   */
  verdict?: "less" | "below-loq" | "below-lod" | "not-detected" | "empc" | "missing";
  qualifiers: string[];
}

const BELOW = String.raw`(?:[<≤]=? ?|less than |below )?`;
const VERDICTS: [RegExp, NonNullable<Flags["verdict"]>][] = [
  [/^(?:[<≤]=?|lt|less than)$/i, "less"],
  [
    new RegExp(
      String.raw`^${BELOW}(?:l\.?o\.?q\.?|lloq|lor|[mp]?ql|m?rl|lq|lc|bg|loq|(?:quanti[a-z]+|reporting) limit)$|^(?:below-loq|bql|blq|bloq|brl|n\.?q\.?|dnq|traces?|tr)$`,
      "i",
    ),
    "below-loq",
  ],
  [
    new RegExp(String.raw`^${BELOW}(?:l\.?o\.?d\.?|[mes]?dl|ld|nw?g|detection limit)$|^(?:bdl|bld|blod)$`, "i"),
    "below-lod",
  ],
  [/^(?:empc|ndr)$/i, "empc"],
  [/^(?:[>≥]=?|not-evaluated)$/i, "missing"],
];
/** Words that only confirm an ordinary result. */
const NO_FLAG = /^(?:=|-+|val|quantified|detected|ok|none|n\/?a)$/i;
/** `U` for undetected, alone or run together with the other usual letters: `UJ`, `JU`, `U*`. */
const UNDETECTED = /^[jbcdekmq]{0,2}u[jbcdekmqx]{0,2}\d?\*?$/i;

function verdictOf(word: string): Flags["verdict"] {
  if (meansNotFound(word)) return "not-detected";
  return VERDICTS.find(([pattern]) => pattern.test(word))?.[1];
}

/** Reads `U`, `J,B`, `<`, `< LOQ`, `n.d.`, `EMPC` and their combinations. */
export function readFlags(text: string): Flags {
  const whole = verdictOf(text);
  if (whole) return { verdict: whole, qualifiers: [] };
  const flags: Flags = { qualifiers: [] };
  for (const word of text
    .split(/[\s,;()[\]]+|(?<=^[<≤])(?!=)|(?<!^n)\//i)
    .filter((word) => word && !NO_FLAG.test(word))) {
    const verdict = verdictOf(word);
    if (!verdict) flags.qualifiers.push(word);
    flags.verdict = stronger(flags.verdict, verdict ?? (UNDETECTED.test(word) ? "not-detected" : undefined));
  }
  return flags;
}

const STRENGTH = [undefined, "less", "empc", "below-loq", "not-detected", "below-lod", "missing"];

/** Of two verdicts on one result, the one that says more. */
export function stronger(first: Flags["verdict"], second: Flags["verdict"]): Flags["verdict"] {
  return STRENGTH.indexOf(first) >= STRENGTH.indexOf(second) ? first : second;
}

export const LONGEST_FLAG = 7;
const SURE_MARK = /^(?:[<≤]=?|< ?(?:loq|lod|m?dl|rl)|UJ|nd|n\.d\.|empc)$/i;

/** Whether the texts of a column without a telling header are flags that mark non-detects. */
export function areFlags(texts: readonly string[]): boolean {
  // `ND` in every cell is a sample in which nothing was found, and `U` beside `F` and `M` an unknown sex.
  if (texts.every((text) => text.length > 2 || /^nd$/i.test(text))) return false;
  if (texts.some((text) => SURE_MARK.test(text)))
    return texts.every((text) => text.length <= LONGEST_FLAG && !/\d/.test(text));
  return texts.includes("U") && texts.every((text) => /^(?:[=>]?|[UJBEDKC, ]{1,5})$/.test(text));
}

/**
 * What the cells of a wide table's row or column are, if they are flags.
 * Under a name of their own, `ND` and empty cells are results in which nothing was found.
 */
export function flagRole(texts: readonly string[], isNamed: boolean): "flag" | "sign" | undefined {
  if (!areFlags(texts) || (isNamed && texts.some((text) => /^(n|<.)/i.test(text)))) return undefined;
  return texts.some((text) => /[a-z]/i.test(text)) ? "flag" : "sign";
}
