/**
 * The limits that Tracebook adds under every method, to catch slips of the hand. No standard sets them, so they only
 * warn, and like any limit they can be changed. Each applies where the batch has the figures for it.
 */
import { eitherWay, type Rule } from "../rule";

/** Makes a limit one of ours. */
export function ours(title: string, limit: Pick<Rule, "range" | "symmetric">, unit: string): Rule {
  return { standard: "Tracebook", clause: "own limit", title, ...limit, unit, severity: "warning", optional: true };
}

export const between = (min: number, max: number): Pick<Rule, "range"> => ({ range: { min, max } });
export const atMost = (max: number): Pick<Rule, "range"> => ({ range: { max } });

export const OWN_RULES = {
  "read-back": ours("Worst calibration point, read back from its calibration", eitherWay(30), "%"),
  "calibration-age": ours("Days from a calibration to an injection that is measured with it", between(-1, 365), "d"),
  "calibration-drift": ours("The higher of two series of one calibration over the lower", atMost(20), "%"),
  "standard-ion-ratio": ours("Ion ratio of a standard, against the calibration's", eitherWay(30), "%"),
  "peak-shape": ours("Area over height and width, against the compound's usual", between(25, 400), "%"),
  "stated-signal-to-noise": ours("Stated S/N, against height over noise", between(25, 400), "%"),
  "peak-doubts": ours("Peaks that are saturated, uncertain, or have a height but no area", atMost(0), ""),
  "plausible-recovery": ours(
    "Recovery of an extraction standard, where the method sets no limit",
    between(15, 150),
    "%",
  ),
  "plausible-sampling-recovery": ours("Recovery of a sampling standard", atMost(250), "%"),
  "standard-response": ours("Response of a standard for its amount, against that expected", between(25, 400), "%"),
  "syringe-response": ours(
    "Response of the syringe standard, for results against external standards",
    between(50, 150),
    "%",
  ),
  "plausible-final-volume": ours(
    "Final volume for external standards, against the batch's median",
    between(20, 400),
    "%",
  ),
  "plausible-portion": ours("Dilution and aliquot together, as a factor", atMost(1000), ""),
  "carry-over": ours("Peak in a solvent blank, against the lowest calibration level", atMost(20), "%"),
  "repeat-agreement": ours("The higher of two repeats over the lower", atMost(30), "%"),
  "mix-up": ours("Share of the compounds that suggest a wrong vial", atMost(50), "%"),
  "unread-column": ours("Columns of numbers that nothing reads", atMost(0), ""),
} satisfies Record<string, Rule>;

export type OwnRuleId = keyof typeof OWN_RULES;
