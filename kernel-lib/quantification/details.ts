/** Reads the further columns of `injections`. */
import { convert } from "../chemistry/units";
import { type Analysis, faultIn } from "./analysis";
import type { Range } from "./evaluation";
import { describeRange, isWithin } from "./range";

/**
 * A number from a column of `injections`, or `undefined` if the cell is empty.
 * @param unit the unit wanted; `""` for a plain number. Only a percentage may come without its unit in the header.
 * @param plausible values outside this range are an error
 */
export function numberDetail(
  analysis: Analysis,
  column: string,
  unit: string,
  plausible: Range = {},
): number | undefined {
  const detail = analysis.details?.[column];
  if (detail == null || detail === "") return undefined;
  const header = unit ? `${column} (${unit})` : column;
  const fault = (problem: string, remedy: string): Error => faultIn(analysis, "injections", problem, remedy);

  const given = typeof detail === "object" ? detail : { value: detail, unit: "" };
  if (typeof given.value !== "number" || !Number.isFinite(given.value)) {
    throw fault(`"${column}" is "${given.value}", which is not a number.`, `Enter only the number, under "${header}".`);
  }
  let value = given.value;
  if (given.unit || (unit !== "" && unit !== "%")) {
    try {
      value = convert(value, given.unit, unit);
    } catch {
      const problem = given.unit ? `is in "${given.unit}", a unit of the wrong kind` : "has no unit";
      throw fault(`The column "${column}" ${problem}.`, `Head it "${header}".`);
    }
  }
  if (!isWithin(value, plausible)) {
    const stated = `${given.value} ${given.unit}`.trim();
    throw fault(
      `"${column}" is ${stated}.`,
      `It must be ${describeRange(plausible, unit)}; check the value and its unit.`,
    );
  }
  return value;
}

/** The text in a column of `injections`, or `undefined` if the cell is empty. */
export function textDetail(analysis: Analysis, column: string): string | undefined {
  const detail = analysis.details?.[column];
  if (detail == null || detail === "") return undefined;
  return typeof detail === "object" ? `${detail.value} ${detail.unit}` : String(detail);
}
