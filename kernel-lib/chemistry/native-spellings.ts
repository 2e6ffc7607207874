/** Reads the name of one unlabelled compound. The whole name must be accounted for, so a near miss finds nothing. */
import type { Compound } from "./compound";
import { dioxinAt, dioxinHomologue, OCTA_POSITIONS, type Skeleton } from "./dioxins";
import { pahNamed } from "./pahs";
import { pcbAt, pcbHomologue, pcbNumbered } from "./pcbs";

/** The ways to say one chlorine atom, two, and so on. */
const COUNT_WORDS = [
  "mono|mo|m1?",
  "di|d2?",
  "tri|tr|t3",
  "tetra|te|t4?",
  "penta|pen|pe|pn|p5",
  "hexa|hex|hx|h6",
  "hepta|hep|hp|h7",
  "octa|okta|oc|o8?",
  "nona|no|n9?",
  "deca|de|d10",
].map((words, index) => new RegExp(`^(?:${words}|cl${index + 1}|${index + 1})$`));

/** Abbreviations that name a homologue only together with the positions: 1,2,3,7,8-PCDD, 1,2,3,4,7,8-HCDF. */
const VAGUE_COUNT_WORDS: Record<string, number[]> = { p: [5], h: [6, 7], t: [3, 4] };

const CHLORO = "(?:chloo?ro?|cloro|c)?";
const DIOXIN = `${CHLORO}(?:dd|(?:dibenzo?)?(?:p|para|14|be14)?(?:dioxin[ea]?|diossina))`;
const FURAN = `${CHLORO}(?:df|(?:dibenzo?)?(?:bd)?furaa?nn?[eo]?)`;
const BIPHENYL = `(?:p?cb|${CHLORO}(?:11')?bi(?:ph|f)enyle?)`;
const DIOXIN_GROUP = new RegExp(`^(.*?)(?:(${DIOXIN})|${FURAN})$`);
const PCB_GROUP = new RegExp(`^(.*?)${BIPHENYL}$`);

/** Lower case, without accents, with plain digits, hyphens and primes. */
export function plainText(name: string): string {
  return name
    .replace(/[’‘′´`ʹ]/g, "'")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[‐-―−]/g, "-")
    .toLowerCase()
    .trim();
}

/** Without punctuation, but for primes. Signs that change the meaning (+, /, %, Σ) stay, and so prevent a match. */
export function compact(text: string): string {
  return text.replace(/[\s,.;:_#*"()[\]{}-]/g, "");
}

function countOf(word: string): number {
  return COUNT_WORDS.findIndex((pattern) => pattern.test(word)) + 1;
}

function saysCount(word: string, chlorines: number): boolean {
  return countOf(word) === chlorines || VAGUE_COUNT_WORDS[word]?.includes(chlorines) === true;
}

function dioxinGroup(text: string): { countWord: string; skeleton: Skeleton } | undefined {
  const match = DIOXIN_GROUP.exec(text);
  return match ? { countWord: match[1], skeleton: match[2] ? "D" : "F" } : undefined;
}

function readDioxin(text: string): Compound | undefined {
  // R puts an X before a column name that starts with a digit.
  const [, before, middle, after] = /^(?:x(?=\d))?(\d*)(.*?)(\d*)$/.exec(compact(text)) ?? [];
  const group = dioxinGroup(middle ?? "");
  if (!group || (before && after)) return undefined;
  const positions = before || after || OCTA_POSITIONS;
  return saysCount(group.countWord, positions.length) ? dioxinAt(positions, group.skeleton) : undefined;
}

const PCB_NUMBER =
  /^(?:(?:n?dl|non[ -]?ortho|mono[ -]?ortho)[ _-]?)?(?:p?cb|bz|iupac)(?:[\s#._:(-]|congener|iupac|bz|n[or°])*(\d{1,3})\)?\**$/;

/** `5PCB126`, `Cl5-BZ#105`: the number of chlorine atoms in front of the congener's. */
const COUNT_AND_NUMBER = /^(?:cl[ -]?(\d\d?)|(\d\d?)[ -]?(?:cl)?)[ _-]*((?:p?cb|bz)[\s#_-]*\d{1,3})$/;
/** `PCB #126 3,3',4,4',5-Pentachlorobiphenyl`, or the other way round. */
const NUMBER_THEN_NAME = /^((?:p?cb|bz)[\s#_-]*\d{1,3})[\s:;,=_-]+((?:\d.*|[a-z]+)(?:cb|yle?))$/;
const NAME_THEN_NUMBER = /^(\d.*(?:cb|yle?))[\s:;,=_-]+((?:p?cb|bz)[\s#_-]*\d{1,3})$/;

function readPcb(text: string): Compound | undefined {
  const numbered = PCB_NUMBER.exec(text.replace(/^polychlor(?:o|inated |iertes )bi(?:ph|f)enyle?/, "pcb"));
  if (numbered) return pcbNumbered(Number(numbered[1]));

  const counted = COUNT_AND_NUMBER.exec(text);
  const ofCount = counted ? readPcb(counted[3]) : undefined;
  if (counted && ofCount) return ofCount.formula.Cl === Number(counted[1] ?? counted[2]) ? ofCount : undefined;

  const [first, second] = [NUMBER_THEN_NAME.exec(text), NAME_THEN_NUMBER.exec(text)];
  const [short, full] = first ? [first[1], first[2]] : [second?.[2], second?.[1]];
  if (short && full) return readPcb(`${full} ${Number(short.replace(/\D/g, ""))}`);

  const [, positions, middle, number] =
    /^((?:[2-6]'?)*)(.+?)(?:(?:(?<=b|yl)(?:p?cb|bz|iupac))?(\d{1,3}))?$/.exec(compact(text)) ?? [];
  const countWord = PCB_GROUP.exec(middle ?? "")?.[1];
  if (countWord === undefined) return undefined;
  // A number that was typed in pieces, as in "PeCB 12,6", is no number.
  if (number && !text.includes(number)) return undefined;
  const byStructure = positions ? pcbAt(positions) : undefined;
  const compound = number ? pcbNumbered(Number(number)) : byStructure;
  if (!compound || !saysCount(countWord, compound.formula.Cl)) return undefined;
  if (positions && (byStructure ?? compound).name !== compound.name) return undefined;
  // Where the structure of the numbered congener is known, positions that are not its own contradict the number.
  return positions && !byStructure && compound.cas ? undefined : compound;
}

/** @param text a name as {@link plainText} gives it */
export function readNative(text: string): Compound | undefined {
  return readDioxin(text) ?? readPcb(text) ?? (/^[a-z0-9']+$/.test(compact(text)) ? pahNamed(text) : undefined);
}

const TOTAL = "(?:totale?|totaal|tot|summe|somme|sum|som|gesamt|σ|∑)(?:of|der|des)?";
const TOTAL_WORDS = new RegExp(`^${TOTAL}|(?:${TOTAL}|homologs?|homologues?|isomers)$`, "g");

/** The homologue whose total a name stands for: `HxCDD` for "Total HxCDD", "Σ HexaCDD" or "HxCDDs". */
export function readHomologueTotal(text: string): string | undefined {
  const whole = compact(text);
  const group = whole.replace(TOTAL_WORDS, "").replace(/'?s$/, "");
  if (group === whole) return undefined;

  const dioxin = dioxinGroup(group);
  const chlorines = countOf(dioxin?.countWord ?? PCB_GROUP.exec(group)?.[1] ?? "");
  // "Sum 6 PCB" counts congeners, not chlorine atoms.
  if (chlorines === 0 || /^\d/.test(group)) return undefined;
  if (!dioxin) return pcbHomologue(chlorines);
  return chlorines <= 8 ? dioxinHomologue(chlorines, dioxin.skeleton) : undefined;
}
