/** Single slips of the hand in a passing batch, and what becomes of them. */
import { InputError } from "../../kernel-lib/input-error";
import { seededRandom } from "../../kernel-lib/simulation/random";
import { before, labOf } from "./labs";

const FACTORS = [10, 0.1, 1000, 0.001];
const PEAK_FIELDS = ["area", "area", "area", "height", "sn", "noise", "rt", "width", "mz"];

function numberCells(row) {
  return Object.keys(row.details ?? {}).filter(
    (column) => typeof (row.details[column].value ?? row.details[column]) === "number",
  );
}

/** Each makes one slip, and says of what kind it was and where. */
const SLIPS = {
  peak({ batch }, pick) {
    const peak = pick(batch.peaks.filter(({ area }) => area));
    const field = pick(PEAK_FIELDS.filter((name) => peak[name]));
    const factor = pick([...FACTORS, null]);
    peak[field] = factor ? peak[field] * factor : field === "area" ? null : undefined;
    return [
      `${field} of a ${/^Total/.test(peak.compound) ? "total" : "peak"}`,
      `${peak.injection}, ${peak.compound}, ${peak.mz} × ${factor}`,
    ];
  },
  amount({ batch }, pick) {
    const isSpike = pick([true, false]);
    const [row, factor] = [pick(batch.amounts.filter(({ unit }) => unit.includes("/") !== isSpike)), pick(FACTORS)];
    row.amount *= factor;
    return [
      /^(mean blank|loq|lod)$/.test(row.solution) ? "stated limit" : "amount",
      `${row.solution}, ${row.compound} × ${factor}`,
    ];
  },
  injection({ batch }, pick) {
    const row = pick(batch.injections.filter((one) => one.type === "sample" && numberCells(one).length > 0));
    const [column, factor] = [pick(numberCells(row)), pick([...FACTORS, null])];
    if (!factor) delete row.details[column];
    else if (typeof row.details[column] === "number") row.details[column] *= factor;
    else row.details[column].value *= factor;
    return [column, `${row.injection} × ${factor}`];
  },
  lostRow({ batch }, pick) {
    const table = pick(["peaks", "peaks", "amounts", "injections"]);
    const row = pick(batch[table]);
    batch[table] = batch[table].filter((other) => other !== row);
    return [
      row.solution === "mean blank" ? "stated limit" : `lost row of ${table}`,
      `${row.injection ?? row.solution}, ${row.compound}`,
    ];
  },
  swap({ batch }, pick) {
    const [first, second] = [pick(batch.injections), pick(batch.injections)];
    const swapped = { [first.injection]: second.injection, [second.injection]: first.injection };
    for (const peak of batch.peaks) peak.injection = swapped[peak.injection] ?? peak.injection;
    return [`swap of ${[first.type, second.type].sort().join(" and ")}`, `${first.injection}, ${second.injection}`];
  },
};

/** What a reader is told: a value, or for a non-detect its limit. */
const figureOf = ({ state, value, limit }) => (state === "quantified" || state === "empc" ? value : limit);

/** The results of samples that moved by over 10 %. */
function movedIn(evaluation, original) {
  const earlier = new Map(original.results.map((result) => [`${result.sample}\n${result.analyte}`, result]));
  return evaluation.results.filter((result) => {
    const was = earlier.get(`${result.sample}\n${result.analyte}`);
    if (result.type !== "sample" || !was) return false;
    const isLimitAlone = [result, was].every(({ state }) => state === "not-detected" || state === "below-loq");
    // A limit that has risen is still true.
    if (isLimitAlone && figureOf(result) >= figureOf(was)) return false;
    return !(Math.abs(figureOf(result) / figureOf(was) - 1) <= 0.1);
  });
}

/** @returns how many slips moved a result or were refused, and those that left a moved result with the status pass */
export function campaign(method, seed, count) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random.uniform(0, items.length))];
  const outcome = { moved: 0, refused: 0, silent: [] };
  for (let index = 0; index < count; index++) {
    const lab = labOf(method);
    const [kind, where] = pick([...Object.values(SLIPS), SLIPS.peak])(lab, pick);
    try {
      const moved = movedIn(lab.evaluate(), before(method));
      const passed = moved.find(({ status }) => status === "pass");
      if (moved.length > 0) outcome.moved++;
      if (passed)
        outcome.silent.push({
          kind,
          where,
          result: `${passed.sample}, ${passed.analyte}: ${before(method).result(passed.analyte, passed.sample).reported} to ${passed.reported}`,
        });
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`${kind}: ${where}`, { cause: error });
      outcome.refused++;
    }
  }
  return outcome;
}
