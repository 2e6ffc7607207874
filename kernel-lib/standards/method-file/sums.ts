/** The sums that a method file defines. Each inherits the status of its parts. */
import { groupBy } from "../../collections";
import type { Equation } from "../../quantification/evaluation";
import type { Finding } from "../../quantification/finding";
import type { MethodContext } from "../../quantification/method";
import { sum } from "../../statistics/compensated";
import { keyOf } from "./check-layout";

type Sums = Record<string, string[]>;

const equationOf = (name: string): string => `sum: ${name}`;
const symbolAt = (index: number): string => `c_${index + 1}`;

export function sumEquations(sums: Sums): Record<string, Equation> {
  const equations = Object.entries(sums).map(([title, parts]) => {
    const terms = Object.fromEntries(parts.map((part, index) => [symbolAt(index), part]));
    return [
      equationOf(title),
      { title, source: "The method file", symbol: "c", expression: Object.keys(terms).join(" + "), terms },
    ];
  });
  return Object.fromEntries(equations);
}

/** What is not quantified counts as zero. If nothing is, the sum is at most that of the limits and unidentified peaks. */
function sumOf(analyte: string, names: string[], siblings: Finding[]): Finding {
  const { sample, type } = siblings[0];
  const found = names.map((name) => siblings.find((one) => keyOf(one.analyte) === keyOf(name)));
  const parts = found.filter((part) => part !== undefined);
  const unit = parts.find((part) => part.state !== "not-evaluated")?.unit ?? "";
  const base = {
    sample,
    analyte,
    type,
    unit,
    sum: true,
    parts: parts.map((part) => part.analyte),
    value: null,
    limit: null,
  };
  const lacking = names.filter((_, index) => !found[index] || found[index].state === "not-evaluated");
  if (lacking.length > 0 || parts.some((part) => part.unit !== unit)) {
    const reason =
      lacking.length > 0 ? `There is no result for ${lacking.join("; ")}.` : "Its parts have different units.";
    return { ...base, state: "not-evaluated", remarks: [reason], calculation: [] };
  }

  const add = (figures: number[], note: string): Pick<Finding, "calculation"> & { total: number } => {
    const inputs = Object.fromEntries(figures.map((value, index) => [symbolAt(index), { value, unit }]));
    return {
      total: sum(figures),
      calculation: [{ equation: equationOf(analyte), inputs, value: sum(figures), unit, note }],
    };
  };
  const leftOut = parts.filter(({ state }) => state !== "quantified");
  const hasUnidentified = parts.some(({ state }) => state === "empc");
  if (leftOut.length < parts.length) {
    const figures = parts.map((part) => (part.state === "quantified" ? part.value! : 0));
    const { total, calculation } = add(figures, "What is not quantified counts as zero");
    const remarks = leftOut.length > 0 && {
      remarks: [`Counted as zero: ${leftOut.map((part) => part.analyte).join("; ")}.`],
    };
    const isLeast = hasUnidentified || parts.some((part) => part.lowerBound);
    return {
      ...base,
      state: "quantified",
      value: total,
      calculation,
      ...remarks,
      ...(isLeast && { lowerBound: true }),
    };
  }
  const most = parts.map((part) => (part.state === "empc" ? part.value : part.limit));
  const state = parts.every((part) => part.state === "not-detected") ? "not-detected" : "below-loq";
  if (most.includes(null) && !hasUnidentified) return { ...base, state, calculation: [] };
  const { total, calculation } = add(
    most.map((figure) => figure ?? 0),
    "The most that each part can be",
  );
  return hasUnidentified
    ? { ...base, state: "empc", value: total, calculation }
    : { ...base, state, limit: total, limitDefinition: "sum of the limits of its parts", calculation };
}

/** The results with the sums after those of each sample. */
export function withSums({ judge }: MethodContext, results: Finding[], sums: Sums): Finding[] {
  const taken = new Set(results.map(({ analyte }) => keyOf(analyte)));
  const usable = Object.entries(sums).filter(([name]) => {
    const message = `The sum "${name}" has the name of an analyte, and was left out. Give it another in the method file.`;
    if (taken.has(keyOf(name))) judge.flag({ sample: null, subject: name, of: [] }, "warning", message);
    return !taken.has(keyOf(name));
  });
  if (usable.length === 0) return results;
  return [...groupBy(results, ({ sample }) => sample)].flatMap(([sample, own]) => {
    const totals = own[0].type === "check" ? [] : usable.map(([name, parts]) => sumOf(name, parts, own));
    for (const { state, analyte, remarks } of totals)
      if (state === "not-evaluated")
        judge.flag({ sample, subject: analyte, of: [analyte] }, "warning", `${analyte}: ${remarks![0]}`);
    return [...own, ...totals];
  });
}
