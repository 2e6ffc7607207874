/** Recoveries under clause 7 and 8.6 d, each of which has its own exception. */
import type { Scheme as TefScheme } from "../../chemistry/tef";
import { isBlank } from "../../quantification/analysis";
import type { Recovery } from "../../quantification/evaluation";
import { placeOfBlank } from "../../quantification/rules/blanks";
import { isPcb } from "../dioxins/compounds";
import {
  checkExtraction,
  checkSampling,
  checkSpikeAmounts,
  congenersOn,
  type Exception,
  extractionRule,
  spikesOf,
  summedShareException,
} from "../dioxins/recoveries";
import { percentText, shareOf, toxicIn } from "../dioxins/shares";
import type { Sample } from "../dioxins/work";
import type { IndoorWork } from "./rules";

/** A wider range holds in a field sample if each congener on the standard makes a small part of its group's WHO-TEQ. */
function singleShareException(work: IndoorWork, sample: Sample, { standard, percent }: Recovery): Exception {
  const exception = `the exception in ${isPcb(standard) ? "clauses 7 and 8.6 d" : "clause 8.6 d"}`;
  const refused = (reason: string): Exception => ({ applies: false, reason });
  if (isBlank(sample)) return refused(`A blank cannot claim ${exception}.`);
  if (!work.judge.allows("exceptional-range-single", percent))
    return refused(`It is outside even the range of ${exception}.`);

  const group = toxicIn(work, sample).filter(({ analyte }) => isPcb(analyte) === isPcb(standard));
  const scheme = work.settings.tefScheme as TefScheme;
  const shares = congenersOn(work, sample, [standard]).map((congener) => shareOf(work, [congener], group, scheme));
  if (shares.includes(undefined)) return refused(`The share of the WHO-TEQ that ${exception} asks for is unknown.`);
  const share = Math.max(0, ...(shares as number[]));
  const applies = work.judge.allows("exceptional-share-single", share);
  const finding = `Its congener makes ${percentText(share)} of the WHO-TEQ of the ${isPcb(standard) ? "PCBs" : "PCDD/F"}`;
  return { applies, reason: `${finding}, so ${exception} ${applies ? "applies" : "does not apply"}.` };
}

export function checkRecoveries(work: IndoorWork, samples: readonly Sample[]): Recovery[] {
  let hasBias = false;
  const blanks = new Map([...work.sequence.blanks.keys()].map((blank) => [blank.name, blank]));
  const spiked = samples.flatMap((sample) => {
    const spikes = spikesOf(work, sample);
    for (const spike of spikes) {
      const { standard, role, recovery } = spike;
      if (role === "extraction") {
        checkExtraction(
          work,
          sample,
          isPcb(standard) ? "extraction-recovery-pcb" : extractionRule(standard),
          spike,
          (missed) => [
            ...(isPcb(standard) ? [] : [summedShareException(work, sample, spikes, missed)]),
            singleShareException(work, sample, missed),
          ],
        );
      } else if (sample.type === "blank" && recovery) {
        // Nothing is sampled here, so what is not recovered was lost in the laboratory.
        hasBias = true;
        work.judge.check("sampling-standard-bias", {
          ...placeOfBlank(work, blanks.get(sample.name)!, standard),
          observed: recovery.percent - 100,
        });
      }
    }
    if (sample.type !== "blank" && !sample.parent) checkSampling(work, sample, spikes);
    return spikes;
  });
  checkSpikeAmounts(work, spiked);
  if (!hasBias) work.judge.check("sampling-standard-bias", { sample: null, subject: "all", observed: undefined });
  return spiked.flatMap(({ recovery }) => recovery ?? []);
}
