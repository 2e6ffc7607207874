import { convert } from "../../chemistry/units";
import { InputError } from "../../input-error";
import type { Measurement } from "../../quantification/measurement";
import { meansNoValue } from "../cells/number-text";
import type { NumberReader } from "../cells/numbers";
import { unitOf } from "../cells/unit-text";
import { labelAt, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { UNKNOWN_FLAG, USE, type CellLedger } from "./cell-ledger";
import type { Beside, Companions } from "./companions";
import { doubt, EMPC_BESIDE_VALUE, HALF_THE_LIMIT, OVER_RANGE, unknownFlag } from "./doubts";
import { combined, NO_FLAGS, type Flags } from "./flags";
import { readResultText } from "./result-text";
import type { LimitRole } from "./roles";
import type { SheetRemarks } from "./sheet-remarks";
import { unitIn } from "./unit-from-text";
import { WordedResults } from "./worded-results";

const LESS_THAN = 60;
const LESS: Flags = { verdict: "less", qualifiers: [] };

/** Makes a measurement of a cell and of the cells that accompany it. */
export class MeasurementReader {
  private readonly units = new Map<string, string>();
  private readonly worded: WordedResults;
  private lastUnit = { typed: "", unit: "" };

  constructor(
    private readonly grid: Grid,
    private readonly numbers: NumberReader,
    private readonly ledger: CellLedger,
    remarks: SheetRemarks,
    private readonly reading: Reading,
  ) {
    this.worded = new WordedResults(grid, remarks, reading);
  }

  /** The unit in the cell that accompanies a result; empty if there is none. */
  unitAt(row: number, column: number, at: Beside | undefined): string {
    if (!at) return "";
    const typed = labelAt(this.grid, at.row ?? row, at.column ?? column);
    this.ledger.use(at.row ?? row, at.column ?? column, USE.unit);
    if (typed === this.lastUnit.typed) return this.lastUnit.unit;
    if (!this.units.has(typed)) this.units.set(typed, meansNoValue(typed) ? "" : unitIn(typed) || unitOf(typed));
    this.lastUnit = { typed, unit: this.units.get(typed) ?? "" };
    return this.lastUnit.unit;
  }

  /** `undefined` if the cell is empty and no flag says why. `companions` need only be given for flags and limits. */
  read(
    sample: string,
    analyte: string,
    unit: string,
    row: number,
    column: number,
    companions?: Companions,
  ): Measurement | undefined {
    const cell = this.grid.cell(row, column);
    if (cell === "" && !companions) return undefined;
    const isLess = typeof cell === "string" && cell !== "" && cell.charCodeAt(0) === LESS_THAN;
    const number = this.numbers.read(isLess ? cell.slice(1) : cell, row, column);
    if (!companions && number > 0) {
      return isLess
        ? { sample, analyte, state: "below-loq", value: null, limit: number, unit }
        : { sample, analyte, state: "quantified", value: number, limit: null, unit };
    }
    const measurement: Measurement = { sample, analyte, state: "quantified", value: null, limit: null, unit };
    const flags = this.flagsAt(row, column, companions);
    if (cell === "" && !flags.verdict && !flags.unknown?.length && !flags.qualifiers.some(isPointer)) {
      if (this.limitAt(row, column, companions?.empc, measurement) === undefined) return undefined;
    }
    if (cell === "" || !Number.isNaN(number)) {
      return this.complete(measurement, number, isLess ? combined(flags, LESS) : flags, row, column, companions ?? {});
    }

    const text = this.worded.read(measurement, row, column);
    measurement.unit = text.unit ?? unit;
    const stated = text.number === undefined ? NaN : this.numbers.read(text.number, row, column);
    // A dash in place of the value says less than a flag beside it.
    const isBare = text.verdict === "missing" && text.number === undefined;
    const all = { ...combined(text, flags), ...(isBare && { verdict: flags.verdict }) };
    return this.complete(measurement, stated, all, row, column, companions ?? {});
  }

  /** Whether a flag or a `>` says that the result in a cell lies above the calibration range. */
  isOverRange(row: number, column: number, companions?: Companions): boolean {
    const own = readResultText(textAt(this.grid, row, column), this.worded.meanings);
    return Boolean(own?.overRange || this.flagsAt(row, column, companions).overRange);
  }

  /** @param stated the number in the result's own cell, or `NaN` */
  private complete(
    measurement: Measurement,
    stated: number,
    flags: Flags,
    row: number,
    column: number,
    companions: Companions,
  ): Measurement {
    const { verdict, qualifiers, unknown } = flags;
    if (qualifiers.length > 0) measurement.qualifiers = [...qualifiers];
    if (unknown) for (const flag of unknown) doubt(measurement, unknownFlag(flag));
    if (flags.overRange && (verdict === undefined || verdict === "missing")) doubt(measurement, OVER_RANGE);
    const limit = this.limitAt(row, column, companions.limit, measurement);
    const quantification = this.limitAt(row, column, companions.loq, measurement);
    const rl = this.limitAt(row, column, companions.rl, measurement);
    const lod = this.limitAt(row, column, companions.lod, measurement);
    const loq = flags.namesReportingLimit ? (rl ?? quantification) : (quantification ?? rl);
    const own = stated > 0 ? stated : undefined;
    const empc = this.limitAt(row, column, companions.empc, measurement);

    if (empc !== undefined && (verdict !== undefined || own === undefined)) {
      measurement.state = "empc";
      measurement.value = empc;
      measurement.limit = limit ?? loq ?? lod ?? null;
    } else if (verdict === "missing" || ((verdict === undefined || verdict === "empc") && Number.isNaN(stated))) {
      const message = `${quote(this.grid.cell(row, column))} gives no value, so the analyte counts as missing.`;
      if (!qualifiers.some(isPointer)) this.reading.skipped(where(this.grid, row, column), message);
      measurement.state = "not-evaluated";
      this.worded.checkLegend(measurement, textAt(this.grid, row, column));
    } else if (verdict === undefined || verdict === "empc") {
      measurement.state = verdict ?? "quantified";
      measurement.value = stated;
      if (empc !== undefined) doubt(measurement, EMPC_BESIDE_VALUE);
      if (verdict === undefined) for (const flag of qualifiers) this.worded.checkLegend(measurement, flag);
      measurement.limit = limit ?? loq ?? lod ?? null;
    } else if (verdict === "below-loq") {
      measurement.state = "below-loq";
      measurement.limit = Math.max(own ?? 0, loq ?? limit ?? 0) || null;
      if (own !== undefined && own < (measurement.limit ?? 0)) measurement.value = own;
    } else if (verdict === "less") {
      measurement.state = own !== undefined && own === lod ? "not-detected" : "below-loq";
      measurement.limit = own ?? limit ?? loq ?? lod ?? null;
    } else {
      // A laboratory that prints a number beside U prints the limit that applied to this sample.
      measurement.state = "not-detected";
      const named = verdict === "below-lod" ? (limit ?? lod) : flags.namesReportingLimit ? (limit ?? rl) : limit;
      measurement.limit = Math.max(own ?? 0, named ?? 0) || (lod ?? rl ?? loq ?? null);
      if (own !== undefined && 2 * own === lod && named === undefined) doubt(measurement, HALF_THE_LIMIT);
    }
    return measurement;
  }

  /** A limit in the unit of its result. A non-detect that has no unit takes that of its limit. */
  private limitAt(row: number, column: number, at: Companions[LimitRole], result: Measurement): number | undefined {
    if (!at) return undefined;
    const [limitRow, limitColumn] = [at.row ?? row, at.column ?? column];
    const cell = this.grid.cell(limitRow, limitColumn);
    this.ledger.use(limitRow, limitColumn, USE.limit);
    let limitUnit = this.unitAt(row, column, at.unitAt) || at.unit;
    let limit = this.numbers.read(cell, limitRow, limitColumn);
    if (cell !== "" && Number.isNaN(limit)) {
      const text = readResultText(String(cell));
      if (!text) throw this.badLimit(`${quote(cell)} is not a limit.`, "Write a number", limitRow, limitColumn);
      limit = this.numbers.read(text.number ?? "", limitRow, limitColumn);
      limitUnit = text.unit ?? limitUnit;
    }
    if (!(limit > 0)) return undefined;
    if (at.unitAt && !(this.numbers.read(this.grid.cell(row, column), row, column) > 0))
      result.unit ||= limitUnit ?? "";
    const { unit } = result;
    if (!limitUnit || !unit || limitUnit === unit) return limit;
    try {
      // A limit that names no basis is on that of its result.
      return convert(limit, limitUnit, limitUnit.includes(" ") ? unit : unit.split(" ")[0]);
    } catch {
      const problem = `The limit is in ${limitUnit}, which does not fit the result's ${unit}.`;
      throw this.badLimit(problem, "Give both in one unit", limitRow, limitColumn);
    }
  }

  private badLimit(problem: string, mend: string, row: number, column: number): InputError {
    const line = where({ ...this.grid, sheet: undefined }, row, column).place?.split(", ")[1] ?? "";
    const remedy = `${mend}, or leave the cell empty. If the column holds no limits, leave it out (--ignore ${quote(line)}).`;
    return new InputError({ ...where(this.grid, row, column), problem, remedy });
  }

  private flagsAt(row: number, column: number, companions?: Companions): Flags {
    let flags = NO_FLAGS;
    for (const at of companions?.flags ?? []) {
      const text = textAt(this.grid, at.row ?? row, at.column ?? column);
      const own = text === "" ? NO_FLAGS : at.read(text);
      this.ledger.use(at.row ?? row, at.column ?? column, own.unknown?.length ? UNKNOWN_FLAG : USE.flag);
      flags = combined(flags, own);
    }
    return flags;
  }
}

/** `C156`: the result is the one given under PCB 156. */
export function isPointer(qualifier: string): boolean {
  return /^C\d{1,3}$/.test(qualifier);
}
