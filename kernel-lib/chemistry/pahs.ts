/** Polycyclic aromatic hydrocarbons. */
import { type Compound, withLabel } from "./compound";

type Entry = [name: string, carbons: number, hydrogens: number, cas: string, deuteratedCas: string, others: string];

/** In order of elution from a 5 % phenyl column. "Flu" is no spelling of ours: it is used for two compounds. */
const SIXTEEN: Entry[] = [
  ["Naphthalene", 10, 8, "91-20-3", "1146-65-2", "Nap Naph Naphthalin"],
  ["Acenaphthylene", 12, 8, "208-96-8", "93951-97-4", "Acy"],
  ["Acenaphthene", 12, 10, "83-32-9", "15067-26-2", "Ace"],
  ["Fluorene", 13, 10, "86-73-7", "81103-79-9", "9H-Fluorene"],
  ["Phenanthrene", 14, 10, "85-01-8", "1517-22-2", "Phe Phen"],
  ["Anthracene", 14, 10, "120-12-7", "1719-06-8", "Ant Anth"],
  ["Fluoranthene", 16, 10, "206-44-0", "93951-69-0", "Fla Flt"],
  ["Pyrene", 16, 10, "129-00-0", "1718-52-1", "Pyr"],
  ["Benzo[a]anthracene", 18, 12, "56-55-3", "1718-53-2", "BaA"],
  ["Chrysene", 18, 12, "218-01-9", "1719-03-5", "Chr Chry"],
  ["Benzo[b]fluoranthene", 20, 12, "205-99-2", "93951-98-5", "BbF"],
  ["Benzo[k]fluoranthene", 20, 12, "207-08-9", "93952-01-3", "BkF"],
  ["Benzo[a]pyrene", 20, 12, "50-32-8", "63466-71-7", "BaP"],
  ["Indeno[1,2,3-cd]pyrene", 22, 12, "193-39-5", "203578-33-0", "IcdP InP Indenopyrene"],
  ["Dibenzo[a,h]anthracene", 22, 14, "53-70-3", "13250-98-1", "DahA DBahA"],
  ["Benzo[ghi]perylene", 22, 12, "191-24-2", "93951-66-7", "BghiP"],
];

/** Isomers that elute with or near the sixteen, or whose labels serve as standards. */
const NEIGHBOURS: Entry[] = [
  ["Triphenylene", 18, 12, "217-59-4", "", ""],
  ["Benzo[j]fluoranthene", 20, 12, "205-82-3", "", "BjF"],
  ["Benzo[e]pyrene", 20, 12, "192-97-2", "", "BeP"],
  ["Perylene", 20, 12, "198-55-0", "1520-96-3", ""],
];

function toCompound([name, carbons, hydrogens, cas]: Entry): Compound {
  return { name, family: "pah", formula: { C: carbons, H: hydrogens, Cl: 0, O: 0 }, native: name, cas };
}

/** Evens out what differs between languages and habits: benz or benzo, ph or f, th or t, the final e. */
function spellingKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "")
    .replace("benzo", "benz")
    .replace(/ph/g, "f")
    .replace(/([ct])h/g, "$1")
    .replace(/ee?n[eo]?$/, "en");
}

const ENTRIES = [...SIXTEEN, ...NEIGHBOURS];
const BY_SPELLING = new Map(
  ENTRIES.flatMap((entry) =>
    [entry[0], ...entry[5].split(" ")].filter(Boolean).map((name) => [spellingKey(name), toCompound(entry)] as const),
  ),
);

export function pahNamed(name: string): Compound | undefined {
  return BY_SPELLING.get(spellingKey(name));
}

/** The 16 PAH of ISO 28540, in order of elution. */
export const PAH: readonly Compound[] = SIXTEEN.map(toCompound);

/** Every PAH that is known here, native and fully deuterated. */
export const KNOWN_PAH: readonly Compound[] = ENTRIES.flatMap((entry) => {
  const native = toCompound(entry);
  return [native, { ...withLabel(native, `d${native.formula.H}`), ...(entry[4] && { cas: entry[4] }) }];
});
