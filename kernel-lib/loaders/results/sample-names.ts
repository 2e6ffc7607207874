/** Names the samples of a wide table from the lines that describe them. */
import { isUnit, splitUnit, unitOf } from "../cells/unit-text";
import { filledTexts, labelAt, range, textAt, where, type Grid } from "../grid/grid";
import { quote, quoteList, type Reading } from "../reading";
import { keyOf, readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { namesWithRole, roleOf } from "./roles";
import type { Line, WideView } from "./wide-lines";

/** A line about the samples, with its text for each of them. */
export interface Description {
  row: number;
  title: string;
  texts: string[];
}

const SAMPLE_TITLE = /(sample|probe|monster|lab)\w*[\s_.-]*(id|n[ro]|num|name|code|ref|#)/i;
const CODE_TITLE = /(?<![a-z])(id|nr|no|number|code|name)(?![a-z])/i;
const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d|^\d\d?[./]\d\d?[./]\d{2,4}/.test(text);

export function describeSamples({ view, labelColumn }: WideView, lines: Line[], columns: number[]): Description[] {
  return lines.flatMap(({ row, text, isHeading }) => {
    if (isHeading) return [];
    const texts = columns.map((column, index) => {
      const own = labelAt(view, row, column);
      if (view.transposed) return own;
      // A name may stand over the sample's column of signs or flags, to the left of its numbers.
      const start = index === 0 ? column - 1 : columns[index - 1] + 1;
      const left = own || column - 1 < start || column - 1 <= labelColumn ? "" : labelAt(view, row, column - 1);
      const isOwnColumn =
        left !== "" && range(row + 1, row + 60).every((other) => !/^\d+[.,]\d/.test(textAt(view, other, column - 1)));
      return nameIn(
        own || (isOwnColumn && index > 0 ? left : isOwnColumn && !roleOf(left) && text !== "" ? left : ""),
        text,
      );
    });
    const beside = range(0, Math.min(columns[0], 30)).map((column) => textAt(view, row, column));
    const title = text || (view.transposed ? "" : (beside.findLast((cell) => cell !== "" && !roleOf(cell)) ?? ""));
    return texts.some(Boolean)
      ? [{ row, title, texts: texts.map((cell) => (cell === title && !text ? "" : cell)) }]
      : [];
  });
}

/** The part of a header that names a sample: not `Result`, not the unit, and not a title merged across the table. */
function nameIn(header: string, lineLabel: string): string {
  const { rest } = splitUnit(header);
  if (header === lineLabel || roleOf(rest) === "value" || (isUnit(unitOf(header)) && /[/%]|^pp/.test(header)))
    return "";
  const named =
    /[\s_](result|value|conc\w*)\.?$/i.test(rest) && namesWithRole(rest).find(({ role }) => role === "value");
  return named ? named.name : rest === header.replace(/\s+/g, " ") ? header : rest;
}

/**
 * The name of each sample, from the line that is most likely to hold it. Where that line repeats a name, other lines
 * are added until the samples differ.
 */
export function nameSamples(view: Grid, descriptions: Description[], columns: number[], reading: Reading): string[] {
  const wanted = reading.options.columns?.sample?.split("+") ?? [];
  const named = wanted.flatMap((title) => descriptions.find((line) => keyOf(line.title) === keyOf(title)) ?? []);
  const base = named[0] ?? mostLikely(descriptions);
  const isPlain = named.length > 0 || !base || rankOf(base) >= 2;
  if (columns.length === 1 && !(base && isPlain))
    return [onlySample(view) ?? base?.texts[0] ?? fallbackName(view, reading)];
  if (!isPlain)
    reading.guessed(
      where(view, base.row),
      `The samples were named after ${quote(base.title || base.texts.join(" "))}.`,
    );

  let previous = "";
  const names = columns.map((column, index) => {
    const isUnderGroup = !view.transposed && descriptions.some(({ texts }) => texts[index] !== "");
    const text = (previous = base?.texts[index] || (isUnderGroup ? previous : ""));
    const name = !isPlain && base.title && /^\d+$/.test(text) ? `${base.title} ${text}` : text;
    return name === ""
      ? unnamed(view, column, reading)
      : [name, ...named.slice(1).map(({ texts }) => texts[index])].filter(Boolean).join(", ");
  });
  const added = new Set<string>();
  for (const group of repeats(names, range(0, names.length))) tellApart(names, group, descriptions, added);
  if (added.size > 0) reading.guessed(where(view), `Samples of one name were told apart by ${quoteList([...added])}.`);
  for (const index of repeats(names, range(0, names.length)).flat()) {
    reading.guessed(where(view, undefined, columns[index]), "Samples of one name were told apart by their place.");
    names[index] = `${names[index]} (${shortPlace(view, columns[index])})`;
  }
  return names;
}

/** 3 for a line that says it names samples, 2 for the table's own header, 1 for some code, 0 for anything else. */
function rankOf({ title }: Description): number {
  const { key } = readHeader(title);
  if (SAMPLE.includes(key) || SAMPLE_TITLE.test(title)) return 3;
  if (COMPOUND.includes(key)) return 2;
  return CODE_TITLE.test(title) ? 1 : 0;
}

function mostLikely(descriptions: Description[]): Description | undefined {
  const scored = descriptions.map((line) => {
    const distinct = new Set(line.texts.filter(Boolean)).size;
    const isFigures = line.texts.slice(0, 100).some((text) => isDate(text) || /^-?\d+[.,]\d+$/.test(text));
    const isCounter = line.texts.every(
      (text, index) => Number(text) === Number(line.texts[0]) + index && Number(line.texts[0]) <= 1,
    );
    const preference = SAMPLE.includes(readHeader(line.title).key)
      ? SAMPLE.indexOf(readHeader(line.title).key)
      : SAMPLE.length;
    const rank = rankOf(line);
    return {
      line,
      rank: isCounter && rank === 1 && /^\W*(n[or]|number)\W*$/i.test(line.title) ? -1 : rank,
      score: isFigures ? 0 : distinct - Number(isCounter) / 2,
      preference,
    };
  });
  return scored.sort((a, b) => b.rank - a.rank || b.score - a.score || a.preference - b.preference)[0]?.line;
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
  const power = ({ texts }: Description): number => {
    const distinct = new Set(group.map((index) => texts[index]));
    if (distinct.size < 2 || distinct.has("")) return 0;
    // Words make better names than dates, and dates better ones than figures.
    const [example] = distinct;
    return 1 + distinct.size / (group.length + 1) + (isDate(example) ? 1 : /^-?\d+[.,]\d+$/.test(example) ? 0 : 2);
  };
  const [best] = descriptions.map((line) => ({ line, power: power(line) })).sort((a, b) => b.power - a.power);
  if (!best || best.power === 0) return;
  added.add(best.line.title || best.line.texts[group[0]]);
  for (const index of group) names[index] = `${names[index]}, ${best.line.texts[index]}`;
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

function fallbackName(view: Grid, reading: Reading): string {
  const name =
    view.sheet && !/^(sheet|tabelle|feuil|blad|hoja) ?\d*$/i.test(view.sheet)
      ? view.sheet
      : view.file.replace(/\.\w+$/, "");
  reading.guessed(where(view), `The table names no sample, so it was called ${quote(name)}.`);
  return name;
}

function unnamed(view: Grid, column: number, reading: Reading): string {
  reading.guessed(where(view, undefined, column), "Results without a sample's name were named after their place.");
  return shortPlace(view, column);
}

function shortPlace(view: Grid, column: number): string {
  return where({ ...view, sheet: undefined }, undefined, column).place ?? "";
}
