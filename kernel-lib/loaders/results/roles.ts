/** What a column (or a row) of a result table holds, judged by its header. */
import { keyOf, readHeader, synonyms } from "../tables/header";
import { SUMMARY, UNIT } from "../tables/vocabulary";

/** The headers of what accompanies a result. */
export const COMPANIONS = {
  unit: [...UNIT, ...synonyms("munit, result measure/measure unit code, result measure unit")],
  flag: synonyms(
    `flag, flags, qualifier, qualifiers, qual, q, lab qualifier, lab qualifiers, lab flag, data qualifier, data flag,
     result qualifier, result flag, validated qualifier, qflag, remark code, remark cd, res type, result type,
     result detection condition text, detection condition, measure qualifier code, coelution, coelutions`,
  ),
  sign: synonyms("sign, prefix, operator, symbol, less than, lt, vorzeichen, teken, limietsymbool"),
  state: synonyms("state, status"),
  detected: synonyms("detected, detect, detect flag, det flag, det, is detected"),
  censored: synonyms(
    "censored, cens, cen, is censored, non detect, nondetect flag, nd flag, is nd, below loq, below lod",
  ),
  limit: synonyms("limit, limit value, detection quantitation limit measure/measure value, detection limit measure a"),
  loq: synonyms(
    `loq, limit of quantification, limit of quantitation, quantification limit, quantitation limit, pql, ql, lq,
     lloq, mql, res loq, lmqnt, bg, bestimmungsgrenze`,
  ),
  rl: synonyms("reporting limit, rl, lor, mrl, reporting detection limit, rapportagegrens"),
  lod: synonyms(
    `edl, sdl, lod, limit of detection, detection limit, dl, mdl, method detection limit, det limit, ld, res lod, nwg,
     nachweisgrenze, detectielimiet, detli`,
  ),
  empc: synonyms("empc, empc conc, empc value"),
};
export type CompanionRole = keyof typeof COMPANIONS | "basis";

export const FLAG_ROLES = ["flag", "sign", "state", "detected", "censored"] as const;
export const LIMIT_ROLES = ["limit", "loq", "rl", "lod", "empc"] as const;
export type FlagRole = (typeof FLAG_ROLES)[number];
export type LimitRole = (typeof LIMIT_ROLES)[number];

export const VALUE = synonyms(
  `value, result, concentration, conc, result value, results, measured value, measurement, final result, reported result,
   res val, result measure value, result measure, result numeric, amount, content, final conc, conc found, found, level, messwert,
   ergebnis, wert, gehalt, konzentration, résultat, résultats, valeur, teneur, resultado, valor, risultato, waarde, resultaat, gehalte`,
);

const NO_RESULTS = synonyms(
  `method, methode, method reference, method code, sop, no, nr, index, formula, abbreviation, group, class, comment, comments, remark,
   remarks, note, notes, recovery, recovery%, rec%, %rec, %recovery, rt, retention time, ion ratio, ratio, area, mu, u,
   u%, mu%, factor, faktor, multiplier, exponent, rsd%, cv, cv%, %, dilution, dilution factor, df, n, maximum level, max level, guideline, action level, mw`,
);
const NO_RESULTS_WORDS =
  /(?<![a-z])(te[fq]s?|cas|casrn|iupac|uncertainty|contribution)(?![a-z])|unsicherheit|incert[ie]|onzekerheid|±|\+\/-/i;
/** British certificates write `U` under this header for an accredited method. */
export const ACCREDITATION = /a[ck]{2}r[eé]d|\b(?:ukas|mcerts|cofrac|dakks)\b/i;
/** Under such words, small numbers may be a database's flags, as 10 is for "below the LOQ" in France. */
export const NAMES_CODES = /\b(?:code|cd|rq|rem\w*|comment|status|mark|indicator)\b/;
/** The header of free text, which may say anything about a result. */
export const REMARKS = /^(?:comment|remark|note)/i;
/** What a quality control expects or finds again. A sample may be called `Spike` or `Target Rock`, so all must match. */
const CONTROL_FIGURES =
  /^(?:%|percent|spike|surrogate|ms|lcs)*(?:recover(?:y|ies)|rec|rpd|wiederfindung)(?:%|limits?|range)?$|^(?:spike)?(?:target|true|expected|nominal|certified|assigned|theoretical|soll)(?:value|conc[a-z]*|amount|level|wert)?$|^spiked?(?:level|amount|conc[a-z]*|added|value)$|^amount(?:spiked|added)$|^(?:lower|upper)?(?:control|qc|acceptance|regulatory|legal)(?:limits?|range|criteria)$/;

/** A header's words in lower case, however they are joined: `DetectLimit_unit` as `detect limit unit`. */
export function wordsOf(header: string): string {
  const parted = header.slice(0, 200).replace(/([a-z])([A-Z])/g, "$1 $2");
  return parted
    .toLowerCase()
    .replace(/[\s_./:()[\]-]+/g, " ")
    .trim();
}

/** The limit that a header speaks of, whatever else it says. */
export function limitNamedIn(header: string): LimitRole | undefined {
  const words = wordsOf(header);
  const isLimit = /\blim(?:ite?s?)?\b|\blevel\b/.test(words);
  if (/\b(?:m?rl|rdl|lor)\b/.test(words) || (isLimit && /\brep(?:ort|t|\b)/.test(words))) return "rl";
  if (/\b(?:l?loq|[pm]?ql)\b/.test(words) || (isLimit && /\bquant/.test(words))) return "loq";
  return /\b(?:lod|[mes]?dl(?! ?pcb))\b/.test(words) || (isLimit && /\bd[eé]t/.test(words)) ? "lod" : undefined;
}

/** Whether a header stands over factors for the results. A dilution is none: laboratories report with it worked in. */
export function namesFactor(header: string): boolean {
  return /^(?:(?:scal(?:e|ing)|conversion|correction|multiplication|unit|result)[ _-]?)?(?:fa[ck]t(?:[oe]r|eur)|multi?pl\w*|scal(?:e|ing)|exponent|power of (?:ten|10)|divisor)$/i.test(
    header,
  );
}

/** Whether a header says that its column holds flags. */
export function namesFlags(header: string): boolean {
  return /^[<>=/ ]+$/.test(header) || /qual(?!it)|flag|detection condition/.test(wordsOf(header));
}

/** What the user's option `columns` says a header stands for. */
export function roleNamed(text: string, columns: Record<string, string> = {}): CompanionRole | undefined {
  const field = Object.keys(columns).find((field) => text !== "" && keyOf(columns[field]) === keyOf(text));
  return field === "basis" || Object.hasOwn(COMPANIONS, field ?? "") ? (field as CompanionRole) : undefined;
}

/** `other` is known not to hold results: factors, contributions, uncertainties, means. */
export type Role = CompanionRole | "value" | "other";

const ROLES = new Map<string, Role>([
  ...NO_RESULTS.map((key) => [key, "other"] as const),
  ...VALUE.map((key) => [key, "value"] as const),
  ...Object.entries(COMPANIONS).flatMap(([role, keys]) => keys.map((key) => [key, role as Role] as const)),
]);

export function roleOf(text: string): Role | undefined {
  if (text === "" || text.length > 80) return undefined;
  if (/^[<>=/ ]+$/.test(text)) return "sign";
  const { key, name } = readHeader(text);
  if (/^< ?(?:lo[dq]|m?[dr]l)\??$/i.test(text)) return "censored";
  const isOther =
    NO_RESULTS_WORDS.test(text) || ACCREDITATION.test(text) || SUMMARY.test(name) || CONTROL_FIGURES.test(key);
  const isLimit = /^(?:[a-z]+ ){1,2}(?:limits?|lim)$|^limite? [a-zé ]+$/.test(wordsOf(name));
  return ROLES.get(key) ?? (isOther ? "other" : isLimit ? limitNamedIn(name) : undefined);
}

/** The ways in which a label may name something together with a role: `OCDD LOQ`, `OCDD_flag`, `LOD (OCDD)`. */
export function namesWithRole(text: string): { name: string; role: Role }[] {
  if (text.length > 200) return [];
  const breaks = [...text.matchAll(/[\s_.:([-]+/g)];
  const bare = (part: string): string => (/^[^([]*[)\]]$/.test(part) ? part.slice(0, -1) : part);
  return [...new Set([...breaks.slice(-3), ...breaks.slice(0, 1)])].flatMap((gap) => {
    const [before, after] = [text.slice(0, gap.index), bare(text.slice(gap.index + gap[0].length))];
    const [first, last] = [roleOf(before), roleOf(after)];
    return [
      ...(last && before ? [{ name: before, role: last }] : []),
      ...(first && after ? [{ name: after, role: first }] : []),
    ];
  });
}
