import { quantity } from "./labs";

export const LEVELS = [1, 2, 5, 10, 20];

/**
 * A batch without noise, to be followed by arithmetic. Every compound gives 100 counts for 1 ng/ml in the vial, and half
 * as many at its second ion. One litre is brought to 1 ml, so S1 to S3 hold 8 ng/l of Atrazine, with all of the label recovered.
 */
export function exactBatch() {
  const [native, label, syringe] = ["Atrazine", "Atrazine-d5", "Syringe"];
  const solution = (name, unit, amount) => [
    ...(amount ? [{ solution: name, compound: native, amount, unit }] : []),
    { solution: name, compound: label, amount: 10, unit, role: "extraction", reference: syringe },
    { solution: name, compound: syringe, amount: 10, unit, role: "recovery" },
  ];
  const batch = {
    injections: [],
    amounts: [...LEVELS.flatMap((level) => solution(`L${level}`, "ng/ml", level)), ...solution("spike", "ng")],
    peaks: [],
  };
  function inject(injection, type, name, amount) {
    const details = name === "spike" ? { volume: quantity(1, "l"), "final volume": quantity(1, "ml") } : {};
    batch.injections.push({ injection, type, solution: name, date: "2026-03-02", details });
    [native, label, syringe].forEach((compound, index) => {
      for (const share of [1, 0.5]) {
        const area = 100 * share * (index === 0 ? amount : 10);
        const peak = area ? { area, height: area / 2, rt: 10 + index } : { area: null };
        batch.peaks.push({ injection, compound, mz: 200 + 10 * index + 2 / share, noise: 0.5, ...peak });
      }
    });
  }
  for (const level of LEVELS) inject(`C${level}`, "calibration", `L${level}`, level);
  inject("Check", "check", "L10", 10);
  inject("Blank", "blank", "spike", 0);
  for (const sample of ["S1", "S2", "S3"]) inject(sample, "sample", "spike", 8);
  return batch;
}
