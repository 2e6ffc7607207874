/** The identification rule of 8.5.3: position and shape of the humps, and one of the two other ion pairs. */
import { type Analysis, at } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { answerIn } from "../../quantification/details";
import type { Status } from "../../quantification/evaluation";
import type { BatchCalibration } from "./calibration";
import { type Humps, SCCP, standsOut } from "./humps";
import type { SccpIon } from "./ions";
import { type AreaRatios, predict } from "./regression";
import type { Context } from "./rules";

/** `undefined` where the evidence is missing. */
type Outcome = boolean | undefined;

interface Evidence {
  analysis: Analysis;
  humps: Humps;
  ratios: AreaRatios;
}

/** A light mixture has next to no hump at m/z 423, and the shape of so small a hump says nothing. */
const LEAST_SHARE = 0.1;

/** Each exchanges one ion of 327/423. */
const OTHER_PAIRS = [
  { rule: "pair-327-409", pair: "327/409", gains: 409, lacks: 423 },
  { rule: "pair-375-423", pair: "375/423", gains: 375, lacks: 327 },
] as const;

function outcomeOf(status: Status): Outcome {
  return status === "not-evaluated" ? undefined : status === "pass";
}

/** The humps that give at least a tenth of the result of an ion pair. */
function majorHumps({ regressions }: BatchCalibration, { humps, ratios }: Evidence): [SccpIon, Peak][] {
  const major = Object.values(regressions).flatMap((regression) => {
    const total = predict(regression, ratios) ?? Infinity;
    return regression.ions.filter((ion, index) => regression.coefficients[index] * ratios[ion]! >= LEAST_SHARE * total);
  });
  return [...humps].filter(([ion, hump]) => major.includes(ion) && standsOut(hump));
}

function distanceFrom(times: [number, number] | undefined, { rt }: Peak): number | undefined {
  return times && rt != null ? Math.max(0, times[0] - rt, rt - times[1]) : undefined;
}

function likenessOf({ details }: Peak): number | undefined {
  const likeness = details?.["hump likeness"];
  return typeof likeness === "number" ? likeness : undefined;
}

/** The analyst's yes or no decides; a measured value that contradicts a yes remains as a warning. */
function judgeHumps(
  { judge }: Context,
  analysis: Analysis,
  rule: "hump-position" | "hump-shape",
  values: [SccpIon, number | undefined][],
): Outcome {
  const answer = answerIn(analysis, rule.replace("-", " "));
  const measured = values.filter(([, observed]) => observed !== undefined);
  const outcomes = (answer === undefined && measured.length > 0 ? values : measured).map(([ion, observed]) => {
    const advice = answer ? "The analyst accepted the hump." : undefined;
    return outcomeOf(judge.check(rule, { ...at(analysis, SCCP), observed, message: `At m/z ${ion}.`, advice }));
  });
  const place = { ...at(analysis, SCCP), observed: undefined };
  if (answer !== undefined) {
    const message = `${answer ? "Accepted" : "Rejected"} by the analyst.`;
    judge.check(rule, { ...place, status: answer ? "pass" : "warning", message });
    return answer;
  }
  if (outcomes.length === 0) return outcomeOf(judge.check(rule, place));
  return outcomes.includes(false) ? false : outcomes.includes(undefined) ? undefined : true;
}

/** The outcomes of criteria c and d. */
function judgePairs({ judge }: Context, { regressions }: BatchCalibration, { analysis, ratios }: Evidence): Outcome[] {
  const main = predict(regressions["327/423"], ratios);
  return OTHER_PAIRS.map(({ rule, pair, gains, lacks }) => {
    const other = predict(regressions[pair], ratios);
    const observed = main && other !== undefined ? (100 * (other - main)) / main : undefined;
    // An interference adds signal, so it is in the higher of the two results.
    const advice = `Look for an interference at m/z ${(observed ?? 0) > 0 ? gains : lacks}.`;
    return outcomeOf(judge.check(rule, { ...at(analysis, SCCP), observed, advice }));
  });
}

/** Records the criteria and their verdict, with what the reader of the result must know. */
export function identify(
  context: Context,
  calibration: BatchCalibration,
  evidence: Evidence,
): { failed: boolean; remarks: string[] } {
  const { judge } = context;
  const { analysis } = evidence;
  const humps = majorHumps(calibration, evidence);
  const each = (measure: (hump: Peak, ion: SccpIon) => number | undefined): [SccpIon, number | undefined][] =>
    humps.map(([ion, hump]) => [ion, measure(hump, ion)]);
  const distances = each((hump, ion) => distanceFrom(calibration.humpTimes.get(ion), hump));
  const position = judgeHumps(context, analysis, "hump-position", distances);
  const shape = judgeHumps(context, analysis, "hump-shape", each(likenessOf));
  const pairs = judgePairs(context, calibration, evidence);
  const criteria = [
    {
      name: "hump position",
      outcome: position,
      needs: judge.rule("hump-position").needs,
    },
    {
      name: "hump shape",
      outcome: shape,
      needs: judge.rule("hump-shape").needs,
    },
    {
      name: "the other ion pairs",
      // One agreeing pair is enough. A pair that disagrees stands against the sample unless the other agrees.
      outcome: pairs.includes(true) ? true : pairs.includes(false) ? false : undefined,
      needs: 'rows of SCCP with 375 or 409 in the column "mz" of peaks',
    },
  ];
  const [met, missed, open] = [true, false, undefined].map((wanted) =>
    criteria.filter(({ outcome }) => outcome === wanted),
  );
  const names = (list: typeof criteria): string =>
    list
      .map(({ name }) => name)
      .join(", ")
      .replace(/, (?=[^,]*$)/, " and ");
  const place = at(analysis, SCCP);

  if (!judge.allows("identification", met.length + open.length)) {
    const remark = `Not identified as SCCPs by ${names(missed)}; the value is an upper estimate.`;
    const advice = `Missed: ${names(missed)}. Repeat the clean-up (clause 4).`;
    judge.check("identification", { ...place, observed: met.length, advice });
    return { failed: true, remarks: [remark] };
  }
  const remarks = OTHER_PAIRS.filter((_, index) => pairs[index] === false).map(
    ({ pair }) => `The ion pair ${pair} disagrees; an interference may have raised the result.`,
  );
  if (judge.allows("identification", met.length)) {
    judge.check("identification", { ...place, observed: met.length });
    return { failed: false, remarks };
  }
  judge.check("identification", { ...place, observed: undefined, needs: open.map(({ needs }) => needs).join("; ") });
  return { failed: false, remarks: [...remarks, `Identification is incomplete. Not checked: ${names(open)}.`] };
}
