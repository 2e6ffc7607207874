/** Critical values of ISO 5725-2, for p groups of n replicates. All but the last follow from t and F. */
import { fQuantile, tQuantile } from "../distributions";

/** Beyond the 5 % value lies a straggler, beyond the 1 % value an outlier. */
export interface CriticalValues {
  straggler: number;
  outlier: number;
}

export function atBothLevels(critical: (alpha: number) => number): CriticalValues {
  return { straggler: critical(0.05), outlier: critical(0.01) };
}

/** The share of the summed variances that one given cell exceeds with probability `alpha`. */
function varianceShare(p: number, n: number, alpha: number): number {
  return 1 / (1 + (p - 1) / fQuantile(1 - alpha, n - 1, (p - 1) * (n - 1)));
}

export function cochranCritical(p: number, n: number, alpha: number): number {
  return varianceShare(p, n, alpha / p);
}

export function mandelKCritical(p: number, n: number, alpha: number): number {
  return Math.sqrt(p * varianceShare(p, n, alpha));
}

/** Two-sided. */
export function mandelHCritical(p: number, alpha: number): number {
  const t = tQuantile(1 - alpha / 2, p - 2);
  return ((p - 1) * t) / Math.sqrt(p * (t ** 2 + p - 2));
}

/** Two-sided: h for the most extreme of p values. */
export function grubbsCritical(p: number, alpha: number): number {
  return mandelHCritical(p, alpha / p);
}

/** The double Grubbs test has no closed form. These are the values of ISO 5725-2 for p = 4 to 40. */
const DOUBLE_GRUBBS = {
  straggler: [
    0.0002, 0.009, 0.0349, 0.0708, 0.1101, 0.1492, 0.1864, 0.2213, 0.2537, 0.2836, 0.3112, 0.3367, 0.3603, 0.3822,
    0.4025, 0.4214, 0.4391, 0.4556, 0.4711, 0.4857, 0.4994, 0.5123, 0.5245, 0.536, 0.547, 0.5574, 0.5672, 0.5766,
    0.5856, 0.5941, 0.6023, 0.6101, 0.6175, 0.6247, 0.6316, 0.6382, 0.6445,
  ],
  outlier: [
    0, 0.0018, 0.0116, 0.0308, 0.0563, 0.0851, 0.115, 0.1448, 0.1738, 0.2016, 0.228, 0.253, 0.2767, 0.299, 0.32, 0.3398,
    0.3585, 0.3761, 0.3927, 0.4085, 0.4234, 0.4376, 0.451, 0.4638, 0.4759, 0.4875, 0.4985, 0.5091, 0.5192, 0.5288,
    0.5381, 0.5469, 0.5554, 0.5636, 0.5714, 0.5789, 0.5862,
  ],
};

export function doubleGrubbsCritical(p: number): CriticalValues {
  if (p < 4 || p > 40)
    throw new RangeError(`The double Grubbs test is tabulated for 4 to 40 values, but there are ${p}.`);
  return { straggler: DOUBLE_GRUBBS.straggler[p - 4], outlier: DOUBLE_GRUBBS.outlier[p - 4] };
}
