import { convert } from "../../chemistry/units";
import { InputError } from "../../input-error";
import type { Measurement } from "../../quantification/measurement";
import { truthOf } from "../batch/peaks-table";
import { meansNoValue } from "../cells/number-text";
import type { NumberReader } from "../cells/numbers";
import { unitOf } from "../cells/unit-text";
import { labelAt, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { readFlags, stronger, type Flags } from "./flags";
import { readResultText } from "./result-text";
import type { CompanionRole } from "./roles";

/** Where the flag, limit or unit of a result stands. The row or column that is not given is the result's own. */
export type Companions = Partial<Record<CompanionRole, { row?: number; column?: number; unit?: string }>>;

const LESS_THAN = 60;
const NO_FLAGS: Flags = { qualifiers: [] };

/** Makes a measurement of a cell and of the cells that accompany it. */
export class MeasurementReader {
  private readonly units = new Map<string, string>();
  private readonly flags = new Map<string, Flags>();
  private lastUnit = { typed: "", unit: "" };

  constructor(
    private readonly grid: Grid,
    private readonly numbers: NumberReader,
    private readonly reading: Reading,
  ) {}

  /** The unit in the cell that accompanies a result; empty if there is none. */
  unitAt(row: number, column: number, { unit: at }: Companions): string {
    const typed = at ? labelAt(this.grid, at.row ?? row, at.column ?? column) : "";
    if (typed === this.lastUnit.typed) return this.lastUnit.unit;
    if (!this.units.has(typed)) this.units.set(typed, meansNoValue(typed) ? "" : unitOf(typed));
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
    const flags = companions ? this.flagsAt(row, column, companions) : NO_FLAGS;
    if (cell === "" || !Number.isNaN(number)) {
      const verdict = stronger(flags.verdict, isLess ? "less" : undefined);
      if (cell === "" && !verdict) return undefined;
      return this.complete(measurement, number, verdict, flags.qualifiers, row, column, companions ?? {});
    }

    const text = readResultText(String(cell));
    if (!text) {
      throw new InputError({
        ...where(this.grid, row, column),
        problem: `${quote(cell)} is not a result for ${analyte}.`,
        remedy: "Write a number, a non-detect such as <0.05 or ND, or leave the cell empty.",
      });
    }
    measurement.unit = text.unit ?? unit;
    const stated = text.number === undefined ? NaN : this.numbers.read(text.number, row, column);
    // A dash in place of the value says less than a flag beside it.
    const isBare = text.verdict === "missing" && text.number === undefined;
    const verdict = isBare ? (flags.verdict ?? "missing") : stronger(text.verdict, flags.verdict);
    const qualifiers = [...text.qualifiers, ...flags.qualifiers];
    return this.complete(measurement, stated, verdict, qualifiers, row, column, companions ?? {});
  }

  /** @param stated the number in the result's own cell, or `NaN` */
  private complete(
    measurement: Measurement,
    stated: number,
    verdict: Flags["verdict"],
    qualifiers: string[],
    row: number,
    column: number,
    companions: Companions,
  ): Measurement {
    if (qualifiers.length > 0) measurement.qualifiers = [...qualifiers];
    const { unit } = measurement;
    const limit = this.limitAt(row, column, companions.limit, unit);
    const loq = this.limitAt(row, column, companions.loq, unit);
    const lod = this.limitAt(row, column, companions.lod, unit);
    const own = stated > 0 ? stated : undefined;

    if (verdict === "missing" || (verdict === "empc" && Number.isNaN(stated))) {
      const message = `${quote(this.grid.cell(row, column))} gives no value, so the analyte counts as missing.`;
      this.reading.skipped(where(this.grid, row, column), message);
      measurement.state = "not-evaluated";
    } else if (verdict === undefined || verdict === "empc") {
      measurement.state = verdict ?? "quantified";
      measurement.value = stated;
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
      const named = verdict === "below-lod" ? (limit ?? lod) : limit;
      measurement.limit = Math.max(own ?? 0, named ?? 0) || (lod ?? loq ?? null);
    }
    return measurement;
  }

  private limitAt(row: number, column: number, at: Companions["lod"], unit: string): number | undefined {
    if (!at) return undefined;
    const [limitRow, limitColumn] = [at.row ?? row, at.column ?? column];
    const cell = this.grid.cell(limitRow, limitColumn);
    if (cell === "") return undefined;
    let limit = this.numbers.read(cell, limitRow, limitColumn);
    let limitUnit = at.unit;
    if (Number.isNaN(limit)) {
      const text = readResultText(String(cell));
      if (!text) {
        const remedy = "Write a number, or leave the cell empty.";
        throw new InputError({
          ...where(this.grid, limitRow, limitColumn),
          problem: `${quote(cell)} is not a limit.`,
          remedy,
        });
      }
      limit = this.numbers.read(text.number ?? "", limitRow, limitColumn);
      limitUnit = text.unit ?? limitUnit;
    }
    if (!(limit > 0)) return undefined;
    try {
      return limitUnit && unit && !unit.startsWith(`${limitUnit} `) ? convert(limit, limitUnit, unit) : limit;
    } catch {
      const problem = `The limit is in ${limitUnit}, which does not fit the result's ${unit}.`;
      throw new InputError({ ...where(this.grid, limitRow, limitColumn), problem, remedy: "Give both in one unit." });
    }
  }

  private flagsAt(row: number, column: number, companions: Companions): Flags {
    const textOf = (at: Companions["flag"]): string =>
      at ? textAt(this.grid, at.row ?? row, at.column ?? column) : "";
    const [flag, sign, state] = [textOf(companions.flag), textOf(companions.sign), textOf(companions.state)];
    const [detected, censored] = [textOf(companions.detected), textOf(companions.censored)];
    if (!flag && !sign && !state && !detected && !censored) return NO_FLAGS;
    const key = `${flag}\n${sign}\n${state}\n${detected}\n${censored}`;
    let flags = this.flags.get(key);
    if (!flags) {
      const isNonDetect = truthOf(detected) === false || truthOf(censored) === true;
      const { qualifiers, verdict } = readFlags(flag);
      const others = [sign, state, detected, censored].map((text) => readFlags(text).verdict);
      flags = {
        qualifiers,
        verdict: [...others, isNonDetect ? ("not-detected" as const) : undefined].reduce(stronger, verdict),
      };
      if (this.flags.size < 1000) this.flags.set(key, flags);
    }
    return flags;
  }
}

/** The companions, if any of them bears on the state or the limit of a result. */
export function beyondUnit(companions: Companions): Companions | undefined {
  return Object.keys(companions).some((role) => role !== "unit") ? companions : undefined;
}
