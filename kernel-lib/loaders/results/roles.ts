/** What a column (or a row) of a result table holds, judged by its header. */
import { readHeader, synonyms } from "../tables/header";
import { SUMMARY, UNIT } from "../tables/vocabulary";

/** The headers of what accompanies a result. */
export const COMPANIONS = {
  unit: UNIT,
  flag: synonyms(
    `flag, flags, qualifier, qualifiers, qual, q, lab qualifier, lab qualifiers, lab flag, data qualifier, data flag,
     result qualifier, result flag, validated qualifier, qflag, remark code, remark cd, res type, result type,
     result detection condition text, detection condition`,
  ),
  sign: synonyms("sign, prefix, operator, symbol, less than, lt, vorzeichen, teken, limietsymbool"),
  state: synonyms("state, status"),
  detected: synonyms("detected, detect, detect flag, is detected"),
  censored: synonyms("censored, non detect, nondetect flag, nd flag, is nd, below loq, below lod"),
  limit: synonyms("limit, limit value"),
  loq: synonyms(
    `loq, limit of quantification, limit of quantitation, quantification limit, quantitation limit, reporting limit, rl,
     lor, mrl, pql, ql, lq, lloq, mql, res loq, reporting detection limit, bg, bestimmungsgrenze, rapportagegrens`,
  ),
  lod: synonyms(
    `edl, sdl, lod, limit of detection, detection limit, dl, mdl, method detection limit, det limit, ld, res lod, nwg,
     nachweisgrenze, detectielimiet`,
  ),
};
export type CompanionRole = keyof typeof COMPANIONS;

export const VALUE = synonyms(
  `value, result, concentration, conc, result value, results, measured value, measurement, final result, reported result,
   res val, result measure value, result numeric, amount, content, final conc, conc found, found, level, messwert,
   ergebnis, wert, gehalt, konzentration, résultat, valeur, teneur, resultado, valor, risultato, waarde, resultaat, gehalte`,
);

const NO_RESULTS = synonyms(
  `method, methode, method reference, no, nr, index, formula, abbreviation, group, class, comment, comments, remark,
   remarks, note, notes, recovery, recovery%, rec%, %rec, %recovery, rt, retention time, ion ratio, ratio, area, mu, u,
   u%, mu%, rsd%, cv, cv%, %, dilution, dilution factor, df, n, maximum level, max level, guideline, action level, mw`,
);
const NO_RESULTS_WORDS = /(?<![a-z])(te[fq]s?|cas|casrn|iupac|uncertainty|contribution)(?![a-z])|unsicherheit|±|\+\/-/i;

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
  return ROLES.get(key) ?? (NO_RESULTS_WORDS.test(text) || SUMMARY.test(name) ? "other" : undefined);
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
