import { evaluate } from "../../../kernel-lib/standards/evaluate";
import { ANALYTES, DIAGNOSTIC_IONS } from "../../../kernel-lib/standards/iso-28540/tables";

export const [PHE, ANT, BBF, BKF, BAP, ICDP, BGHIP] = [4, 5, 10, 11, 12, 13, 15].map((index) => ANALYTES[index]);
export const LABELS = ["Phenanthrene-d10", "Chrysene-d12", "Benzo[a]pyrene-d12"];
export const INJECTION_STANDARD = "Fluoranthene-d10";

/**
 * A batch that passes every check, with numbers that can be followed in one's head. Every factor is 1, and the area of
 * ion 1 is 100 times the amount. The further ions are 50 % and 5 % of it. Each standard is 50 (area 5000).
 * "S" is 1 l of ground water with 20 ng of each PAH: 0.020 µg/l.
 */
export function smallBatch(natives = [PHE, ANT, BBF, BKF, BAP, ICDP, BGHIP]) {
  const batch = { injections: [], amounts: [], peaks: [] };
  const peak = (injection, compound, mz, area) => {
    const rt = 20 + Math.max(0, ANALYTES.indexOf(compound));
    const shape = area ? { rt, sn: 50, points: 12, valleyOfTaller: 0, resolution: 1.5 } : {};
    batch.peaks.push({ injection, compound, mz, area, ...shape });
  };
  const helpers = {
    batch,
    solution(solution, amount, unit) {
      for (const compound of amount ? natives : []) batch.amounts.push({ solution, compound, amount, unit });
      for (const compound of LABELS) batch.amounts.push({ solution, compound, amount: 50, unit });
      batch.amounts.push({ solution, compound: INJECTION_STANDARD, amount: 50, unit, role: "recovery" });
    },
    inject(
      injection,
      type,
      solution,
      amount,
      details = {},
      date = type === "calibration" ? "2026-03-02" : "2026-03-03",
    ) {
      batch.injections.push({ injection, type, solution, date, details });
      for (const compound of natives) {
        DIAGNOSTIC_IONS[compound].forEach((mz, ion) =>
          peak(injection, compound, mz, amount * [100, 50, 5][ion] || null),
        );
      }
      for (const compound of [...LABELS, INJECTION_STANDARD]) peak(injection, compound, 200, 5000);
    },
    injection: (name) => batch.injections.find(({ injection }) => injection === name),
    rows: (injection, compound) =>
      batch.peaks.filter((row) => row.injection === injection && row.compound === compound),
    scale: (injection, compound, factor) => helpers.rows(injection, compound).forEach((row) => (row.area *= factor)),
    /** Gives a PAH the areas of this amount. */
    set: (injection, compound, amount) =>
      helpers
        .rows(injection, compound)
        .forEach((row, ion) =>
          Object.assign(row, { area: amount * [100, 50, 5][ion] || null, sn: amount ? 50 : undefined }),
        ),
    remove(table, unwanted) {
      batch[table] = batch[table].filter((row) => !unwanted(row));
    },
    drop(name) {
      for (const table of ["injections", "peaks"]) helpers.remove(table, ({ injection }) => injection === name);
    },
    evaluate(options = {}) {
      const evaluation = evaluate(batch, "iso-28540", options);
      return {
        ...evaluation,
        result: (analyte, sample = "S") => evaluation.results.find((r) => r.sample === sample && r.analyte === analyte),
        problems: evaluation.checks.filter(({ status }) => status !== "pass"),
      };
    },
  };
  for (const level of [4, 20, 40, 160, 200]) {
    helpers.solution(`L${level}`, level, "ng/ml");
    helpers.inject(`C${level}`, "calibration", `L${level}`, level);
  }
  helpers.solution("spike", 0, "ng");
  helpers.inject("other stock", "check", "L40", 40, { stock: "independent" });
  helpers.inject("low", "check", "L40", 40);
  helpers.inject("high", "check", "L160", 160);
  helpers.inject("B", "blank", "spike", 0, { volume: litres(1) });
  helpers.inject("S", "sample", "spike", 20, {
    volume: litres(1),
    matrix: "ground water",
    "suspended matter": { value: 5, unit: "mg/l" },
    "storage temperature": { value: 4, unit: "°C" },
  });
  return helpers;
}

export const litres = (value) => ({ value, unit: "l" });
