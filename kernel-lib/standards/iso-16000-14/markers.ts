/** The six marker PCBs, and the estimate of all PCBs that Table G.2 makes of them. */
import { MARKER_PCB } from "../../chemistry/pcbs";
import type { Equation } from "../../quantification/evaluation";
import { unreadable } from "../dioxins/samples";
import { sumOf } from "../dioxins/sums";
import { type Mass, MASS_UNIT, type Sample } from "../dioxins/work";

export const MARKER_SUM = "Sum of 6 marker PCBs";
export const MARKER_ESTIMATE = `${MARKER_SUM} × 5`;
const FACTOR = 5;

const symbolOf = (name: string): string => name.replace("PCB ", "m_");

export const MARKER_EQUATIONS: Record<string, Equation> = {
  "marker-sum": {
    title: "Sum of the marker PCBs",
    source: "ISO 16000-14, 3.1.2 and Table G.2",
    symbol: "m",
    expression: MARKER_PCB.map(({ name }) => symbolOf(name)).join(" + "),
    terms: Object.fromEntries(MARKER_PCB.map(({ name }) => [symbolOf(name), `mass of ${name}`])),
  },
  "marker-estimate": {
    title: "Conventional estimate of all PCBs",
    source: "ISO 16000-14, Table G.2",
    symbol: "m",
    expression: `${FACTOR} * m_6`,
    terms: { m_6: "sum of the six marker PCBs" },
  },
};

function timesFive<Given extends Mass>(mass: Given | undefined): Given | undefined {
  if (!mass) return undefined;
  const value = FACTOR * mass.value;
  const step = {
    equation: "marker-estimate",
    inputs: { m_6: { value: mass.value, unit: MASS_UNIT } },
    value,
    unit: MASS_UNIT,
  };
  return { ...mass, value, steps: [...mass.steps, step] };
}

export function addMarkerSums({ readings }: Sample): void {
  if (!MARKER_PCB.some(({ name }) => readings.has(name))) return;
  const terms = MARKER_PCB.map(({ name }) => [symbolOf(name), [readings.get(name) ?? unreadable(name, "")]]);
  const sum = sumOf(MARKER_SUM, "marker-sum", Object.fromEntries(terms));
  const estimate = {
    ...sum,
    analyte: MARKER_ESTIMATE,
    parts: [MARKER_SUM],
    mass: timesFive(sum.mass),
    detectionLimit: timesFive(sum.detectionLimit),
  };
  readings.set(MARKER_SUM, sum).set(MARKER_ESTIMATE, estimate);
}
