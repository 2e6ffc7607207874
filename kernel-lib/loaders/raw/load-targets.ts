import type { Target } from "../../chromatography/target";
import { InputError } from "../../input-error";
import type { Source } from "../../quantification/batch";
import { NumberReader } from "../cells/numbers";
import { isEmptyRow, range, rowTexts, textAt, where } from "../grid/grid";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import type { ReadOptions } from "../options";
import { quote, Reading } from "../reading";
import { secondsPer } from "./raw-content";

/** Headers in lower case, without unit, spaces or marks. */
const FIELDS = new Map<string, keyof Target | "qualifier">([
  ["compound", "compound"],
  ["analyte", "compound"],
  ["name", "compound"],
  ["mz", "mz"],
  ["quantifier", "mz"],
  ["qualifier", "qualifier"],
  ["qualifiers", "qualifier"],
  ["rt", "rt"],
  ["retentiontime", "rt"],
  ["from", "from"],
  ["start", "from"],
  ["to", "to"],
  ["end", "to"],
  ["window", "window"],
  ["ppm", "ppm"],
  ["precursor", "precursorMz"],
  ["precursormz", "precursorMz"],
  ["reference", "reference"],
  ["injection", "injection"],
  ["baselinestart", "baselineStart"],
  ["baselineend", "baselineEnd"],
  ["reason", "reason"],
  ["toconfirm", "toConfirm"],
]);
const TEXTS = new Set(["compound", "reference", "injection", "reason", "toConfirm"]);
/** The seconds in each time field's own unit, which also holds where the header states none. */
const OWN_UNIT = new Map([
  ["rt", 60],
  ["from", 60],
  ["to", 60],
  ["window", 1],
]);

/**
 * Reads a `targets` table: `compound`, and `rt (min)` or `from (min)` and `to (min)`; optionally `mz`, `window (s)`,
 * `ppm`, `precursor`, `reference`, and for manual limits `injection`, `baseline start`, `baseline end` and `reason`.
 */
export function loadTargets(source: TableSource, options: ReadOptions = {}): Target[] {
  return readTargets(source, new Reading(options)).targets;
}

export function readTargets(source: TableSource, reading: Reading): { targets: Target[]; sources: Source[] } {
  const opened = openTable(source, reading, "the targets");
  const grid = opened.grids.find(({ sheet }) => sheet?.toLowerCase() === "targets") ?? opened.grids[0];
  const headers = grid ? rowTexts(grid, 0) : [];
  const fields = headers.map((header) => FIELDS.get(header.toLowerCase().replace(/[([].*|[^a-z]/g, "")));
  if (!fields.includes("compound")) {
    const remedy = 'Begin the table with the headers "compound" and "rt (min)".';
    throw new InputError({ file: opened.name, problem: 'The targets have no column "compound".', remedy });
  }
  const factors = headers.map((header, column) => {
    const refuse = (problem: string, remedy: string): never => {
      throw new InputError({ ...where(grid, 0, column), problem, remedy });
    };
    const field = fields[column];
    if (!field && header) reading.skipped(where(grid, 0, column), `The column ${quote(header)} is not used.`);
    if (field && field !== "qualifier" && fields.indexOf(field) < column) {
      refuse(`${quote(header)} repeats the column ${quote(headers[fields.indexOf(field)])}.`, "Keep one of them.");
    }
    const own = OWN_UNIT.get(field ?? "");
    const unit = /[([](.*)/.exec(header)?.[1];
    if (!own || unit === undefined) return 1;
    return (secondsPer(unit) ?? refuse(`${quote(header)} has no unit of time.`, "Write (min) or (s).")) / own;
  });

  const numbers = new NumberReader(grid, reading, (row, column) => row > 0 && !TEXTS.has(fields[column] ?? "reason"));
  const targets = range(1, grid.height)
    .filter((row) => !isEmptyRow(grid, row))
    .map((row) => {
      const target: Record<string, unknown> = {};
      const masses = { mz: [] as number[], qualifier: [] as number[] };
      fields.forEach((field, column) => {
        const text = textAt(grid, row, column);
        const refuse = (problem: string, remedy: string): never => {
          throw new InputError({ ...where(grid, row, column, headers[column]), problem, remedy });
        };
        const checked = (value: number): number =>
          Number.isFinite(value)
            ? value
            : refuse(`${quote(text)} is not a number.`, "Correct it. Part several ions by spaces.");
        // No time or mass is written with a thousands separator, so 14.250 and 14,250 need no other number to settle them.
        const decimal = (part: string): number =>
          checked(/^\d+([.,]\d+)?$/.test(part) ? Number(part.replace(",", ".")) : NaN);
        if (field === "compound" && text === "") refuse("The compound is missing.", "Name it in every row.");
        if (!field || text === "") return;
        if (TEXTS.has(field)) target[field] = text;
        else if (field === "mz" || field === "qualifier")
          masses[field].push(...text.split(/[\s;/]+|,\s+/).map(decimal));
        else if (field.startsWith("baseline"))
          target[field] = checked(numbers.read(grid.cell(row, column), row, column));
        else target[field] = decimal(text) * factors[column];
      });
      const ions = [...masses.mz, ...masses.qualifier];
      return { ...target, ...(ions.length > 0 && { mz: ions.length === 1 ? ions[0] : ions }) } as unknown as Target;
    });
  return { targets, sources: sourcesOf(opened, "targets") };
}
