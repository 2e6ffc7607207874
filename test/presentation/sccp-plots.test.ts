import { expect, test } from "vitest";
import { plotSccpFound, plotSccpPlane } from "../../kernel-lib/presentation/sccp";
import { simulateSccpWater } from "../../kernel-lib/simulation/sccp";
import { exactBatch, nameMixtures, run } from "../standards/iso-12010/batches";
import { schemaProblems } from "../support/plot-schema";

const markers = (figure) => figure.data.filter(({ mode }) => mode === "markers");

test.each([plotSccpPlane, plotSccpFound])("%o is a valid figure, labelled as simulated", (plot) => {
  const figure = plot(run(simulateSccpWater({ calibrationSolutions: 18 }).batch));
  expect(schemaProblems(figure)).toEqual([]);
  expect(figure.layout.title.subtitle.text).toContain("Simulated");
  expect(markers(figure).map(({ x }) => x.length)).toEqual([3, 3, 3, 3, 3, 3, 3]);
});

test("the plane and the solutions of an exact batch follow its coefficients", () => {
  const figure = plotSccpPlane(exactBatch());
  for (const { x, y, z } of [figure.data.find(({ type }) => type === "mesh3d"), ...markers(figure)]) {
    expect(z).toEqual(x.map((_, index) => expect.closeTo(0.25 * x[index] + 0.2 * y[index], 12)));
  }
});

test("two ions find the target, and one does not", () => {
  const [two] = markers(plotSccpFound(exactBatch()));
  expect(two.y).toEqual(two.x.map((target) => expect.closeTo(target, 12)));
  const [one] = markers(plotSccpFound(exactBatch(), { ions: [423] }));
  expect(one.y[2] / one.y[0]).toBeCloseTo(0.9 / 0.1, 9);
  expect(() => plotSccpPlane(exactBatch(), { ions: [423] })).toThrow(/two ions/);
});

test.each([plotSccpPlane, plotSccpFound])("%o keeps a mixture's name as text", (plot) => {
  const batch = nameMixtures(exactBatch(), [{ mixture: "<b>A</b>" }, { mixture: "B" }, { mixture: "C" }]);
  expect(JSON.stringify(plot(batch))).not.toContain("<b>A");
});
