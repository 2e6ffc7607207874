import { expect, it } from "vitest";
import { simulatePeaks } from "../../kernel-lib/simulation/instrument";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { mean, standardDeviation } from "../../kernel-lib/statistics";

const compounds = [{ compound: "x", rt: 10, ions: [{ mz: 322, response: 100 }] }];
const instrument = { compounds, width: 5, cycleTime: 1, noise: 10, scatter: 0 };

it("draws normal numbers, the same for the same seed", () => {
  const draw = (random) => Array.from({ length: 20_000 }, () => random.normal(5, 2));
  const values = draw(seededRandom(1));
  expect(values).toEqual(draw(seededRandom(1)));
  expect(mean(values)).toBeCloseTo(5, 1);
  expect(standardDeviation(values)).toBeCloseTo(2, 1);
});

it("gives exact areas without scatter, and none below three times the noise", () => {
  // A height of 30 is an area of 30 × 5 × 1.0645 = 159.7.
  const areas = [1.59, 1.6].map((x) => simulatePeaks("A", { x }, instrument, seededRandom(1))[0].area);
  expect(areas).toEqual([null, 160]);
});
