import { expect, it } from "vitest";
import { fitSccpRegression, sccpCalibration, simulateSccpWater } from "../../kernel-lib";

it("fits ISO 12010's regression to a frame of calibration points", () => {
  const calibration = sccpCalibration(simulateSccpWater({ noise: 0 }).batch);
  const twoMixtures = calibration.frame({ mixture: { not: "Hordalub 80 -s1" } });
  // The simulator's true coefficients are those of Table 7.
  expect(fitSccpRegression(twoMixtures).coefficients).toEqual([expect.closeTo(0.2279, 9), expect.closeTo(0.2289, 9)]);
  expect(fitSccpRegression(calibration.frame())).toEqual(fitSccpRegression(calibration.points));
  expect(() => fitSccpRegression(twoMixtures.select(["ratios 327", "ratios 423"]))).toThrow(/not calibration points/);
});
