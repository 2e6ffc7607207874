/** Finds compounds by any usual spelling. */
import { distance } from "fastest-levenshtein";
import { type Compound, withLabel } from "./compound";
import { PCDD_F } from "./dioxins";
import { compact, plainText, readHomologueTotal, readNative } from "./native-spellings";
import { KNOWN_PAH } from "./pahs";
import { DIOXIN_LIKE_PCB, MARKER_PCB } from "./pcbs";

/** No compound's name is longer; the limit keeps the patterns quick on any input. */
const LONGEST_NAME = 160;
const NAMED = [...PCDD_F, ...DIOXIN_LIKE_PCB, ...MARKER_PCB, ...KNOWN_PAH];
const BY_CAS = new Map(NAMED.map((compound) => [compound.cas, compound]));

/** Marks of a label, each with the label that it stands for. The first that leaves a compound's name is taken. */
const LABEL_MARKS: [RegExp, string][] = [
  [/(?:^|[^a-z0-9])(?:13 ?c|c-?13)[ _-]?12/, "13C12"],
  [/(?:^|[^a-z0-9])13c([2-8])(?![0-9])/, "13C$1"],
  [/(?:^|[^a-z0-9])(?:13[ -]?c|c-?13)/, "13C"],
  [/(?<=\d)[ -]?l(?=\)?$)/, "13C"],
  [/(?:^|[^a-z0-9])37cl4?/, "37Cl4"],
  [/(?:d|2h)[ -]?(8|10|12|14)(?![0-9])/, "d$1"],
];
const ROLE_WORDS = /(?<![a-z0-9])(?:istd|is|es|rs|ss|surr|surrogate)(?![a-z0-9])/g;

function applyLabel(native: Compound, label: string): Compound | undefined {
  if (native.family === "pah") {
    if (label.startsWith("13C")) return withLabel(native, label);
    return KNOWN_PAH.find((compound) => compound.native === native.name && compound.label === label);
  }
  if (label.startsWith("d") || (label === "37Cl4" && native.formula.Cl !== 4)) return undefined;
  return withLabel(native, label === "13C" ? "13C12" : label);
}

function trimPunctuation(text: string): string {
  return text.replace(/\(\s*\)|\[\s*\]/g, "").replace(/^[\s,_)\]-]+|[\s,_([-]+$/g, "");
}

/** Each way to read a label out of a name, with the rest of the name. */
function labelReadings(text: string): { label: string; rest: string }[] {
  return LABEL_MARKS.flatMap(([pattern, label]) => {
    const match = pattern.exec(text);
    if (!match) return [];
    const after = text.slice(match.index + match[0].length);
    const rest = text.slice(0, match.index) + (/^[([]/.test(match[0]) ? after.replace(/^[)\]]/, "") : after);
    return [{ label: label.replace("$1", match[1]), rest: trimPunctuation(rest.replace(ROLE_WORDS, "")) }];
  });
}

/** Remarks that say to which class a congener belongs, and so cannot make it another one. */
const CLASS_REMARK =
  /^(?:(?:non|mono|di)-?ortho|n?dl|(?:non|nicht)?dioxine?(?:like|ahnlich|artig)e?s?|typedioxine|(?:co)?planai?re?|indi[ck]at(?:or|eur)|marker|native?|who)(?:pcbs?|congener)?$/;

/** A name followed by another in brackets, such as `PCB 126 (3,3',4,4',5-PeCB)`. The two must agree. */
function readWithSynonym(text: string): Compound | undefined {
  const [, first, second] =
    /^(.+?)\s*[([]([^()[\]]+)[)\]]$/.exec(text) ?? /^(.+?)(?:[,;] | - )([a-z][a-z -]+)$/.exec(text) ?? [];
  const compound = first ? readSingle(first) : undefined;
  if (!compound) return undefined;
  const isRemark =
    CLASS_REMARK.test(compact(second)) ||
    compact(second) === compound.homologue?.toLowerCase() ||
    (compound.name === "2,3,7,8-TCDD" && second === "dioxin");
  const synonym = readSingle(second) ?? readSingle(`${second}-${compound.homologue}`.toLowerCase());
  return isRemark || synonym?.native === compound.native ? (synonym?.label ? synonym : compound) : undefined;
}

function readUnlabelled(text: string): Compound | undefined {
  return readNative(text) ?? readWithSynonym(text);
}

function readSingle(text: string): Compound | undefined {
  const cas = /^(?:cas[a-z .:#-]*)?0*(\d{2,7}-\d\d-\d)$/.exec(text);
  if (cas) return BY_CAS.get(cas[1]);
  for (const { label, rest } of labelReadings(text)) {
    const native = readUnlabelled(rest);
    if (native) return applyLabel(native, label);
  }
  return readUnlabelled(text);
}

/** The members of `PCB 156/157`, `1,2,3,4,7,8/1,2,3,4,7,9-HxCDF` or `Benzo[b+k]fluoranthene`. */
function readMembers(text: string): (Compound | undefined)[] {
  const letters = /^benzo?[ -]?[([]([bjk](?:\s?[+/,&]?\s?[bjk])+)[)\]][ -]?(fluoranthen)e?s?$/.exec(text);
  if (letters) return letters[1].match(/[bjk]/g)!.map((letter) => readSingle(`benzo[${letter}]${letters[2]}e`));

  const parts = text.replace(/\bpcbs/, "pcb").split(/\s*(?:[/+&]|\band\b)\s*/);
  if (parts.length < 2) return [];
  const first = readSingle(parts[0]);
  const last = readSingle(parts[parts.length - 1]);
  return parts.map((part) => {
    if (!/^#?[\d,.-]+$/.test(part)) return readSingle(part);
    const native =
      first?.family === "pcb" ? readSingle(`pcb ${part}`) : readSingle(`${part}-${last?.homologue}`.toLowerCase());
    return native && first?.label ? withLabel(native, first.label) : native;
  });
}

interface Reading {
  name: string;
  members: Compound[];
  homologueTotal?: string;
}

function interpret(typed: string): Reading {
  const asTyped = { name: typed.trim(), members: [] };
  if (typed.length > LONGEST_NAME) return asTyped;
  const text = plainText(typed);
  const single = readSingle(text);
  if (single) return { name: single.name, members: [single] };

  const [, beforeRemark, remark = ""] = /^(.+?)\s*\(([^()]+)\)$/.exec(text) ?? [];
  const members = readMembers(CLASS_REMARK.test(compact(remark)) ? beforeRemark : text);
  if (
    members.length > 1 &&
    members.every((member): member is Compound => member?.family === (members[0]?.family ?? ""))
  ) {
    const names = members.map(({ name, family }, index) => (index && family === "pcb" ? name.split(" ")[1] : name));
    return { name: names.join("/"), members };
  }
  const homologueTotal = readHomologueTotal(text);
  if (homologueTotal) return { name: `Total ${homologueTotal}`, members: [], homologueTotal };
  const isParaffinSum =
    /^(?:sum(?:of)?|total|σ|∑)?(?:sccps?|shortchain(?:poly)?chlorinated(?:paraffin|alkane)s?|85535848)$/;
  return isParaffinSum.test(compact(text)) ? { name: "SCCP", members: [] } : asTyped;
}

/** Tables repeat a few names many times. */
const readings = new Map<string, Reading>();

function read(name: string): Reading {
  let reading = readings.get(name);
  if (!reading) {
    if (typeof name !== "string") throw new RangeError(`A compound's name must be text, but got ${String(name)}.`);
    if (readings.size > 20_000) readings.clear();
    reading = interpret(name);
    readings.set(name, reading);
  }
  return reading;
}

/**
 * The one compound that a name stands for. A homologue total, a co-elution or a near miss gives `undefined`.
 * @example findCompound("C13-PCB#28")?.name // "13C12-PCB 28"
 */
export function findCompound(name: string): Compound | undefined {
  const { members } = read(name);
  return members.length === 1 ? members[0] : undefined;
}

/** The compounds that a name stands for: one, several for a co-elution such as `PCB 156/157`, or none. */
export function compoundsIn(name: string): readonly Compound[] {
  return read(name).members;
}

/** The usual name of a compound, a co-elution, a homologue total (`Total HxCDD`) or `SCCP`; any other name as typed. */
export function compoundName(name: string): string {
  return read(name).name;
}

/** The homologue whose total a name stands for: `HxCDD` for `Σ HexaCDD`. */
export function homologueOfTotal(name: string): string | undefined {
  return read(name).homologueTotal;
}

/** Whether a name, misspelt as it may be, says that it is another congener or isomer than the candidate. */
function contradicts(text: string, candidate: string): boolean {
  const compound = compoundsIn(candidate)[0];
  if (!compound) return false;
  const other = plainText(candidate);
  if (compound.family === "pah") {
    const [own, others] = [text, other].map((name) => /[([]([a-l, ]+)[)\]]/.exec(name)?.[1].replace(/\W/g, ""));
    return own !== undefined && own !== others;
  }
  const family = /cdd|diox/.test(text) ? "pcdd" : /cdf|furan/.test(text) ? "pcdf" : compound.family;
  const homologue = readHomologueTotal(`total ${text.replace(/^[\d, -]+/, "")}`);
  const isOtherHomologue = homologue !== undefined && homologue !== compound.homologue;
  const isOtherClass = /bd[def]|pbb|pcn/.test(text);
  return (
    text.replace(/\D/g, "") !== other.replace(/\D/g, "") ||
    family !== compound.family ||
    isOtherHomologue ||
    isOtherClass
  );
}

/** The names among `candidates` that an unknown name resembles most, and equally. Never another congener. */
export function similarCompounds(
  name: string,
  candidates: readonly string[] = NAMED.map((compound) => compound.name),
): string[] {
  const text = plainText(name.slice(0, LONGEST_NAME));
  const typed = compact(text);
  const tolerated = Math.min(3, Math.floor(typed.length / 4));
  const near = candidates
    .map((candidate) => ({ candidate, edits: distance(typed, compact(plainText(candidate))) }))
    .filter(({ candidate, edits }) => edits <= tolerated && !contradicts(text, candidate));
  const fewest = Math.min(...near.map(({ edits }) => edits));
  return [...new Set(near.filter(({ edits }) => edits === fewest).map(({ candidate }) => candidate))];
}

/** The one name among `candidates` that an unknown name most resembles, for a "did you mean". */
export function suggestCompound(name: string, candidates?: readonly string[]): string | undefined {
  const similar = similarCompounds(name, candidates);
  return similar.length === 1 ? similar[0] : undefined;
}

/** As {@link findCompound}, but an unknown name is an error. */
export function requireCompound(compound: string | Compound): Compound {
  if (typeof compound === "object" && compound?.formula) return compound;
  const found = findCompound(compound as string);
  if (found) return found;
  const suggestion = suggestCompound(compound as string);
  const remedy = suggestion ? `Did you mean ${suggestion}?` : "Name it like 2,3,7,8-TCDD, PCB 126 or Chrysene-d12.";
  throw new RangeError(`"${compound}" is not a single compound that Tracebook knows. ${remedy}`);
}
