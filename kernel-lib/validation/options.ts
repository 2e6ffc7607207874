import { InputError } from "../input-error";
import type { Range } from "../quantification/evaluation";
import type { EvaluateOptions } from "../quantification/method";
import type { MethodLike } from "../standards/method-file/load-method";
import { requireChoice, requireNonNegative, requireNumber, requireOptions } from "../statistics/arguments";
import type { CalibrationModel } from "../statistics/calibration/calibration";
import { weightingNamed } from "../statistics/calibration/weights";
import type { CriterionId } from "./criteria";
import type { LegalLimits } from "./legal-limits";
import type { CurveChoice } from "./linearity";
import type { BiasSource, LimitBasis } from "./study";

export interface ValidationOptions {
  /** The standard or method file whose criteria apply, and which evaluates a batch. Default: none, or for a batch `isotope-dilution`. */
  method?: MethodLike;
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
  /** Where the bias in the uncertainty comes from. Default: `auto`, whichever gives the largest. */
  biasFrom?: BiasSource | "auto" | (string & {});
  /** The share of results that the intervals of the accuracy profile hold. Default: 0.8. */
  beta?: number;
  /** The matrix with which the others are compared. Default: that of the first spike. */
  referenceMatrix?: string;
  /** For a batch: the options of `evaluate`. */
  evaluation?: EvaluateOptions;
}

export interface StudyChoices extends CurveChoice {
  limitsFrom: LimitBasis | "auto";
  spikeUncertainty: number;
  biasFrom: BiasSource | "auto";
  beta: number;
}

const KNOWN = [
  "method",
  "legalLimits",
  "criteria",
  "model",
  "weighting",
  "limitsFrom",
  "spikeUncertainty",
  "biasFrom",
  "beta",
  "referenceMatrix",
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
    const beta = requireNumber(options.beta ?? 0.8, "beta");
    if (beta < 0.5 || beta >= 1)
      throw new RangeError(`beta is a share from 0.5 to below 1, but is ${beta}. For 80 % of the results give 0.8.`);
    return {
      model,
      weighting: requireChoice(named, weightings, "The weighting"),
      limitsFrom: requireChoice(
        options.limitsFrom ?? "auto",
        ["auto", "blanks", "spikes", "calibration"],
        "limitsFrom",
      ),
      spikeUncertainty: requireNonNegative(options.spikeUncertainty ?? 0, "spikeUncertainty"),
      biasFrom: requireChoice(
        options.biasFrom ?? "auto",
        ["auto", "spikes", "proficiency", "reference-material"],
        "biasFrom",
      ),
      beta,
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError({ problem: error.message, remedy: "Correct the study's options." });
  }
}
