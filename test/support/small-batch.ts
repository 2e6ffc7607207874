/**
 * A batch small enough to follow by arithmetic.
 * TCDD against its label: 220/1000 at 2/10 gives 1.1, and 1800/1000 at 20/10 gives 0.9; the mean factor is 1.
 * The label against the recovery standard: 1000/800 at 10/10 gives 1.25.
 */
export function smallBatch() {
  const [native, label, syringe] = ["2378-TCDD", "13C-2378-TCDD", "13C-1234-TCDD"];
  const solution = (name, unit, amounts) =>
    [native, label, syringe]
      .map((compound, index) => ({ solution: name, compound, amount: amounts[index], unit }))
      .filter((row) => row.amount !== undefined)
      .map((row) => (row.compound === syringe ? { ...row, role: "recovery" } : row));
  const run = (injection, areas) =>
    [native, label, syringe].map((compound, index) => ({ injection, compound, area: areas[index] }));
  return {
    injections: [
      { injection: "C1", type: "calibration", solution: "low" },
      { injection: "C2", type: "calibration", solution: "high" },
      { injection: "A", type: "sample", solution: "spike" },
      { injection: "B", type: "sample", solution: "spike" },
    ],
    amounts: [
      ...solution("low", "pg/µl", [2, 10, 10]),
      ...solution("high", "pg/µl", [20, 10, 10]),
      ...solution("spike", "pg", [undefined, 100, 200]),
    ],
    peaks: [
      ...run("C1", [220, 1000, 800]),
      ...run("C2", [1800, 1000, 800]),
      ...run("A", [300, 600, 1200]),
      ...run("B", [500, 500, 1600]),
    ],
  };
}

/** The row of a compound in an injection, to be changed in place. */
export const peak = (batch, injection, compound) =>
  batch.peaks.find((row) => row.injection === injection && row.compound === compound);
