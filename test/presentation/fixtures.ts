import { vi } from "vitest";
import { evaluate } from "../../kernel-lib/standards/evaluate";
import { isotopeDilution } from "../../kernel-lib/standards/isotope-dilution/method";
import { smallBatch } from "../support/small-batch";

/** Text that a page, a plot or a spreadsheet would act on. */
export const MARKUP = '<img src=x onerror="alert(1)"> $a$ %{y} &amp;';

/** Isotope dilution with two limits on the recovery, an ion ratio and report items, as a standard would have them. */
const method = {
  ...isotopeDilution,
  standard: "Example",
  title: "Example method",
  rules: {
    ...isotopeDilution.rules,
    recovery: {
      clause: "7",
      title: "Recovery of the label",
      range: { min: 50, max: 130 },
      unit: "%",
      second: { clause: "8", range: { min: 60, max: 120 } },
    },
    "ion-ratio": { clause: "6", title: "Ion ratio", range: { min: -15, max: 15 }, unit: "%", optional: true },
    resolution: { clause: "5", title: "Resolution", range: { min: 1 }, unit: "", needs: 'the column "resolution"' },
  },
  reportItems: [
    { clause: "9 a", title: "Place of sampling", column: "place" },
    { clause: "9 b", title: "Incidents", column: "incidents" },
  ],
  calculate(context) {
    const findings = isotopeDilution.calculate(context);
    findings.recoveries.forEach(({ sample, standard, percent }, index) => {
      context.judge.check("recovery", { sample, subject: standard, observed: percent });
      context.judge.check("ion-ratio", { sample, subject: "2,3,7,8-TCDD", observed: index === 0 ? 3 : 15.004 });
      context.judge.check("resolution", { sample, subject: "2,3,7,8-TCDD", observed: null });
    });
    return { ...findings, missing: ["OCDD"] };
  },
};

/**
 * The small batch, evaluated. A holds 100 × 300/600 = 50 pg and B 100 × 500/500 = 100 pg.
 * The label's recovery is 200 × 600/(1.25 × 1200) = 80 % in A and 200 × 500/(1.25 × 1600) = 50 % in B.
 */
export function smallEvaluation(change = (batch) => batch, options = {}) {
  const batch = smallBatch();
  change(batch);
  return evaluate(batch, method, options);
}

export function renameSample(batch, from, to) {
  for (const row of [...batch.injections, ...batch.peaks]) if (row.injection === from) row.injection = to;
}

export function found(sample, analyte, value, unit = "pg/g") {
  return { sample, analyte, state: "quantified", value, limit: null, unit };
}

export function notFound(sample, analyte, limit, unit = "pg/g") {
  return { sample, analyte, state: "not-detected", value: null, limit, unit };
}

/** What `work` prints outside a notebook. */
export function printed(work) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  try {
    work();
    return log.mock.calls.join("\n");
  } finally {
    log.mockRestore();
  }
}

/** The cells of a plain-text table, line by line. */
export function cellsOf(text) {
  return text.split("\n").map((line) => line.trim().split(/ {2,}/));
}
