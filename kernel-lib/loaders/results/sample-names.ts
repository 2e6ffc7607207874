/** Names the samples of a wide table from the lines that describe them. */
import { filledTexts, range, where, type Grid } from "../grid/grid";
import { quote, quoteList, type Reading } from "../reading";
import { keyOf, readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { roleOf } from "./roles";
import type { Description } from "./sample-descriptions";

/** How surely a line's title says that it names the samples. */
const RANK = { sample: 3, header: 2, code: 1, none: 0 };
const SAMPLE_TITLE = /(sample|probe|monster|lab)\w*[\s_.-]*(id|n[ro]|num|name|code|ref|#)/i;
const CODE_TITLE = /(?<![a-z])(id|code|name)(?![a-z])|[a-z].*\b(nr|no|number)\b/i;
/** The titles of what is said about a sample or its analysis, and is neither a result nor a flag. */
export const DESCRIPTION =
  /\b(?:sex|gender|age|length|depth|lat(?:itude)?|long?(?:itude)?|year|month|day|dat(?:e|um)|time|site|station|location|country|state|region|species|tissue|matri?x|id|n[or]?|number|name|batch|rep(?:licate)?|group|class|type|method|analyst|dilution|factor)\b(?!.*\b(?:comments?|remarks?|notes?|flag|qual\w*)\b)/i;
const TEXTS_SNIFFED = 100;

const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d|^\d\d?[./]\d\d?[./]\d{2,4}/.test(text);
const isFigure = (text: string): boolean => /^-?\d+[.,]\d+$/.test(text);

/**
 * The name of each sample, from the line that is most likely to hold it. Where that line repeats a name, other lines
 * are added until the samples differ.
 */
export function nameSamples(view: Grid, descriptions: Description[], columns: number[], reading: Reading): string[] {
  const wanted = reading.options.columns?.sample?.split("+").map(keyOf) ?? [];
  const named = wanted.flatMap((key) => descriptions.find(({ title }) => keyOf(title) === key) ?? []);
  const [base = mostLikely(descriptions), ...further] = named;
  const isGuess = base !== undefined && named.length === 0 && rankOf(base) < RANK.header;
  if (columns.length === 1 && (!base || isGuess)) {
    return [onlySample(view) ?? base?.texts[0] ?? nameOfTable(view, reading)];
  }
  if (isGuess && descriptions.length > 1) {
    reading.guessed(
      where(view, base.line.row),
      `The samples were named after ${quote(base.title || base.texts.join(" "))}.`,
    );
  }

  let previous = "";
  const names = columns.map((column, index) => {
    // A header that spans several columns is written in the first of them only.
    const isSpanned = !view.transposed && descriptions.some(({ texts }) => texts[index] !== "");
    const text = (previous = base?.texts[index] || (isSpanned ? previous : ""));
    if (text === "")
      return nameOfPlace(view, column, reading, "Results without a sample's name were named after their place.");
    const needsTitle = isGuess && base.title !== "" && descriptions.length > 1 && /^[1-9]\d{0,2}$/.test(text);
    const name = needsTitle ? `${base.title} ${text}` : text;
    return further.length === 0 ? name : [name, ...further.map(({ texts }) => texts[index])].filter(Boolean).join(", ");
  });

  const added = new Set<string>();
  for (const group of repeats(names, range(0, names.length))) tellApart(names, group, descriptions, added);
  if (added.size > 0) reading.guessed(where(view), `Samples of one name were told apart by ${quoteList([...added])}.`);
  for (const index of repeats(names, range(0, names.length)).flat()) {
    names[index] +=
      ` (${nameOfPlace(view, columns[index], reading, "Samples of one name were told apart by their place.")})`;
  }
  return names;
}

function rankOf(description: Description): number {
  const { key, text: title } = readHeader(description.title);
  if (SAMPLE.includes(key) || SAMPLE_TITLE.test(title)) return RANK.sample;
  if (COMPOUND.includes(key)) return RANK.header;
  return CODE_TITLE.test(title) ? RANK.code : RANK.none;
}

/** By its title; among equals the one with the most different names, then the most usual title. */
function mostLikely(descriptions: Description[]): Description | undefined {
  if (descriptions.length < 2) return descriptions[0];
  const scored = descriptions.map((description) => {
    const start = description.texts.slice(0, TEXTS_SNIFFED);
    const isCounter = start.length > 1 && start.every((text, index) => [`${index}`, `${index + 1}`].includes(text));
    const holdsNames = !start.some((text) => isDate(text) || isFigure(text));
    const variety = holdsNames ? new Set(description.texts.filter(Boolean)).size - Number(isCounter) / 2 : 0;
    const usualness = SAMPLE.indexOf(readHeader(description.title).key);
    return { description, rank: rankOf(description), variety, order: usualness < 0 ? SAMPLE.length : usualness };
  });
  return scored.sort((a, b) => b.rank - a.rank || b.variety - a.variety || a.order - b.order)[0].description;
}

/** The groups of samples that share a name. */
function repeats(names: string[], indices: number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const index of indices) {
    const group = groups.get(names[index]);
    if (group) group.push(index);
    else groups.set(names[index], [index]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

function tellApart(names: string[], group: number[], descriptions: Description[], added: Set<string>): void {
  const candidates = descriptions
    .map((description) => ({ ...description, distinct: new Set(group.map((index) => description.texts[index])) }))
    .filter(({ distinct }) => distinct.size > 1 && !distinct.has(""));
  // Words make better names than dates, and dates better ones than figures.
  const plainness = ({ texts }: Description): number =>
    isDate(texts[group[0]]) ? 1 : isFigure(texts[group[0]]) ? 0 : 2;
  const [best] = candidates.sort((a, b) => plainness(b) - plainness(a) || b.distinct.size - a.distinct.size);
  if (!best) return;
  added.add(best.title || best.texts[group[0]]);
  for (const index of group) names[index] += `, ${best.texts[index]}`;
  for (const rest of repeats(names, group)) tellApart(names, rest, descriptions, added);
}

/** The one sample of a certificate: `Sample ID: A-17`, in one cell or in two. */
function onlySample(view: Grid): string | undefined {
  for (const row of view.transposed ? [] : range(0, Math.min(view.height, 30))) {
    const texts = filledTexts(view, row);
    for (const [index, text] of texts.entries()) {
      const [title, ...rest] = text.split(":");
      const name = rest.join(":").trim() || texts[index + 1];
      if (name && SAMPLE.includes(keyOf(title)) && !roleOf(name) && !COMPOUND.includes(keyOf(name))) return name;
    }
  }
  return undefined;
}

function nameOfTable(view: Grid, reading: Reading): string {
  const isSheetNamed = view.sheet !== undefined && !/^(sheet|tabelle|feuil|blad|hoja) ?\d*$/i.test(view.sheet);
  const name = isSheetNamed ? String(view.sheet) : view.file.replace(/\.\w+$/, "");
  reading.guessed(where(view), `The table names no sample, so it was called ${quote(name)}.`);
  return name;
}

function nameOfPlace(view: Grid, column: number, reading: Reading, why: string): string {
  reading.guessed(where(view, undefined, column), why);
  return where({ ...view, sheet: undefined }, undefined, column).place ?? "";
}
