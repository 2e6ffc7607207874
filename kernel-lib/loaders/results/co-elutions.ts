/** PCB that elute together have one result, which a laboratory may print on the row of each. */
import { compoundName, compoundsIn } from "../../chemistry/find-compound";
import { groupBy } from "../../collections";
import type { Measurement } from "../../quantification/measurement";
import { doubt } from "./doubts";
import { isPointer } from "./measurement-reader";

const DIFFERENT_FIGURES =
  "Congeners that are flagged as one co-elution have different results. The first was counted; correct the table if that is wrong.";

const namesIn = ({ analyte }: Measurement): string[] => compoundsIn(analyte).map(({ name }) => name);
const isFlagged = ({ qualifiers }: Measurement): boolean =>
  qualifiers?.some((flag) => /^[JBDUK]*C[A-Z]*$/.test(flag)) === true;

export function isSameFigure(first: Measurement, second: Measurement): boolean {
  const field = first.value === null ? "limit" : "value";
  return first.state === second.state && first[field] === second[field] && first.unit === second.unit;
}

/** The result that holds the figure of this one: the one that `C156` names, or an isomer flagged `C` with the same. */
function holderOf(result: Measurement, others: Measurement[]): Measurement | undefined {
  const pointer = result.qualifiers?.find(isPointer);
  if (pointer) {
    const name = `PCB ${Number(pointer.slice(1))}`;
    return others.find((other) => other !== result && namesIn(other).includes(name) && !namesIn(result).includes(name));
  }
  const homologueOf = ({ analyte }: Measurement): string | undefined => compoundsIn(analyte)[0].homologue;
  // Equal limits prove nothing, but for the pair that nearly every column leaves unresolved.
  if (!isFlagged(result) || (result.value === null && result.analyte !== "PCB 157")) return undefined;
  return others
    .slice(0, others.indexOf(result))
    .filter((other) => result.value !== null || other.analyte === "PCB 156")
    .find((other) => isFlagged(other) && homologueOf(other) === homologueOf(result) && isSameFigure(other, result));
}

/** Renames the result that holds a co-elution's figure, as `PCB 156/157`. Returns those that only repeat it. */
export function joinCoElutions(results: Measurement[]): Set<Measurement> {
  const repeats = new Set<Measurement>();
  const ofPcb = results.filter(({ analyte }) => analyte.startsWith("PCB ") && compoundsIn(analyte).length > 0);
  for (const own of groupBy(ofPcb, ({ sample }) => sample).values()) {
    for (const result of own.filter(({ qualifiers }) => qualifiers)) {
      const holder = holderOf(
        result,
        own.filter((other) => !repeats.has(other)),
      );
      if (!holder) continue;
      if (holder.state === "not-evaluated") Object.assign(holder, { ...result, analyte: holder.analyte });
      else if (result.state !== "not-evaluated" && !isSameFigure(holder, result)) doubt(holder, DIFFERENT_FIGURES);
      for (const remark of result.remarks ?? []) doubt(holder, remark);
      holder.analyte = compoundName([...new Set([...namesIn(holder), ...namesIn(result)])].join("/"));
      repeats.add(result);
    }
  }
  return repeats;
}
