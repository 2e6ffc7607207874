/** Evaluates a batch under a method file: its figures become options, and its sums follow the method's results. */
import { convert } from "../../chemistry/units";
import { distinct } from "../../collections";
import { applyMethod, wholeMethod } from "../../quantification/apply-method";
import type { Batch } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import type { CompoundOptions, EvaluateOptions, Findings, Method, MethodContext } from "../../quantification/method";
import { optionError } from "../../quantification/overrides";
import { requireOptions } from "../../statistics/arguments";
import type { Described } from "../general/work";
import { type MethodCompound, without } from "./content";
import type { FileMethod } from "./derive";
import { merge } from "./merge";
import { checkScope, missingFrom, overruled, requireUnit } from "./scope";
import { meansIn, referenceName, withMeans, withRoles } from "./standards";
import { sumEquations, withSums } from "./sums";

type Compounds = Record<string, MethodCompound>;

const FILE_ONLY = ["role", "ions", "rt", "from", "to", "window", "retentionReference", "warning"] as const;

function asOptions(compounds: Compounds): Record<string, CompoundOptions> {
  const entries = Object.entries(compounds).map(([name, compound]) => {
    const { reference, ...options } = without(compound, ...FILE_ONLY);
    return [name, { ...options, ...(reference && { reference: referenceName(reference) }) }];
  });
  return Object.fromEntries(entries);
}

function describedIn({ batch }: MethodContext, compounds: Compounds): Map<string, Described> {
  const described = new Map<string, Described>();
  for (const [name, { ions, retentionReference }] of Object.entries(compounds))
    described.set(batch.nameOf(name), {
      ions,
      retentionReference: retentionReference && batch.nameOf(retentionReference),
    });
  for (const [name, members] of meansIn(batch, compounds)) described.set(name, { members });
  return described;
}

function calculate(method: FileMethod, whole: FileMethod["whole"], context: MethodContext): Findings {
  const { sums = {}, tefs, statements = [], compounds } = whole;
  const findings = method.calculate(Object.assign({ described: describedIn(context, compounds) }, context));
  requireUnit(method, findings.results);
  const results = withSums(context, findings.results, sums);
  checkScope(context, whole, results);
  const ownTeq = (): NonNullable<Findings["teq"]> =>
    context.teq(
      findings.results.filter(({ type }) => type !== "check"),
      { scheme: { name: "method file", factors: tefs! }, empc: findings.teq?.find(({ empc }) => empc)?.empc },
    );
  const teq = tefs ? context.judge.attempt({ sample: null, subject: "TEQ", of: [] }, ownTeq, () => []) : [];
  return {
    ...findings,
    results,
    // A standard's own toxic equivalents stay, since its rules rest on them.
    teq: tefs && method.own ? teq : [...(findings.teq ?? []), ...teq],
    missing: distinct([...(findings.missing ?? []), ...missingFrom(context, whole, findings.results)]),
    statements: [...(findings.statements ?? []), ...overruled(context, whole), ...statements],
  };
}

/** The file's concentrations are in its own unit, and would be misread in another. */
function refuseOtherUnit({ whole }: FileMethod, unit: unknown): void {
  const own = whole.settings.unit;
  if (unit === undefined || own === undefined || own === "auto") return;
  const hasFigures = Object.values(whole.compounds).some(
    ({ reportingLimit, range, uncertainty }) => reportingLimit || range || Array.isArray(uncertainty),
  );
  if (!hasFigures && !whole.settings.reportingLimit && !Array.isArray(whole.uncertainty) && !whole.legalLimits) return;
  try {
    if (convert(1, String(own), String(unit)) === 1) return;
  } catch {
    // It is refused below.
  }
  throw optionError(
    "settings",
    `The method's concentrations are in ${own}, not in ${unit}.`,
    "Change the unit and those figures in the method file.",
  );
}

export function evaluateWithFile(batch: Batch, method: FileMethod, options: EvaluateOptions): Evaluation {
  requireOptions(options, Object.keys(Object(options)), "evaluate");
  refuseOtherUnit(method, options.settings?.unit);
  const { settings, limits, compounds } = merge(wholeMethod(method).rules, method.whole, options);
  const whole = { ...method.whole, compounds };
  const listed = Object.keys(method.whole.compounds).map((name) => [name, {}]);
  const standards = Object.values(method.whole.compounds).flatMap(({ reference }) =>
    reference ? [[referenceName(reference), {}]] : [],
  );
  const complete = method.complete ?? ((indexed) => indexed);
  const bound: Method = {
    ...method,
    compounds: { ...Object.fromEntries([...standards, ...listed]), ...asOptions(method.own?.compounds ?? {}) },
    equations: { ...method.equations, ...sumEquations(whole.sums ?? {}) },
    complete: method.own ? (indexed) => withMeans(complete(withRoles(indexed, compounds)), compounds) : complete,
    calculate: (context) => calculate(method, whole, context),
  };
  const { uncertainty, legalLimits, decisionRule, laboratory } = method.whole;
  const passedOn = Object.entries({ uncertainty, legalLimits, decisionRule, laboratory }).filter(
    ([, value]) => value !== undefined,
  );
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const merged = { ...Object.fromEntries([...passedOn, ...given]), settings, limits, compounds: asOptions(compounds) };
  const evaluation = applyMethod(batch, bound, merged);
  return {
    ...evaluation,
    overrides: [...evaluation.overrides, ...method.departures],
    provenance: {
      ...evaluation.provenance,
      options: structuredClone({ ...options }),
      method: structuredClone(method.source),
    },
  };
}
