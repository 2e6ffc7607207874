/** GC/MS blanks (9.3): nothing in them may reach the detection limit, natives or labels. */
import { type Analysis, at } from "../../quantification/analysis";
import { isWithin } from "../../quantification/range";
import { checkCarryOver, solventBlanks, type Trace, tracesIn } from "../../quantification/rules/carry-over";
import { isFound, signalToNoise } from "../../quantification/signal";
import { analytesOf, isPcb, listedIn, roleOf } from "../dioxins/compounds";
import type { IndoorWork } from "./rules";

/** In percent of the next sample: the clause taken literally. */
const PRINTED_CARRY_OVER = 95;

function checkTrace({ judge }: IndoorWork, blank: Analysis, { signal, place, next }: Trace): void {
  const ratios = blank.peaks
    .get(signal.compound)!
    .filter(isFound)
    .flatMap((row) => signalToNoise(row) ?? []);
  judge.check("solvent-blank-signal", { ...place, observed: ratios.length > 0 ? Math.max(...ratios) : undefined });
  if (!next) return;
  const observed = (100 * signal.value) / next.value;
  const isAsPrinted = isWithin(observed, { max: PRINTED_CARRY_OVER });
  const excuse = isAsPrinted
    ? "It meets the clause as printed, which only asks for 5 % less than the sample."
    : undefined;
  judge.check("solvent-blank-carry-over", { ...place, observed, excuse });
}

/** Dioxins and PCB are recorded at different masses, so the blanks of one fraction say nothing about the other. */
function checkFamiliesSought(work: IndoorWork): void {
  const sought = new Set(solventBlanks(work).flatMap(({ blank }) => [...blank.peaks.keys()].map(isPcb)));
  const of = sought.size > 0 ? analytesOf(work).filter((name) => !sought.has(isPcb(name))) : [];
  if (of.length === 0) return;
  const subject = isPcb(of[0]) ? "PCB" : "PCDD/F";
  const needs = `a solvent blank with rows of the ${subject}, with an empty "area" where there is no peak`;
  work.judge.check("solvent-blank-signal", { sample: null, subject, of, observed: undefined, needs });
}

export function checkSolventBlanks(work: IndoorWork): void {
  const isCovered = (name: string): boolean => listedIn(work, name).length > 0 || !!roleOf(work, name);
  for (const entry of solventBlanks(work)) {
    const { blank, around } = entry;
    const traces = tracesIn(work, entry, isCovered);
    for (const trace of traces) checkTrace(work, blank, trace);
    if (traces.length > 0) continue;
    const outcome =
      blank.peaks.size > 0
        ? { status: "pass" as const, message: "No peak was found." }
        : { needs: 'its rows in peaks, with an empty "area" where there is no peak' };
    work.judge.check("solvent-blank-signal", { ...at(blank, "all"), in: around, observed: undefined, ...outcome });
  }
  checkFamiliesSought(work);
  checkCarryOver(
    work,
    analytesOf(work).filter((name) => !isCovered(name)),
  );
}
