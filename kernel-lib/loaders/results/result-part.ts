import { InputError } from "../../input-error";
import type { Measurement } from "../../quantification/measurement";
import { noteNearMiss } from "../cells/analyte";
import type { NumberReader } from "../cells/numbers";
import { labelAt, where, type Grid } from "../grid/grid";
import { checkLimit, limitOf } from "../limits";
import { howToNameColumn } from "../options";
import { quote, quoteList, type Reading } from "../reading";
import type { Label } from "./labels";
import { MeasurementReader, type Companions } from "./measurement-reader";
import type { ResultSample, ResultTable, StatedTotal } from "./result-table";
import { isResult } from "./result-text";
import { describeTotal } from "./stated-totals";
import { unitFromText } from "./unit-from-text";

export interface PartSample extends ResultSample {
  /** By the index of an analyte, whether the sample has a result for it. */
  has: boolean[];
}

/** A label as one table uses it. Spellings of one analyte share an index. */
export interface IndexedLabel extends Label {
  index: number;
}

const MOST_RESULTS = limitOf("records");
const LOW_VALUES = {
  belowLimit: "A value below its limit has no flag that marks it a non-detect, so it counts as measured.",
  zero: "A zero counts as measured. If it means a non-detect, upper bounds are too low: write <limit instead.",
  negative: "A negative number is no concentration, and was kept as it stands. For a non-detect write <limit.",
};

/** The results of one table, of which a workbook or even a sheet may hold several. */
export class ResultPart {
  readonly results: Measurement[] = [];
  readonly statedTotals: StatedTotal[] = [];
  readonly samples = new Map<string, PartSample>();
  /** The index of each analyte. */
  readonly analytes = new Map<string, number>();
  readonly measurements: MeasurementReader;
  simulated = false;
  private readonly totals = new Map<string, ReturnType<typeof describeTotal>>();
  private readonly qualifiers = new Set<string>();
  private readonly units = new Set<string>();
  private lastUnit = "";
  private defaultUnit: string | undefined;

  /** @param title tells this table from the others of its file */
  constructor(
    readonly format: ResultTable["format"],
    readonly title: string,
    private readonly grid: Grid,
    private readonly numbers: NumberReader,
    private readonly reading: Reading,
  ) {
    this.measurements = new MeasurementReader(grid, numbers, reading);
  }

  sample(sample: string, row?: number, column?: number): PartSample {
    let found = this.samples.get(sample);
    if (!found)
      this.samples.set(sample, (found = { sample, place: where(this.grid, row, column).place ?? "", has: [] }));
    return found;
  }

  /** Registers a label where it first stands, and notes what will become of it. */
  label(label: Label, row: number, column: number): IndexedLabel {
    const place = where(this.grid, row, column);
    if (label.kind === "standard") this.reading.skipped(place, "A labelled standard is no analyte and was not read.");
    if (label.kind === "unknown") noteNearMiss(label.name, place, this.reading);
    if (!this.analytes.has(label.name)) this.analytes.set(label.name, this.analytes.size);
    return { ...label, index: this.analytes.get(label.name) ?? 0 };
  }

  /** Reads the cell at which a sample meets a label. Returns whether it held anything. */
  add(
    sample: PartSample,
    label: IndexedLabel,
    statedUnit: string,
    row: number,
    column: number,
    companions?: Companions,
  ): boolean {
    if (label.kind !== "known" && !this.isWorthReading(sample, label, statedUnit, row, column)) return true;
    const measurement = this.measurements.read(sample.sample, label.name, statedUnit, row, column, companions);
    if (!measurement) return false;
    if (label.kind === "total") {
      if (!this.totals.has(label.name)) this.totals.set(label.name, describeTotal(label.name));
      const { analyte: name, ...figures } = measurement;
      figures.unit ||= this.defaultUnit ?? "";
      this.statedTotals.push({ ...figures, name, ...this.totals.get(name) });
    } else if (!sample.has[label.index]) {
      sample.has[label.index] = true;
      measurement.unit ||= this.defaultUnit ??= unitFromText(this.grid, this.reading);
      if (this.results.push(measurement) > MOST_RESULTS) checkLimit("records", this.results.length, this.grid.file);
      this.watch(measurement, row, column);
    } else if (label.kind === "known") {
      throw this.secondResult(measurement, row, column);
    } else {
      this.reading.skipped(where(this.grid, row, column), `A second result for ${quote(label.name)} was not read.`);
    }
    return true;
  }

  /** Keeps a cell as something that the table says about a sample. */
  describe(sample: PartSample, name: string, unit: string, row: number, column: number): void {
    const text = labelAt(this.grid, row, column);
    if (text === "" || name === "__proto__") return;
    const value = unit ? this.numbers.read(this.grid.cell(row, column), row, column) : NaN;
    (sample.details ??= {})[name] ??= Number.isNaN(value) ? text : { value, unit };
  }

  /** Notes what may make a sum of these results wrong without being wrong in itself. */
  noteDoubts(): void {
    const { file } = this.grid;
    for (const unit of [...this.units].filter((unit) => /TEQ?\b/.test(unit))) {
      const message = `Congeners are in ${quote(unit)}. If they are already multiplied by their factors, a TEQ of them is wrong.`;
      this.reading.guessed({ file }, message);
    }
    if (this.qualifiers.size === 0) return;
    const flags = quoteList([...this.qualifiers]);
    this.reading.guessed({ file }, `Results flagged ${flags} keep their flag and count as they stand.`);
  }

  private watch({ state, value, limit, unit, qualifiers }: Measurement, row: number, column: number): void {
    if (unit !== this.lastUnit) this.units.add((this.lastUnit = unit));
    if (state !== "quantified" || value === null) return;
    if (qualifiers) for (const qualifier of qualifiers) this.qualifiers.add(qualifier);
    if (value > 0 && (limit === null || value >= limit)) return;
    const doubt = value > 0 ? LOW_VALUES.belowLimit : value === 0 ? LOW_VALUES.zero : LOW_VALUES.negative;
    this.reading.guessed(where(this.grid, row, column), doubt);
  }

  /** A known analyte must have a readable result. Whatever else shares its table need not. */
  private isWorthReading(sample: PartSample, label: Label, unit: string, row: number, column: number): boolean {
    if (label.kind === "standard") return false;
    if (label.kind === "property") {
      this.describe(sample, label.name, label.unit || unit, row, column);
      return false;
    }
    const cell = this.grid.cell(row, column);
    if (cell === "" || isResult(cell)) return true;
    this.reading.skipped(where(this.grid, row, column), `${quote(label.name)} has text in place of a result.`);
    return false;
  }

  private secondResult({ sample, analyte }: Measurement, row: number, column: number): InputError {
    const remedy =
      this.format === "long"
        ? 'Remove one, or name the columns that tell the samples apart: columns: { sample: "Sample+Date" } (--column sample="Sample+Date").'
        : `Remove one. If the table has a row for each result, it needs the columns sample, analyte and value: for each, ${howToNameColumn("sample")}.`;
    const problem = `The sample ${quote(sample)} has a second result for ${analyte}.`;
    return new InputError({ ...where(this.grid, row, column), problem, remedy });
  }
}
