import { describe, expect, it } from "vitest";
import { ruggednessDesign, ruggednessEffects } from "../../kernel-lib/statistics";
import fromR from "./r/validation.json";
import { expectClose } from "./support";

const factors = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, [-1, 1]]));

describe("ruggednessDesign", () => {
  it.each([
    [1, 8],
    [7, 8],
    [8, 12],
    [11, 12],
    [15, 16],
    [19, 20],
    [23, 24],
  ])("%i factors take %i runs, and are orthogonal", (count, runs) => {
    const design = ruggednessDesign(factors(count));
    expect(design.map(({ run }) => run)).toEqual(Array.from({ length: runs }, (_, index) => index + 1));
    const columns = [design.map(() => 1), ...Object.keys(factors(count)).map((name) => design.map((run) => run[name]))];
    const products = columns.map((a) => columns.map((b) => a.reduce((total, sign, run) => total + sign * b[run], 0)));
    expect(products).toEqual(columns.map((_, row) => columns.map((_, column) => (row === column ? runs : 0))));
    expect(Object.values(design[0]).slice(1)).toEqual(new Array(count).fill(-1));
  });
  it.each([
    [/too many/, factors(24), {}],
    [/runs must be 12 or/, factors(8), { runs: 8 }],
    [/"pH" needs two different levels/, { pH: [7, 7] }, {}],
    [/Name each factor/, ["pH"], {}],
    [/Rename/, { Run: [1, 2] }, {}],
  ])("refuses %s", (message, named, options) => expect(() => ruggednessDesign(named, options)).toThrow(message));
});

describe("ruggednessEffects", () => {
  it.each(fromR.ruggedness)("agrees with R's lm, design %#", ({ signs, y, ...expected }) => {
    const runs = signs.map((row, index) => ({ ...row, y: y[index] }));
    const { effects, sd } = ruggednessEffects(runs, "y");
    for (const key of ["effect", "t", "pValue"])
      expectClose(
        effects.map((effect) => effect[key]),
        expected[key],
        1e-9,
      );
    expectClose(sd, expected.sd);
    expect(effects.map(({ significant }) => significant)).toEqual(expected.pValue.map((p) => p < 0.05));
  });

  const design = ruggednessDesign(factors(7));
  const results = design.map((run) => 100 + 1.5 * run.f2 + run.f6);
  it("gives effects but no significance where seven factors use up eight runs", () => {
    const { effects, warnings } = ruggednessEffects(design, results);
    expect(effects.map(({ effect, significant }) => [effect, significant])).toEqual(
      [0, 0, 3, 0, 0, 0, 2].map((effect) => [effect, null]),
    );
    expect(warnings[0]).toMatch(/not computable/);
  });
  it("tests against a known standard deviation: 2.228 × 1.5 / √2 = 2.363", () => {
    const { effects, criticalEffect } = ruggednessEffects(design, results, { sd: 1.5, degreesOfFreedom: 10 });
    expect(criticalEffect).toBeCloseTo(2.363, 3);
    expect(effects.filter(({ significant }) => significant).map(({ factor }) => factor)).toEqual(["f2"]);
  });
  it("refuses a lost run, a column that is no factor, and an sd without its degrees of freedom", () => {
    expect(() => ruggednessEffects(design.slice(1), results.slice(1))).toThrow(/not balanced/);
    expect(() =>
      ruggednessEffects(
        design.map((run) => ({ ...run, vial: run.run })),
        results,
      ),
    ).toThrow(/"vial"/);
    expect(() => ruggednessEffects(design, results, { sd: 1 })).toThrow(/degreesOfFreedom/);
  });
});
