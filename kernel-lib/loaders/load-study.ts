import { dirname } from "node:path";
import { normaliseUnit } from "../chemistry/units";
import { InputError } from "../input-error";
import type { Batch } from "../quantification/batch";
import { isReferenceType, type StudyData, type StudyRow, type StudyRowType } from "../validation/study-data";
import { injectionType } from "./batch/injection-type";
import { batchOfFile, loadBatch } from "./batch/load-batch";
import { compoundNamer } from "./cells/analyte";
import { unitOf } from "./cells/unit-text";
import { isSimulated, statsOf } from "./grid/open-file";
import { openTable, sourcesOf, type TableSource } from "./grid/open-table";
import type { ReadOptions } from "./options";
import { quote, Reading } from "./reading";
import { checkNamedColumns, findTable, hasTable, type Layout, missingColumns } from "./tables/find-table";
import { keyOf, synonyms } from "./tables/header";
import type { Table } from "./tables/table";
import { COMPOUND, UNIT } from "./tables/vocabulary";

type Field =
  | "analyte"
  | "type"
  | "day"
  | "nominal"
  | "response"
  | "standard"
  | "result"
  | "unit"
  | "exclude"
  | "matrix"
  | "material"
  | "participants"
  | Spread;
/** What a certificate or a proficiency test states beside its value. */
type Spread = "uncertainty" | "expanded" | "sd";

const STUDY: Layout<Field> = {
  title: "the table of a validation study",
  fields: {
    analyte: COMPOUND,
    type: synonyms("type, sample type, kind, typ, art"),
    day: synonyms("day, series, run, batch, date, tag, serie, datum"),
    nominal: synonyms(
      "nominal, nominal concentration, added, spike, spike level, expected, true value, soll, sollwert, concentration, conc, amount",
    ),
    response: synonyms("response, area ratio, response ratio, ratio, area, peak area, signal, fläche"),
    standard: synonyms("is area, istd area, internal standard area, istd response, is response, area is, area istd"),
    result: synonyms(
      "result, found, measured, calculated concentration, value, ergebnis, istwert, concentration, conc, amount",
    ),
    unit: UNIT,
    exclude: synonyms("exclude, excluded"),
    matrix: synonyms("matrix, sample matrix, probenmatrix"),
    material: synonyms("material, round"),
    uncertainty: synonyms("standard uncertainty, standard uncertainty %"),
    expanded: synonyms("expanded uncertainty, expanded uncertainty %"),
    sd: synonyms("proficiency sd, proficiency sd %"),
    participants: synonyms("participants, laboratories"),
  },
  required: ["analyte", "type", "day", "nominal"],
  names: ["analyte", "day", "exclude", "matrix", "material"],
};

/** The types that a batch does not have. */
const OWN_TYPES: [StudyRowType, string[]][] = [
  ["unspiked", synonyms("unspiked, unspiked sample, matrix, native")],
  ["proficiency", synonyms("proficiency, proficiency test, pt, ringversuch")],
  ["reference-material", synonyms("reference material, certified reference material, crm, referenzmaterial")],
];
const REFERENCE_FIELDS = ["material", "uncertainty", "expanded", "sd", "participants"];
const NOT_EXCLUDED = synonyms(", no, n, false, 0, nein");

/**
 * The data of a validation study: a table with the columns `analyte`, `type`, `day`, `nominal`, and `response` or
 * `result`, on one sheet or several; or a batch, as `loadBatch` reads it.
 * @example validationStudy(loadStudy("study.xlsx"))
 */
export function loadStudy(source: TableSource, options: ReadOptions = {}): StudyData | Batch {
  const data = readStudy(source, options);
  return Object.keys(options).length > 0 ? { ...data, readOptions: JSON.parse(JSON.stringify(options)) } : data;
}

function readStudy(source: TableSource, options: ReadOptions): StudyData | Batch {
  if (typeof source === "string" && statsOf(source).isDirectory()) return loadBatch(source, options);
  const reading = new Reading(options);
  const file = openTable(source, reading);
  const grids = file.grids.filter((grid) => hasTable(grid, STUDY, reading));
  if (grids.length === 0) {
    const isBatch = file.xml !== undefined || file.grids.some(({ sheet = "" }) => keyOf(sheet) === "injections");
    if (isBatch) return batchOfFile(file, reading);
    throw missingColumns(file.grids, STUDY, reading);
  }
  checkNamedColumns(grids, Object.keys(STUDY.fields), reading);
  for (const { sheet, height } of file.grids.filter((grid) => !grids.includes(grid))) {
    if (height > 0)
      reading.skipped({ file: file.name }, `The sheet ${quote(sheet ?? "")} lacks the columns of a study.`);
  }
  const rows = grids.flatMap((grid) => readRows(findTable(grid, STUDY, reading)));
  const simulated = typeof source === "string" && isSimulated(dirname(source));
  return {
    name: typeof source === "string" ? file.name.replace(/\.\w+$/, "") : "",
    ...(simulated && { simulated }),
    rows,
    sources: sourcesOf(file, "validation table"),
    notes: reading.notes(),
  };
}

function readRows(table: Table<Field>): StudyRow[] {
  if (!table.has("response") && !table.has("result")) {
    const problem = 'There is no column "response" or "result", so nothing was measured.';
    throw new InputError({ ...table.where(table.headerRow), problem, remedy: "Add one of them, or both." });
  }
  const nameOf = compoundNamer(table.reading);
  const rows = table.dataRows().flatMap((row): StudyRow[] => {
    const type = typeAt(table, row);
    if (!type) return [];
    const unit = unitAt(table, row);
    const exclude = table.text(row, "exclude");
    const matrix = table.text(row, "matrix");
    return [
      {
        analyte: nameOf(table.requiredText(row, "analyte"), () => table.where(row, "analyte")),
        type,
        day: dayAt(table, row),
        nominal: table.number(row, "nominal", unit) ?? null,
        response: responseAt(table, row, type),
        result: type === "calibration" ? null : measuredAt(table, row, "result", type, unit),
        unit,
        ...(matrix && { matrix }),
        ...(isReferenceType(type) && referenceAt(table, row, unit)),
        ...(!NOT_EXCLUDED.includes(keyOf(exclude)) && { exclude }),
        place: table.where(row).place,
      },
    ];
  });
  const idle = rows.some(({ type }) => isReferenceType(type)) ? [] : REFERENCE_FIELDS;
  const used = Object.entries(table.columns).flatMap(([field, column]) => (idle.includes(field) ? [] : column));
  table.headers.forEach(({ text }, column) => {
    if (text && !used.includes(column))
      table.reading.skipped({ file: table.grid.file }, `The column ${quote(text)} is not used.`);
  });
  return rows;
}

/** An expanded uncertainty is taken to have k = 2. */
function referenceAt(table: Table<Field>, row: number, unit: string): Partial<StudyRow> {
  const spread = (field: Spread): number | undefined => {
    const quantity = table.has(field) ? table.quantity(row, table.columns[field] as number) : undefined;
    const isPercent = quantity?.unit === "%" || table.headers[table.columns[field] ?? -1]?.key.endsWith("%");
    if (!quantity || !isPercent) return table.number(row, field, unit);
    return (quantity.value * (table.number(row, "nominal", unit) ?? 0)) / 100;
  };
  const expanded = spread("expanded");
  return {
    material: table.text(row, "material"),
    nominalUncertainty: spread("uncertainty") ?? (expanded === undefined ? null : expanded / 2),
    proficiencySd: spread("sd") ?? null,
    participants: table.number(row, "participants") ?? null,
  };
}

function typeAt(table: Table<Field>, row: number): StudyRowType | undefined {
  const text = table.requiredText(row, "type");
  const own = OWN_TYPES.find(([, spellings]) => spellings.includes(keyOf(text)));
  if (own) return own[0];
  const type = injectionType(text);
  if (type === "calibration" || type === "blank" || type === "spiked") return type;
  const remedy = "Use calibration, blank, spiked, unspiked, proficiency or reference material.";
  if (!type)
    throw new InputError({ ...table.where(row, "type"), problem: `${quote(text)} is not a type of row.`, remedy });
  table.reading.skipped(table.where(row, "type"), `Rows of the type ${quote(text)} play no part in a study. ${remedy}`);
  return undefined;
}

/** A time of day would make every injection a day of its own. */
function dayAt(table: Table<Field>, row: number): string {
  return table.requiredText(row, "day").replace(/(?<=\S)[T ]+\d{1,2}:\d\d.*$/, "");
}

function unitAt(table: Table<Field>, row: number): string {
  const stated = (["nominal", "result"] as const).map((field) => {
    const column = table.columns[field];
    return column === undefined ? "" : (table.quantity(row, column)?.unit ?? table.unit(field));
  });
  const unit = unitOf(table.text(row, "unit")) || stated[0] || stated[1] || table.reading.options.unit;
  if (unit) return normaliseUnit(unit);
  const remedy = 'Add a column "unit", or put it in the header: "nominal (µg/l)".';
  throw new InputError({ ...table.where(row, "nominal"), problem: "The concentrations have no unit.", remedy });
}

/** `null` for `ND` or an empty cell. */
function measuredAt(table: Table<Field>, row: number, field: Field, type: StudyRowType, unit?: string): number | null {
  const text = table.text(row, field);
  if (/^[<≤]/.test(text)) {
    throw new InputError({
      ...table.where(row, field),
      problem: `${quote(text)} hides the number from which this study works out the limits.`,
      remedy: "Enter the value as it was measured, however low, or ND if there was no peak.",
    });
  }
  if (
    type === "spiked" &&
    text === "" &&
    table.text(row, field === "result" ? "response" : "result") === "" &&
    table.has(field)
  ) {
    table.reading.guessed(
      table.where(row, field),
      'A spike without a value counts as not found. To leave it out, give a reason under "exclude".',
    );
  }
  return table.number(row, field, unit) ?? null;
}

function responseAt(table: Table<Field>, row: number, type: StudyRowType): number | null {
  const response = measuredAt(table, row, "response", type);
  const isRatio = /ratio/.test(table.headers[table.columns.response ?? -1]?.key ?? "");
  if (!response || !table.has("standard") || isRatio) return response;
  const standard = table.number(row, "standard");
  if (standard && standard > 0) return response / standard;
  if (!NOT_EXCLUDED.includes(keyOf(table.text(row, "exclude")))) return null;
  const remedy = 'Enter it, or give a reason under "exclude".';
  throw new InputError({ ...table.where(row, "standard"), problem: "The internal standard has no area.", remedy });
}
