import { describe, expect, it } from "vitest";
import * as tracebook from "../../kernel-lib";
import { figureSvg } from "../../kernel-lib/presentation/svg/figure-svg";
import { MARKUP } from "./fixtures";

const { plotBars, plotXY } = tracebook;
const all = (svg, name) =>
  [...svg.matchAll(new RegExp(`<${name} ([^>]*)>([^<]*)`, "g"))].map(([, attributes, words]) => ({
    words,
    ...Object.fromEntries(
      [...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [
        key,
        Number.isNaN(+value) ? value : +value,
      ]),
    ),
  }));
const labelled = (svg, words) => all(svg, "text").find((text) => text.words === words);

describe("figureSvg", () => {
  it("puts points and reference lines at the labels of their values, on both kinds of axis", () => {
    const svg = figureSvg(plotXY({ x: [0.1, 1, 10, 0], y: [20, 40, null, 30] }, { logX: true, lines: [{ y: 60 }] }));
    const [first, second] = [
      ["0.1", "20"],
      ["1", "40"],
    ].map(([x, y]) => [labelled(svg, x).x, labelled(svg, y).y]);
    expect(all(svg, "circle").map(({ cx, cy }) => [cx, cy])).toEqual([first, second]);
    expect(labelled(svg, "10").x - second[0]).toBeCloseTo(second[0] - first[0], 0);
    expect(second[1]).toBeLessThan(first[1]);
    expect(all(svg, "line").find((line) => line["stroke-dasharray"]).y1).toBe(labelled(svg, "60").y);
  });
  it("sets bars side by side from zero, or stacks them", () => {
    const series = [20, 40].map((value) => ({ labels: ["A"], values: [value] }));
    const [beside, stacked] = [false, true].map((stacked) => figureSvg(plotBars(series, { stacked })));
    const [short, long] = all(beside, "rect");
    expect([short.y, long.y]).toEqual([labelled(beside, "20").y, labelled(beside, "40").y]);
    expect(long.height / short.height).toBeCloseTo(2, 2);
    expect(long.x).toBeCloseTo(short.x + short.width, 0);
    expect(all(stacked, "rect")[1].y).toBe(labelled(stacked, "60").y);
  });
  it("keeps panels apart", () => {
    const data = [
      { mode: "markers", x: [1], y: [1] },
      { mode: "markers", x: [1], y: [1], xaxis: "x2", yaxis: "y2" },
    ];
    const svg = figureSvg({
      data,
      layout: { xaxis: { domain: [0, 0.45] }, xaxis2: { domain: [0.55, 1] } },
      config: {},
    });
    const [, left, right] = all(svg, "svg");
    expect(left.x + left.width).toBeLessThan(right.x);
    expect(all(svg, "circle")[1].cx).toBeCloseTo(right.x + right.width / 2, 0);
  });
  it("keeps users' text as text", () => {
    const svg = figureSvg(
      plotBars({ labels: [MARKUP], values: [1], name: MARKUP }, { title: MARKUP, valueLabel: MARKUP }),
    );
    expect(svg).not.toMatch(/<img|"alert/);
    expect(all(svg, "text")[0].words).toBe("&lt;img src=x onerror=&#34;alert(1)&#34;&gt; $a$ %{y} &amp;amp;");
  });

  const air = tracebook.evaluate(tracebook.simulateIndoorAir({ seed: 1, samples: 1 }).batch, "iso-16000-14");
  const sccp = tracebook.loadBatch(tracebook.dataset("sccp-water"));
  it.each([
    ["Amount error (%)", () => tracebook.plotCalibration(air, { compound: "OCDD" })],
    ["13C12-OCDD", () => tracebook.plotRecoveries(air)],
    ["2,3,7,8-TCDD", () => tracebook.plotCongenerProfile(air)],
    ["Control solutions", () => tracebook.plotSccpFound(sccp)],
  ])("draws the plot with %s", (words, plot) => {
    const svg = figureSvg(plot());
    expect(labelled(svg, words)).toBeDefined();
    expect(svg).toContain("Simulated data");
    expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  });
  it("refuses what it cannot draw", () => expect(() => figureSvg(tracebook.plotSccpPlane(sccp))).toThrow(/scatter3d/));
});
