import type { Equation } from "../../quantification/evaluation";

const LEAST_RATIO = "least signal-to-noise ratio";
const LABELLED_MASS = "mass of the extraction standard added";

/** The equations that both standards need beside those of isotope dilution, with the places that they follow from. */
export function dioxinEquations(
  sources: Record<"limit" | "sums" | "volume" | "concentration", string>,
): Record<string, Equation> {
  const limit = { source: sources.limit, symbol: "m_LOD" };
  const sum = { source: sources.sums, symbol: "m" };
  const groups = ["tetra", "penta", "hexa", "hepta", "octa"];
  return {
    "limit-from-noise": {
      ...limit,
      title: "Detection limit from the noise",
      expression: "(k * N * m_IS) / (RRF * h_IS)",
      terms: {
        k: LEAST_RATIO,
        N: "peak-to-peak noise of the native trace",
        m_IS: LABELLED_MASS,
        RRF: "mean relative response factor of that trace",
        h_IS: "peak height of the extraction standard, summed over its ions",
      },
    },
    "limit-from-peak": {
      ...limit,
      title: "Detection limit from the peak's own S/N",
      expression: "(k * m) / SN",
      terms: { k: LEAST_RATIO, m: "mass that the peak stands for", SN: "signal-to-noise ratio of its weaker ion" },
    },
    "limit-from-label": {
      ...limit,
      title: "Detection limit estimated from the label's S/N",
      expression: "(k * m_IS) / (RRF * SN_IS)",
      terms: {
        k: LEAST_RATIO,
        m_IS: LABELLED_MASS,
        RRF: "mean relative response factor",
        SN_IS: "signal-to-noise ratio of the standard's weaker ion",
      },
    },
    "isomer-sum": {
      ...sum,
      title: "Total of a homologue group",
      expression: "m_toxic + m_other",
      terms: { m_toxic: "mass of the 2,3,7,8-substituted isomers", m_other: "mass of the other isomers" },
    },
    "homologue-sum": {
      ...sum,
      title: "Total of the tetra- to octachloro groups",
      expression: "m_4 + m_5 + m_6 + m_7 + m_8",
      terms: Object.fromEntries(groups.map((group, index) => [`m_${index + 4}`, `mass of the ${group}chloro group`])),
    },
    "family-sum": {
      ...sum,
      title: "Total of dioxins and furans",
      expression: "m_PCDD + m_PCDF",
      terms: { m_PCDD: "mass of all dioxins", m_PCDF: "mass of all furans" },
    },
    "standard-volume": {
      title: "Volume at standard temperature and pressure",
      source: sources.volume,
      symbol: "V_std",
      expression: "V * (T_0 / T) * (p / p_0)",
      terms: {
        V: "volume as measured",
        T_0: "standard temperature",
        T: "temperature at which it was measured",
        p: "absolute pressure at which it was measured",
        p_0: "standard pressure",
      },
    },
    concentration: {
      title: "Mass concentration",
      source: sources.concentration,
      symbol: "rho",
      expression: "m / V",
      terms: { m: "mass in the sample", V: "volume that the result refers to" },
    },
  };
}
