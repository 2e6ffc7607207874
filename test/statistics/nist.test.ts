import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import {
  fitCalibration,
  groupValues,
  leastSquares,
  mean,
  oneWayAnova,
  standardDeviation,
} from "../../kernel-lib/statistics";
import { describeWithReferenceData, referenceFile } from "../support/reference-data";
import r from "./r/reference.json";

function read(kind, name) {
  const lines = readFileSync(referenceFile(`reference/nist/${kind}/${name}.dat`), "utf8").split(/\r?\n/);
  const words = (line) => line.trim().split(/\s+/);
  const data = lines
    .slice(lines.findLastIndex((line) => line.startsWith("Data:")))
    .filter((line) => /\d/.test(line) && /^[-+\d.Ee\s]+$/.test(line))
    .map((line) => words(line).map(Number));
  return { data, certified: (pattern) => lines.filter((line) => pattern.test(line)).map(words) };
}

const digits = (found, certified) =>
  Math.min(
    15,
    ...found.map((value, index) => -Math.log10(Math.abs(value - certified[index]) / Math.abs(certified[index] || 1))),
  );

describeWithReferenceData("NIST Statistical Reference Datasets, within half a digit of R or better", () => {
  const regressions = [
    "Norris",
    "Pontius",
    "NoInt1",
    "NoInt2",
    "Filip",
    "Longley",
    ...[1, 2, 3, 4, 5].map((n) => `Wampler${n}`),
  ];
  it.each(regressions)("least squares: %s", (name) => {
    const { data, certified } = read("lls", name);
    const parameters = certified(/^ +B\d+ +[-\d]/);
    const powers = parameters.map(([parameter]) => Number(parameter.slice(1)));
    const design = data.map(([, ...x]) => (x.length > 1 ? [1, ...x] : powers.map((power) => x[0] ** power)));
    const fit = leastSquares(
      design,
      data.map(([y]) => y),
    );
    const reached = digits(
      fit.coefficients,
      parameters.map((words) => Number(words[1])),
    );
    expect(reached).toBeGreaterThanOrEqual(Math.max(7, r.nist[name] - 0.5));
    expect(
      digits(
        fit.standardErrors,
        parameters.map((words) => Number(words[2])),
      ),
    ).toBeGreaterThanOrEqual(7);
    expect(digits([fit.residualSd], [Number(certified(/^ +Standard Deviation +\d/)[0].at(-1))])).toBeGreaterThanOrEqual(
      8,
    );
  });

  it("a quadratic calibration: Pontius", () => {
    const { data, certified } = read("lls", "Pontius");
    const fit = fitCalibration({ x: data.map((row) => row[1]), y: data.map((row) => row[0]) }, { model: "quadratic" });
    expect(
      digits(
        fit.coefficients,
        certified(/^ +B\d+ +[-\d]/).map((words) => Number(words[1])),
      ),
    ).toBeGreaterThan(12);
  });

  it.each(["SiRstv", "AtmWtAg", "SmLs01", "SmLs02", "SmLs04", "SmLs05", "SmLs07", "SmLs08"])(
    "analysis of variance: %s",
    (name) => {
      const { data, certified } = read("anova", name);
      const { f } = oneWayAnova(
        groupValues(
          data.map(([group, value]) => ({ group, value })),
          { by: "group", value: "value" },
        ),
      );
      const reached = digits([f], [Number(certified(/^Between/)[0].at(-1))]);
      expect(reached).toBeGreaterThanOrEqual(r.nist[name] - 0.5);
    },
  );

  it.each(["Lew", "Lottery", "Mavro", "Michelso", "NumAcc1", "NumAcc2", "NumAcc3", "NumAcc4"])(
    "mean and s: %s",
    (name) => {
      const { data, certified } = read("univariate", name);
      expect(digits([mean(data.flat())], [Number(certified(/^Sample Mean/)[0].at(-1))])).toBeGreaterThanOrEqual(14.5);
      const reached = digits(
        [standardDeviation(data.flat())],
        [Number(certified(/^Sample Standard Deviation/)[0].at(-1))],
      );
      expect(reached).toBeGreaterThanOrEqual(r.nist[name] - 0.5);
    },
  );
});
