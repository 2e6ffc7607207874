/** The one path from a batch to an evaluation: sequence, measurement, rules, status. */
import { distinct, groupBy, remembered } from "../collections";
import { requireOptions } from "../statistics/arguments";
import { version } from "../version";
import type { Analysis } from "./analysis";
import type { Batch } from "./batch";
import { applyCompounds, refuseIdleWeighting } from "./compound-options";
import { partOptions, RESULT_OPTIONS } from "./conformity-options";
import { applyResultOptions } from "./conformity-stage";
import type { Evaluation, Override, Stretch, Verdict } from "./evaluation";
import { createLedger } from "./evidence";
import type { Finding } from "./finding";
import { createJudge, INPUT_RULE, verdictOf } from "./judge";
import { createCurves } from "./measure/curves";
import { EXTERNAL } from "./measure/curve";
import { SMALLEST_AREA } from "./measure/noise-limit";
import { CURVE_EQUATIONS } from "./measure/quantify";
import type { EvaluateOptions, Method, MethodContext, Rule } from "./method";
import { applyLimits, applySettings, createAssignments } from "./overrides";
import { reportedText } from "./reported";
import { checkDrift } from "./rules/calibration";
import { checkColumns } from "./rules/columns";
import { checkFaultyStandards, checkVials } from "./rules/mix-ups";
import { OWN_RULES } from "./rules/own-rules";
import { checkRows } from "./rules/rows";
import { calibrationsOf, checkSequence } from "./rules/sequence-checks";
import {
  checkDilutedNonDetects,
  checkExternalResults,
  checkLostQuantifiers,
  deliveriesIn,
  type Delivery,
} from "./rules/uncorrected";
import { markSaturated } from "./saturated";
import { withSavedCurves } from "./saved-curves";
import { usualDetails } from "./sequence/columns";
import { checkInjections, indexBatch } from "./sequence/join";
import { LIMIT_EQUATION, PORTION_EQUATIONS } from "./sequence/portion";
import { type Choice, createChooser } from "./sequence/repeats";
import { createSequence, type Sequence } from "./sequence/sequence";
import { createTracer, withStatus } from "./status";

const EQUATIONS = {
  ...CURVE_EQUATIONS,
  ...PORTION_EQUATIONS,
  "portion-limit": LIMIT_EQUATION,
  "smallest-area": SMALLEST_AREA,
};
const DESCRIPTIONS = { title: "Columns of numbers that only describe", default: "none" };
/** The spread of factors, in percent, up to which the model `auto` uses their mean under a method without a rule for it. */
const CONSTANT_FACTORS = 20;

/** A method with what every method has: our own limits, unless it sets them otherwise, and the engine's equations. */
export function wholeMethod(method: Method): Method {
  return {
    ...method,
    rules: { ...method.rules, ...OWN_RULES, ...method.rules },
    equations: { ...method.equations, ...EQUATIONS, ...method.equations },
    settings: { ...method.settings, descriptions: DESCRIPTIONS },
  };
}

function stretchesOf({ services }: Sequence): Stretch[] {
  const stretches = services.map((service) => {
    const compounds = distinct(service.analyses.flatMap(({ peaks }) => [...peaks.keys()]));
    return {
      injections: service.analyses.map(({ injection }) => injection),
      calibrations: calibrationsOf(service).map(({ name }) => name),
      checks: service.standards
        .filter((one) => compounds.some((name) => service.checksOf(name).includes(one)))
        .map(({ injection }) => injection),
      blanks: service.blanks.map(({ name }) => name),
    };
  });
  const alike = groupBy(stretches, ({ calibrations, checks, blanks }) =>
    JSON.stringify([calibrations, checks, blanks]),
  );
  return [...alike.values()].map((group) => ({
    ...group[0],
    injections: group.flatMap(({ injections }) => injections),
  }));
}

export function applyMethod(batch: Batch, given: Method, asked: EvaluateOptions = {}): Evaluation {
  requireOptions(asked, ["limits", "references", "settings", "compounds", ...RESULT_OPTIONS], "evaluate");
  const [forResults, forMeasuring] = partOptions(asked);
  const method = wholeMethod(given);
  const options = withSavedCurves(forMeasuring, batch, method);
  const overrides: Override[] = [];
  const rules: Record<string, Rule> = applyLimits(method, options, overrides);
  const settings = applySettings(method, options, overrides);
  let names: ReadonlySet<string> = new Set();
  const ledger = createLedger((subject) => names.has(subject));
  const judge = createJudge(method.standard, rules, ledger.record);

  const joined = indexBatch(batch, judge);
  const indexed = method.complete?.(joined) ?? joined;
  names = indexed.compounds;
  checkInjections(indexed, judge);
  const compounds = applyCompounds(method, indexed, options, rules, overrides);
  const sequence = createSequence(indexed, judge, method.holds);
  const isGiven = (name: string): boolean => options.settings?.[name] !== undefined;
  const curves = createCurves(sequence, judge, (compound, reference) => {
    const { model = String(settings.model ?? "response-factor"), weighting = String(settings.weighting) } =
      compounds.get(compound) ?? {};
    const rule = method.spreadRule?.(compound, reference);
    const isLimited = rule !== undefined && judge.rule(rule, compound).range.max !== undefined;
    const isConstant = (rsd: number): boolean =>
      isLimited ? judge.allows(rule, rsd, compound) : rsd < CONSTANT_FACTORS;
    return { model, weighting, isConstant, isDefault: !isGiven("model") && !compounds.get(compound)?.model };
  });
  const tracer = createTracer(ledger, sequence);
  const choices: Choice[] = [];
  const failuresIn = remembered(
    (analysis: Analysis) => ledger.checksOn(analysis).filter(({ status }) => status === "fail").length,
  );
  let known: Map<Analysis, Delivery> | undefined;
  const deliveries = (): Map<Analysis, Delivery> => (known ??= deliveriesIn(context));
  const isMisdelivered = (analysis: Analysis): boolean => {
    const { rule, observed } = deliveries().get(analysis) ?? {};
    return observed != null && !judge.allows(rule!, observed);
  };
  const soFar = (finding: Finding): { status: Verdict; failures: number } => ({
    status:
      finding.reference === EXTERNAL && isMisdelivered(finding.basis!.analysis) ? "fail" : tracer.statusOf([finding]),
    failures: failuresIn(finding.basis!.analysis),
  });
  const context: MethodContext = {
    ...{
      batch: indexed,
      judge,
      settings,
      sequence,
      curves,
      compounds,
      isGiven,
      teq: tracer.teq,
      statusOf: tracer.statusOf,
    },
    comparisons: [],
    choose: createChooser(indexed.choices, sequence, judge, soFar, choices),
    ...createAssignments(indexed, options, compounds, overrides, method),
  };
  refuseIdleWeighting(context);
  checkSequence(context);
  checkColumns(context, method);
  checkRows(context);
  checkVials(context);

  const findings = method.calculate(context);
  checkDrift(context);
  checkFaultyStandards(context, ledger);
  checkLostQuantifiers(context, findings.results);
  checkDilutedNonDetects(context, findings.results);
  checkExternalResults(context, findings.results, deliveries);
  markSaturated(findings, tracer);
  const changed = overrides.map(({ subject }) => subject);
  const conformity = applyResultOptions({ context, findings, options: forResults, rules, changed, tracer, choices });
  const wholeBatch = { sample: null, subject: "batch" };
  if (findings.results.length === 0) {
    judge.flag(
      wholeBatch,
      "warning",
      "There are no results: the batch has no samples, or none of the method's analytes.",
    );
  }
  if (!judge.checks.some((check) => check.rule === INPUT_RULE.id)) {
    judge.flag(wholeBatch, "pass", "No row is repeated, and no solution, amount or standard is missing.");
  }
  const report = (finding: Finding): string => reportedText(finding, method.round);
  const judged = withStatus({ findings, checks: judge.checks, choices, ledger, tracer, sequence, report });
  const spikes = new Set(batch.injections.flatMap(({ type, solution }) => (type === "spiked" ? solution : [])));
  const ruleTitles = Object.entries(rules).map(([id, rule]) => [id, rule.title]);
  return {
    formatVersion: 2,
    method: method.id,
    title: method.title,
    verdict: verdictOf(judged.checks),
    results: judged.results,
    recoveries: judged.recoveries,
    teq: judged.teq,
    conformity,
    checks: judged.checks,
    evidence: judged.evidence,
    calibrations: findings.calibrations ?? curves.listed().map(({ fitted }) => fitted),
    sequence: stretchesOf(sequence),
    exclusions: [...indexed.exclusions],
    repeats: judged.repeats,
    missing: findings.missing ?? [],
    statements: findings.statements ?? [],
    overrides,
    tables: findings.tables ?? [],
    equations: structuredClone(method.equations),
    rules: Object.fromEntries([[INPUT_RULE.id, INPUT_RULE.title], ...ruleTitles]),
    reportItems: structuredClone([...method.reportItems]),
    ...(forResults.laboratory && { laboratory: { ...forResults.laboratory } }),
    injections: structuredClone(
      batch.injections.map((row) => (row.details ? { ...row, details: usualDetails(row.details) } : row)),
    ),
    ...(spikes.size > 0 && { additions: structuredClone(batch.amounts.filter((row) => spikes.has(row.solution))) }),
    provenance: {
      software: `Tracebook ${version}`,
      batch: batch.name ?? "",
      simulated: batch.simulated === true,
      sources: batch.sources ?? [],
      notes: batch.notes ?? [],
      options: structuredClone({ ...asked }),
      ...(batch.readOptions && { readOptions: structuredClone(batch.readOptions) }),
    },
  };
}
