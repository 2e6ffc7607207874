import { congenersLike } from "../../chemistry/congeners-like";
import type { Measurement } from "../../quantification/measurement";
import { noteNearMiss } from "../cells/analyte";
import { meansNoValue } from "../cells/number-text";
import type { NumberReader } from "../cells/numbers";
import { labelAt, where, type Grid } from "../grid/grid";
import { doubled } from "../grid/split-fields";
import { checkLimit, limitOf } from "../limits";
import { quote, quoteList, type Reading } from "../reading";
import { basisOf } from "./basis";
import { USE, type CellLedger } from "./cell-ledger";
import { joinCoElutions } from "./co-elutions";
import type { Companions } from "./companions";
import { doubt, unknownCongener } from "./doubts";
import type { Label } from "./labels";
import { MeasurementReader } from "./measurement-reader";
import { Reruns } from "./reruns";
import type { ResultSample, ResultTable, StatedTotal } from "./result-table";
import { isBracketed, isResult } from "./result-text";
import { SheetRemarks } from "./sheet-remarks";
import { doubtOfLabel, doubtUnseenNonDetects, doubtWeighted, ZERO_BESIDE_LIMIT } from "./table-doubts";
import { describeTotal } from "./stated-totals";
import { unitFromText } from "./unit-from-text";

export interface PartSample extends ResultSample {
  /** By the index of an analyte, where the sample's result for it is among the results. */
  has: (number | undefined)[];
}

/** A label as one table uses it. Spellings of one analyte share an index. */
export interface IndexedLabel extends Label {
  index: number;
  /** The congeners that a name which is not understood may stand for. */
  like?: string[];
  /** Holds for each of its results. */
  doubt?: string;
}

/** What became of a cell: the result it gave, or why it gave none. A `repeat` is for the caller to settle. */
export type Outcome = Measurement | "empty" | "other" | "repeat";

const MOST_RESULTS = limitOf("records");
const LOW_VALUES = {
  belowLimit: "A value below its limit has no flag that marks it a non-detect, so it counts as measured.",
  zero: "A zero counts as measured. If it means a non-detect, upper bounds are too low: write <limit instead.",
  negative: "A negative number is no concentration, and was kept as it stands. For a non-detect write <limit.",
};

/** The results of one table, of which a workbook or even a sheet may hold several. */
export class ResultPart {
  results: Measurement[] = [];
  /** The place of each result in the ledger. */
  places: Int32Array = new Int32Array(1024);
  /** The results whose basis the table states apart from their unit. */
  readonly bases: [Measurement, string][] = [];
  readonly statedTotals: StatedTotal[] = [];
  readonly samples = new Map<string, PartSample>();
  /** The index of each analyte. */
  readonly analytes = new Map<string, number>();
  readonly measurements: MeasurementReader;
  simulated = false;
  readonly reruns = new Reruns();
  private readonly likeCongeners: { result: Measurement; sample: PartSample; like: string[] }[] = [];
  private readonly remarks: SheetRemarks;
  private hasCoElutions = false;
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
    readonly ledger: CellLedger,
    private readonly reading: Reading,
  ) {
    this.remarks = new SheetRemarks(grid);
    this.measurements = new MeasurementReader(grid, numbers, ledger, this.remarks, reading);
  }

  sample(sample: string, row?: number, column?: number): PartSample {
    let found = this.samples.get(sample);
    if (!found)
      this.samples.set(
        sample,
        (found = { sample, place: where(this.grid, row, column).place ?? "", has: new Array(this.analytes.size) }),
      );
    return found;
  }

  /** Registers a label where it first stands, and notes what will become of it. */
  label(label: Label, row: number, column: number): IndexedLabel {
    const place = where(this.grid, row, column);
    if (label.kind === "standard") this.reading.skipped(place, "A labelled standard is no analyte and was not read.");
    if (label.kind === "unknown") noteNearMiss(label.name, place, this.reading);
    if (!this.analytes.has(label.name)) this.analytes.set(label.name, this.analytes.size);
    const { kind, name, unit } = label;
    const like = kind === "unknown" ? congenersLike(name) : [];
    const doubt = kind === "known" ? doubtOfLabel(label, this.grid, row, column, this.remarks) : undefined;
    return { kind, name, unit, index: this.analytes.get(name) ?? 0, like: like.length > 0 ? like : undefined, doubt };
  }

  /** Reads the cell at which a sample meets a label. */
  add(
    sample: PartSample,
    label: IndexedLabel,
    statedUnit: string,
    row: number,
    column: number,
    companions?: Companions,
  ): Outcome {
    if (label.kind !== "known" && !this.isWorthReading(sample, label, statedUnit, row, column)) return "other";
    const result = this.measurements.read(sample.sample, label.name, statedUnit, row, column, companions);
    if (!result) return "empty";
    if (label.kind === "total") {
      if (!this.totals.has(label.name)) this.totals.set(label.name, describeTotal(label.name));
      const { analyte: name, ...figures } = result;
      figures.unit ||= this.defaultUnit ?? "";
      this.statedTotals.push({ ...figures, name, ...this.totals.get(name) });
      this.ledger.use(row, column, USE.total);
      return "other";
    }
    result.unit ||= this.defaultUnit ??= unitFromText(this.grid, this.reading);
    const index = sample.has[label.index] ?? this.results.length;
    if (index < this.results.length) {
      const kept = this.reruns.choose(
        this.results[index],
        result,
        Math.floor(this.places[index] / this.grid.width),
        row,
      );
      if (!kept) return "repeat";
      this.ledger.set(kept === result ? this.places[index] : this.ledger.placeOf(row, column), USE["left out"]);
      const message = `Of several results for ${label.name}, a rerun or a co-elution, one was kept.`;
      this.reading.guessed(where(this.grid, row, column), message);
      if (kept !== result) return "other";
    }
    if (index >= MOST_RESULTS) checkLimit("records", index + 1, this.grid.file);
    if (index === this.places.length) this.places = doubled(this.places);
    sample.has[label.index] = index;
    this.results[index] = result;
    this.places[index] = this.ledger.placeOf(row, column);
    this.ledger.use(row, column, USE.result);
    if (label.like) this.likeCongeners.push({ result, sample, like: label.like });
    if (label.doubt) doubt(result, label.doubt);
    const remark = this.grid.doubt?.(row, column);
    if (remark) doubt(result, remark);
    if (companions?.basis) this.addBasis(result, companions.basis.row ?? row, companions.basis.column ?? column);
    this.watch(result, row, column);
    return result;
  }

  private addBasis(result: Measurement, row: number, column: number): void {
    const text = labelAt(this.grid, row, column);
    this.ledger.offer(row, column, USE.unit);
    if (text !== "" && !meansNoValue(text)) this.bases.push([result, basisOf(text)]);
  }

  /** Counts each co-elution once. The results no longer go with their places after this. */
  joinCoElutions(): void {
    const repeats = this.hasCoElutions ? joinCoElutions(this.results) : undefined;
    if (!repeats?.size) return;
    this.results = this.results.filter((result) => !repeats.has(result));
    this.reading.guessed(where(this.grid), "PCB that are flagged as eluting together were made one result.");
  }

  /** Keeps a cell as something that the table says about a sample. */
  describe(sample: PartSample, name: string, unit: string, row: number, column: number): void {
    const text = labelAt(this.grid, row, column);
    if (text === "" || name === "__proto__") return;
    const value = unit ? this.numbers.read(this.grid.cell(row, column), row, column) : NaN;
    (sample.details ??= {})[name] ??= Number.isNaN(value) ? text : { value, unit };
  }

  /** Notes what may make a sum of these results wrong without being wrong in itself. */
  noteDoubts(otherSheets: Grid[]): void {
    const { file } = this.grid;
    for (const { result, sample, like } of this.likeCongeners) {
      const isMissing = (congener: string): boolean => sample.has[this.analytes.get(congener) ?? -1] === undefined;
      if (like.some(isMissing)) doubt(result, unknownCongener(result.analyte));
    }
    this.reruns.doubtUnexplained();
    doubtUnseenNonDetects(this.results, [this.remarks, ...otherSheets.map((sheet) => new SheetRemarks(sheet))]);
    for (const unit of this.units)
      if (/TEQ?\b/.test(unit)) this.reading.guessed({ file }, doubtWeighted(this.results, unit));
    if (this.qualifiers.size === 0) return;
    const flags = quoteList([...this.qualifiers]);
    this.reading.guessed({ file }, `Results flagged ${flags} keep their flag and count as they stand.`);
  }

  private watch(result: Measurement, row: number, column: number): void {
    const { state, value, limit, unit, qualifiers } = result;
    if (unit !== this.lastUnit) this.units.add((this.lastUnit = unit));
    if (qualifiers) this.hasCoElutions ||= qualifiers.some((qualifier) => qualifier.includes("C"));
    if (state !== "quantified" || value === null) return;
    if (qualifiers) for (const qualifier of qualifiers) this.qualifiers.add(qualifier);
    if (value > 0 && (limit === null || value >= limit)) return;
    if (value === 0 && limit !== null) doubt(result, ZERO_BESIDE_LIMIT);
    const message = value > 0 ? LOW_VALUES.belowLimit : value === 0 ? LOW_VALUES.zero : LOW_VALUES.negative;
    this.reading.guessed(where(this.grid, row, column), message);
  }

  /** A known analyte must have a readable result. Whatever else shares its table need not. */
  private isWorthReading(sample: PartSample, label: IndexedLabel, unit: string, row: number, column: number): boolean {
    if (label.kind === "standard" || label.kind === "property") {
      if (label.kind === "property") this.describe(sample, label.name, label.unit || unit, row, column);
      this.ledger.use(row, column, label.kind === "property" ? USE.description : USE["left out"]);
      return false;
    }
    const cell = this.grid.cell(row, column);
    if (cell === "" || isResult(cell) || (label.like && isBracketed(cell))) return true;
    this.reading.skipped(where(this.grid, row, column), `${quote(label.name)} has text in place of a result.`);
    return false;
  }
}
