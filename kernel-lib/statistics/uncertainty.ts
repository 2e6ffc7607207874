import { type Numbers, requireNonNegative, requireNumbers, requireOptions, requirePositive } from "./arguments";
import { meanOf } from "./descriptive";

/** All in percent, or all in the unit of the result. */
export interface UncertaintyComponents {
  /** The within-laboratory reproducibility, u(Rw): the intermediate precision, or a control chart's s. */
  reproducibility: number;
  /** One bias, or those of several reference materials, proficiency tests or spikes. */
  bias: number | Numbers;
  /** The standard error of a single bias, s/√n. Default: 0. */
  biasStandardError?: number;
  /** The standard uncertainty of the reference values or of the spike. Default: 0. */
  referenceUncertainty?: number;
}

export interface MeasurementUncertainty {
  definition: string;
  /** u(Rw), in the unit of the components, as are the next three. */
  reproducibility: number;
  /** u(bias). */
  biasUncertainty: number;
  /** u_c. */
  combined: number;
  /** U = k u_c. */
  expanded: number;
  coverageFactor: number;
}

/**
 * Measurement uncertainty from within-laboratory reproducibility and bias (ISO 11352, Nordtest TR 537), for results
 * that are not corrected for the bias. Sampling is not included. The default coverage factor, 2, gives about 95 %.
 * @example measurementUncertainty({ reproducibility: 4, bias: -3 }).expanded // 10
 */
export function measurementUncertainty(
  components: UncertaintyComponents,
  options: { coverageFactor?: number } = {},
): MeasurementUncertainty {
  requireOptions(
    components,
    ["reproducibility", "bias", "biasStandardError", "referenceUncertainty"],
    "measurementUncertainty",
  );
  requireOptions(options, ["coverageFactor"], "measurementUncertainty");
  const coverageFactor = requirePositive(options.coverageFactor ?? 2, "The coverage factor");
  const reproducibility = requireNonNegative(components.reproducibility, "reproducibility");
  const biases = requireNumbers(typeof components.bias === "number" ? [components.bias] : components.bias, "bias");
  const biasUncertainty = Math.hypot(
    Math.sqrt(meanOf(biases.map((bias) => bias ** 2))),
    requireNonNegative(components.biasStandardError ?? 0, "biasStandardError"),
    requireNonNegative(components.referenceUncertainty ?? 0, "referenceUncertainty"),
  );
  const combined = Math.hypot(reproducibility, biasUncertainty);
  return {
    definition: `within-laboratory reproducibility and bias (ISO 11352), k = ${coverageFactor}`,
    reproducibility,
    biasUncertainty,
    combined,
    expanded: coverageFactor * combined,
    coverageFactor,
  };
}
