/** What was put into an injection's solution, in the unit that a calculation needs. */
import { convert, normaliseUnit, unitKind } from "../../chemistry/units";
import { InputError } from "../../input-error";
import { addedAmount, type Analysis } from "../analysis";
import { litresOf } from "../sequence/portion";

/** Only a unit per litre means the water. One per millilitre is a standard solution. */
export function isPerLitre(unit: string): boolean {
  return normaliseUnit(unit).endsWith("/l");
}

/** Between a mass and a concentration in the water, where the injection states its volume. */
function throughVolume(analysis: Analysis, amount: number, from: string, to: string): number | undefined {
  const isToMass = isPerLitre(from) && unitKind(to) === "mass";
  const litres = isToMass || (unitKind(from) === "mass" && isPerLitre(to)) ? litresOf(analysis)?.value : undefined;
  if (litres === undefined) return undefined;
  return isToMass ? convert(amount, from, `${to}/l`) * litres : convert(amount / litres, `${from}/l`, to);
}

/** The amount of a compound in this injection's solution, in the given unit. */
export function amountIn(analysis: Analysis, compound: string, unit: string): number {
  const row = addedAmount(analysis, compound);
  if (row.unit === unit) return row.amount;
  const bridged = throughVolume(analysis, row.amount, row.unit, unit);
  if (bridged !== undefined) return bridged;
  try {
    return convert(row.amount, row.unit, unit);
  } catch {
    const [given, wanted] = [row.unit, unit].map((text) => (text ? `"${text}"` : "no unit"));
    throw new InputError({
      file: analysis.files.amounts,
      place: `solution "${analysis.solution}"`,
      problem: `${compound} has ${given}, which cannot be converted to ${wanted}.`,
      remedy:
        "Give spikes as masses (pg, ng), or per litre with the water's volume, and all of a calibration level in one kind of unit (pg/µl, ng/ml).",
    });
  }
}
