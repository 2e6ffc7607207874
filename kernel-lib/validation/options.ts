import { InputError } from "../input-error";
import type { Range } from "../quantification/evaluation";
import type { EvaluateOptions, Method } from "../quantification/method";
import { requireChoice, requireNonNegative, requireOptions } from "../statistics/arguments";
import type { CalibrationModel } from "../statistics/calibration/calibration";
import { weightingNamed } from "../statistics/calibration/weights";
import type { CriterionId } from "./criteria";
import type { LegalLimits } from "./legal-limits";
import type { CurveChoice } from "./linearity";
import type { LimitBasis } from "./study";

export interface ValidationOptions {
  /** The standard whose criteria apply, and which evaluates a batch. Default: none, or for a batch `isotope-dilution`. */
  method?: Method | string;
  /** The limits that the LOQ and the uncertainty are held against. Default: `none`. */
  legalLimits?: LegalLimits | (string & {});
  /** The laboratory's own criteria: `{ recovery: { min: 80, max: 110 } }`. An end left out stays as it was. */
  criteria?: Partial<Record<CriterionId, Range>>;
  /** Default: `linear`. */
  model?: CalibrationModel | (string & {});
  /** Default: `auto`, the one that the scatter of all days' standards makes likeliest. */
  weighting?: CurveChoice["weighting"] | (string & {});
  /** What LOD and LOQ rest on. Default: `auto`, the higher of `blanks` and `spikes`. */
  limitsFrom?: LimitBasis | "auto" | (string & {});
  /** The standard uncertainty of the added amount, in percent. Default: 0. */
  spikeUncertainty?: number;
  /** For a batch: the options of `evaluate`. */
  evaluation?: EvaluateOptions;
}

export interface StudyChoices extends CurveChoice {
  limitsFrom: LimitBasis | "auto";
  spikeUncertainty: number;
}

const KNOWN = [
  "method",
  "legalLimits",
  "criteria",
  "model",
  "weighting",
  "limitsFrom",
  "spikeUncertainty",
  "evaluation",
];

export function readChoices(options: ValidationOptions): StudyChoices {
  try {
    requireOptions(options, KNOWN, "validationStudy");
    const model = requireChoice(
      options.model ?? "linear",
      ["linear", "origin", "quadratic", "response-factor"],
      "The model",
    );
    const named = (options.weighting ?? "auto") === "auto" ? "auto" : weightingNamed(options.weighting);
    const weightings =
      model === "response-factor"
        ? (["auto", "1/x2"] as const)
        : (["auto", "none", "1/x", "1/x2", "1/y", "1/y2"] as const);
    return {
      model,
      weighting: requireChoice(named, weightings, "The weighting"),
      limitsFrom: requireChoice(
        options.limitsFrom ?? "auto",
        ["auto", "blanks", "spikes", "calibration"],
        "limitsFrom",
      ),
      spikeUncertainty: requireNonNegative(options.spikeUncertainty ?? 0, "spikeUncertainty"),
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError({ problem: error.message, remedy: "Correct the study's options." });
  }
}
