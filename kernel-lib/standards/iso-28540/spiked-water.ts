/** Equations 5, 6, 8 and 9: the recovery of each PAH from spiked water, level by level and as a mean. */
import { groupBy } from "../../collections";
import { faultIn } from "../../quantification/analysis";
import { textDetail } from "../../quantification/details";
import type { MethodTable } from "../../quantification/evaluation";
import { amountIn } from "../../quantification/measure/amounts";
import { inWholeSample } from "../../quantification/sequence/portion";
import { meanOf } from "../../statistics/descriptive";
import { inWater } from "./concentration";
import type { Sample } from "./sample";
import { VOLUME_COLUMNS } from "./water";
import type { Work } from "./work";

interface Addition {
  sample: string;
  matrix: string;
  level: string;
  analyte: string;
  added: number;
  found: number;
  unspiked: number | null;
  percent: number;
}

/** By standard addition where the column `unspiked` names the same water without the spike. */
function additionsTo(
  { judge }: Work,
  { analysis, water, results, measured }: Sample,
  byName: Map<string, Sample>,
): Addition[] {
  const { sample, solution: level } = analysis;
  const spiked = results.filter(
    ({ analyte, state }) => state !== "not-evaluated" && analysis.amounts.get(analyte)?.amount,
  );
  if (!water || spiked.length === 0) {
    const needs = water ? "the PAH that were added, in its solution" : VOLUME_COLUMNS;
    judge.check("spiked-water", { sample, subject: "all", observed: undefined, needs });
    return [];
  }
  const name = textDetail(analysis, "unspiked");
  const original = name === undefined ? undefined : byName.get(name);
  if (name !== undefined && (!original || name === sample)) {
    const problem = `The column "unspiked" names "${name}", which is not another sample of the batch.`;
    throw faultIn(analysis, "injections", problem, "Name the sample that was the same water without the spike.");
  }
  if (!original && (water.matrix === "surface water" || water.matrix === "waste water")) {
    const needs = 'the column "unspiked" in injections: this kind of water takes standard addition';
    judge.check("spiked-water", { sample, subject: "all", observed: undefined, needs });
    return [];
  }
  const matrix = water.matrix ?? original?.water?.matrix ?? "not stated";
  return spiked.flatMap(({ analyte, value }) => {
    const before = original?.results.find((result) => result.analyte === analyte);
    if (original && (!before || before.state === "not-evaluated")) {
      judge.check("spiked-water", { sample, subject: analyte, observed: undefined, needs: `its result in "${name}"` });
      return [];
    }
    const own = measured.get(analyte)?.basis.water ?? water;
    const mass = inWholeSample(own.analysis, { value: amountIn(own.analysis, analyte, "ng"), steps: [] }, "ng");
    const [added, found] = [inWater(mass, own).value, value ?? 0];
    const unspiked = before?.value ?? null;
    return [
      { sample, matrix, level, analyte, added, found, unspiked, percent: (100 * (found - (unspiked ?? 0))) / added },
    ];
  });
}

function groupsOf(additions: readonly Addition[], key: (addition: Addition) => string): Addition[][] {
  return [...groupBy(additions, key).values()];
}

/** Each set of spikes is a level, and counts once in the mean however often it was repeated. No result is corrected. */
export function checkSpikedWater(work: Work, samples: readonly Sample[]): MethodTable[] {
  const byName = new Map(samples.map((sample) => [sample.analysis.sample, sample]));
  const additions = samples
    .filter(({ analysis }) => analysis.type === "spiked")
    .flatMap((sample) =>
      work.judge.attempt(
        { sample: sample.analysis.sample, subject: "spike" },
        () => additionsTo(work, sample, byName),
        () => [],
      ),
    );
  if (additions.length === 0) return [];

  const means = groupsOf(additions, ({ matrix, analyte }) => `${matrix}\n${analyte}`).map((group) => {
    const { matrix, analyte } = group[0];
    const levels = groupsOf(group, ({ level }) => level).map((repeats) =>
      meanOf(repeats.map(({ percent }) => percent)),
    );
    const observed = meanOf(levels);
    work.judge.check("spiked-water", { sample: null, subject: analyte, observed, message: `Matrix: ${matrix}.` });
    return { Analyte: analyte, Matrix: matrix, Levels: levels.length, "Mean recovery (%)": observed };
  });
  const rows = additions.map(({ sample, analyte, added, found, unspiked, percent }) => ({
    Sample: sample,
    Analyte: analyte,
    "Added (µg/l)": added,
    "Found (µg/l)": found,
    "Unspiked (µg/l)": unspiked,
    "Recovery (%)": percent,
  }));
  return [
    { title: "Recovery from spiked water (Equations 5 and 8)", rows },
    { title: "Mean recovery from spiked water (Equations 6 and 9)", rows: means },
  ];
}
