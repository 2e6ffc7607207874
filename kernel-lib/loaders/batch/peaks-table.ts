import { InputError } from "../../input-error";
import type { Peak } from "../../quantification/batch";
import { reasonIn } from "../../quantification/sequence/decisions";
import { compoundNamer } from "../cells/analyte";
import { meansNoValue } from "../cells/number-text";
import type { Grid } from "../grid/grid";
import { quote, type Reading, type Where } from "../reading";
import { readDetails } from "../tables/details";
import { findTable, type Layout } from "../tables/find-table";
import { keyOf, synonyms } from "../tables/header";
import type { Table } from "../tables/table";
import { COMPOUND, INJECTION, SAMPLE } from "../tables/vocabulary";

/** The numbers of a peak besides its area: the header that Tracebook writes, other usual ones, and the unit kept. */
export const PEAK_NUMBERS = {
  mz: { header: "mz", others: "mass, quant mass, quan mass, quant ion" },
  height: { header: "height", others: "peak height, höhe" },
  rt: { header: "rt (min)", others: "rt, retention time, ret time, actual rt, tr, retentionszeit", unit: "min" },
  sn: { header: "sn", others: "snr, signal to noise, signal noise, s n ratio" },
  noise: { header: "noise", others: "rauschen" },
  width: { header: "width (s)", others: "width, fwhm, peak width", unit: "s" },
  points: { header: "points", others: "data points" },
  valley: { header: "valley (%)", others: "valley" },
  valleyOfTaller: { header: "valley of taller (%)", others: "valley of taller" },
  resolution: { header: "resolution", others: "rs" },
  ionRatio: { header: "ion ratio", others: "isotope ratio, ion abundance ratio, ionenverhältnis" },
  vendorConcentration: {
    header: "vendor concentration",
    others: "calculated concentration, calculated amt, final conc",
  },
  vendorRecovery: { header: "vendor recovery (%)", others: "vendor recovery" },
} satisfies Partial<Record<keyof Peak, { header: string; others: string; unit?: string }>>;

type NumberField = keyof typeof PEAK_NUMBERS;
type Field = "injection" | "compound" | "area" | "ion" | "manual" | "saturated" | "doubt" | "exclude" | NumberField;
const NUMBER_FIELDS = Object.keys(PEAK_NUMBERS) as NumberField[];
const UNITS: Partial<Record<Field, string>> = { rt: PEAK_NUMBERS.rt.unit, width: PEAK_NUMBERS.width.unit };

export const PEAKS: Layout<Field> = {
  title: "a table of peaks",
  fields: {
    injection: [...INJECTION, ...SAMPLE],
    compound: [...COMPOUND, ...synonyms("name, peak name")],
    area: synonyms("area, peak area, response, resp, fläche, peakfläche, aire"),
    ion: synonyms("ion, ion type"),
    manual: synonyms("manual, manually integrated, manual integration, mi"),
    saturated: synonyms("saturated, saturation, overloaded"),
    doubt: synonyms("doubt"),
    exclude: synonyms("exclude, excluded, exclusion, exclusion reason"),
    ...(Object.fromEntries(
      Object.entries(PEAK_NUMBERS).map(([field, { header, others }]) => [field, synonyms(`${header},${others}`)]),
    ) as Record<NumberField, string[]>),
  },
  required: ["injection", "compound", "area"],
  names: ["injection", "compound"],
};

export interface PeaksTable {
  peaks: Peak[];
  /** Where each injection is first named. */
  places: Map<string, Where>;
}

/** A plain `peaks` table: one row for each ion of each compound in each injection. */
export function readPeaks(grid: Grid, reading: Reading): PeaksTable {
  const table = findTable(grid, PEAKS, reading);
  const rows = table.dataRows();
  settleIonColumn(table, rows[0]);
  const details = readDetails(table, rows);
  const numberFields = NUMBER_FIELDS.filter((field) => table.has(field));
  const nameOf = compoundNamer(reading);
  const places = new Map<string, Where>();

  const peaks = rows.map((row, index) => {
    const injection = table.requiredText(row, "injection");
    if (!places.has(injection)) places.set(injection, table.where(row, "injection"));
    const compound = nameOf(table.requiredText(row, "compound"), () => table.where(row, "compound"));
    const isOverloaded = SATURATED.test(table.text(row, "area"));
    const peak: Peak = { injection, compound, area: isOverloaded ? null : areaAt(table, row) };
    for (const field of numberFields) {
      const value =
        field === "sn" && isInfinite(table.text(row, field)) ? undefined : table.number(row, field, UNITS[field]);
      if (value !== undefined) peak[field] = value;
    }
    if (table.text(row, "ion")) peak.ion = ionAt(table, row);
    if (table.text(row, "manual")) peak.manual = answerAt(table, row, "manual", "was integrated by hand");
    if (isOverloaded || (table.text(row, "saturated") && answerAt(table, row, "saturated", "is saturated")))
      peak.saturated = true;
    if (table.text(row, "doubt")) peak.doubt = table.text(row, "doubt");
    if (reasonIn(table.text(row, "exclude"))) peak.exclude = table.text(row, "exclude");
    if (details[index]) peak.details = details[index];
    return peak;
  });
  return { peaks, places };
}

/** The S/N of a peak on a trace without noise. */
export function isInfinite(text: string): boolean {
  return /^(∞|inf(inity)?)$/i.test(text);
}

/** A column headed `ion` holds either the m/z or the words quantifier and qualifier. */
function settleIonColumn({ columns, grid }: Table<Field>, firstRow: number): void {
  if (columns.ion === undefined || /^(qua|conf|$)/i.test(String(grid.cell(firstRow, columns.ion)))) return;
  if (/^\d/.test(String(grid.cell(firstRow, columns.ion)))) columns.mz ??= columns.ion;
  delete columns.ion;
}

const SATURATED = /^(sat(\.|urated|uration)?|overload(ed)?|off[- ]?scale|gesättigt|übersteuert|saturé)$/i;

/** An empty area means that there is no peak, so that is no remedy for every text. */
function numberOrNothing(table: Table<Field>, row: number): number | null {
  try {
    return table.number(row, "area") ?? null;
  } catch (error) {
    if (!(error instanceof InputError) || /\d/.test(table.text(row, "area"))) throw error;
    const remedy =
      'Enter the area, or "saturated". Leave it empty only if there is no peak; give any other trouble under "exclude".';
    throw new InputError({ ...error, remedy });
  }
}

function areaAt(table: Table<Field>, row: number): number | null {
  const area = numberOrNothing(table, row);
  if (area === null && meansNoValue(table.text(row, "area"))) {
    const message = `The area ${quote(table.text(row, "area"))} was read as not found. If it was not looked for, remove the row.`;
    table.reading.guessed(table.where(row, "area"), message);
  }
  if (area === null || area >= 0) return area;
  const remedy = "Check the integration. For a peak that was not found, leave the area empty.";
  throw new InputError({ ...table.where(row, "area"), problem: `The area ${area} is negative.`, remedy });
}

function ionAt(table: Table<Field>, row: number): Peak["ion"] {
  const text = table.text(row, "ion");
  if (/^quan/i.test(text)) return "quantifier";
  if (/^(qual|conf)/i.test(text)) return "qualifier";
  const remedy = 'Write quantifier or qualifier here, and the mass in a column "mz".';
  throw new InputError({ ...table.where(row, "ion"), problem: `${quote(text)} is not a kind of ion.`, remedy });
}

/** Yes or no, as spreadsheets write them in the usual languages. */
export function truthOf(text: string): boolean | undefined {
  const key = keyOf(text);
  if (/^(true|yes|y|t|1|x|m|wahr|ja|vrai|oui|waar|vero|verdadero)$/.test(key)) return true;
  return /^(false|no|n|f|0|falsch|nein|faux|non|onwaar|falso)$/.test(key) ? false : undefined;
}

function answerAt(table: Table<Field>, row: number, field: Field, question: string): boolean {
  const text = table.text(row, field);
  const truth = truthOf(text);
  if (truth !== undefined) return truth;
  const problem = `${quote(text)} does not say whether the peak ${question}.`;
  throw new InputError({ ...table.where(row, field), problem, remedy: "Write yes or no." });
}
