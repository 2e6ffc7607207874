/** Reads the further columns of `injections`. */
import { convert } from "../chemistry/units";
import { type Analysis, faultIn } from "./analysis";
import type { Range } from "./evaluation";
import { describeRange, isWithin } from "./range";

type Given = { value: unknown; unit: string };

/** A plain number may be written as a factor: `4x`, or 4 under `dilution (x)`. */
function asFactor(given: Given, wanted: string): Given {
  const text = `${given.value}${given.unit}`;
  const [, factor] = (wanted === "" && /^\s*(\d+(?:\.\d{1,2})?)\s*(?:[x×]|-?fold|-?fach)\s*$/i.exec(text)) || [];
  return factor ? { value: Number(factor), unit: "" } : given;
}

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

  const given = asFactor(typeof detail === "object" ? detail : { value: detail, unit: "" }, unit);
  if (typeof given.value !== "number" || !Number.isFinite(given.value)) {
    throw fault(`"${column}" is "${given.value}", which is not a number.`, `Enter only the number, under "${header}".`);
  }
  let value = given.value;
  const isPercent = unit === "%" && /^(vol[.\s-]*%|%\s*\(?(v\/v|vol\.?)\)?)$/i.test(given.unit);
  if ((given.unit && !isPercent) || (unit !== "" && unit !== "%")) {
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

/** An answer of the analyst in a column of `injections`; `undefined` if the cell is empty. */
export function answerIn(analysis: Analysis, column: string): boolean | undefined {
  const text = textDetail(analysis, column)?.trim();
  if (text === undefined) return undefined;
  if (/^(?:yes|y|true|ok|1)$/i.test(text)) return true;
  if (/^(?:no|n|false|0)$/i.test(text)) return false;
  throw faultIn(analysis, "injections", `"${column}" is "${text}".`, "Enter yes or no, or leave the cell empty.");
}

/** The text in a column of `injections`, or `undefined` if the cell is empty. */
export function textDetail(analysis: Pick<Analysis, "details">, column: string): string | undefined {
  const detail = analysis.details?.[column];
  if (detail == null || detail === "") return undefined;
  return typeof detail === "object" ? `${detail.value} ${detail.unit}` : String(detail);
}
