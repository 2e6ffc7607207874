/** GC/MS blanks (9.3): nothing in them may reach the detection limit, natives or labels. */
import type { Analysis } from "../../quantification/analysis";
import { isWithin } from "../../quantification/range";
import { isFound, peaksOf, sameSignalIn, signalOf, signalToNoise } from "../../quantification/signal";
import { listedIn, roleOf } from "../dioxins/compounds";
import type { IndoorWork } from "./rules";

/** In percent of the next sample: the clause taken literally. */
const PRINTED_CARRY_OVER = 95;

function checkCompound(work: IndoorWork, blank: Analysis, compound: string, next: Analysis | undefined): void {
  const place = { sample: blank.sample, subject: compound };
  const rows = peaksOf(blank, compound).filter(isFound);
  const ratios = rows.map(signalToNoise).filter((ratio) => ratio !== undefined);
  work.judge.check("solvent-blank-signal", { ...place, observed: ratios.length > 0 ? Math.max(...ratios) : undefined });
  const signal = signalOf(compound, rows);
  const following = next && sameSignalIn(next, signal);
  if (!following) return;
  const observed = (100 * signal.value) / following.value;
  const isAsPrinted = isWithin(observed, { max: PRINTED_CARRY_OVER });
  const excuse = isAsPrinted
    ? "It meets the clause as printed, which only asks for 5 % less than the sample."
    : undefined;
  work.judge.check("solvent-blank-carry-over", { ...place, observed, excuse });
}

export function checkSolventBlanks(work: IndoorWork): void {
  // Walking backwards, the next sample that holds each compound is at hand.
  const next = new Map<string, Analysis>();
  for (const analysis of [...work.batch.analyses].reverse()) {
    if (analysis.type === "sample" || analysis.type === "spiked") {
      for (const compound of analysis.peaks.keys()) next.set(compound, analysis);
    }
    if (analysis.type !== "solvent blank") continue;
    // A standard that was added on purpose is no contamination.
    const isForeign = (name: string): boolean =>
      (listedIn(work, name).length > 0 || !!roleOf(work, name)) && !analysis.amounts.get(name)?.amount;
    const found = [...analysis.peaks]
      .filter(([name, rows]) => isForeign(name) && rows.some(isFound))
      .map(([name]) => name);
    for (const compound of found) {
      const place = { sample: analysis.sample, subject: compound };
      work.judge.attempt(
        place,
        () => checkCompound(work, analysis, compound, next.get(compound)),
        () => undefined,
      );
    }
    if (found.length > 0) continue;
    const place = { sample: analysis.sample, subject: "all", observed: undefined };
    if (analysis.peaks.size > 0)
      work.judge.check("solvent-blank-signal", { ...place, status: "pass", message: "No peak was found." });
    else
      work.judge.check("solvent-blank-signal", {
        ...place,
        needs: 'its rows in peaks, with an empty "area" where there is no peak',
      });
  }
}
