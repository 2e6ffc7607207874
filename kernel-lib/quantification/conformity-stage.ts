/** What follows the measurement under every method: the validated range, the uncertainty, and then the legal limits. */
import { suggestCompound } from "../chemistry/find-compound";
import { distinct, groupBy } from "../collections";
import { compareNumbers } from "../statistics/compare";
import { sum as total } from "../statistics/compensated";
import { at } from "./analysis";
import { comparisonWith, needsUnit, rulesOfLimits, teqName, TEQS } from "./conformity-limits";
import type { ResultOptions } from "./conformity-options";
import type { Conformity, Range, Teq } from "./evaluation";
import { type Finding, withParts } from "./finding";
import type { Findings, MethodContext, Rule } from "./method";
import { optionError } from "./overrides";
import { checkLegalLimit } from "./rules/legal-limit";
import type { Choice } from "./sequence/repeats";
import type { Tracer } from "./status";
import { boundOf, dilutionOf, uncertaintyAt, unitOfResults } from "./uncertainty";

export interface Stage {
  context: MethodContext;
  findings: Findings;
  options: ResultOptions;
  /** The judge's rules, to which those of the options are added. */
  rules: Record<string, Rule>;
  /** The subjects of the laboratory's changes to the method. */
  changed: readonly string[];
  tracer: Tracer;
  choices: readonly Choice[];
}

const UNCERTAINTY_STATEMENT =
  "U, after ±, is the laboratory's expanded measurement uncertainty with k = 2, for a coverage of about 95 %.";

/** The types of sample whose results go to a customer. */
const isReported = ({ type }: Finding): boolean => type === "sample" || type === "spiked" || type === "field blank";

/**
 * The results' own spelling of each name in the options. A near miss is refused. Any other name without a result is
 * pointed out, since a batch may well lack one of a method's analytes.
 */
function spellings({ context, findings, options }: Stage): Map<string, string> {
  const typed = distinct([...options.analytes.keys(), ...options.legalLimits.map(({ analyte }) => analyte)]);
  const names = typed.length > 0 ? [...distinct(findings.results.map(({ analyte }) => analyte)), ...TEQS] : [];
  const known = [...names, ...(findings.missing ?? [])];
  const spelt = new Map(
    typed.map((name) => {
      const usual = context.batch.nameOf(name);
      return [name, known.find((one) => one === usual || one.toLowerCase() === name.trim().toLowerCase()) ?? name];
    }),
  );
  const unnamed = names.filter((name) => ![...spelt.values()].includes(name));
  for (const [name] of [...spelt].filter(([, usual]) => !known.includes(usual) && findings.results.length > 0)) {
    const [similar, option] = [
      suggestCompound(name, unnamed),
      options.analytes.has(name) ? "compounds" : "legalLimits",
    ];
    if (similar) throw optionError(option, `There is no result of "${name}".`, `Is it ${similar}?`);
    const message = `The option "${option}" names "${name}", of which there is no result. Check the spelling.`;
    context.judge.flag({ sample: null, subject: name, of: [] }, "warning", message);
  }
  return spelt;
}

/**
 * The unit of the levels, ranges and limits that state none. Results are bare masses where the size of the samples is
 * missing, and a figure that was meant as a concentration must not be read as such a mass.
 */
function unitOfFigures({ context: { settings }, findings }: Stage): string {
  const stated = settings.unit === undefined || settings.unit === "auto" ? "" : String(settings.unit);
  const found = unitOfResults(findings.results) ?? stated;
  return found.includes("/") || stated || settings.per === "sample" ? found : "";
}

function checkRange({ judge }: MethodContext, leaves: readonly Finding[], unit: string): void {
  const [{ sample, analyte, state, value, basis, unit: own }] = leaves;
  if (state !== "quantified" && state !== "empc") return;
  const dilution = dilutionOf(leaves);
  judge.check("validated-range", {
    ...(basis ? at(basis.analysis, analyte) : { sample, subject: analyte }),
    of: basis?.compounds.slice(0, 1) ?? [analyte],
    unit,
    observed: own === unit ? value! / dilution : undefined,
    needs: needsUnit(unit),
    message: dilution === 1 ? undefined : "As measured, in the diluted sample.",
    advice: "The method's trueness and uncertainty were not shown at this level.",
  });
}

/** Gives results and TEQs their uncertainty, and returns the statements of conformity. */
export function applyResultOptions(stage: Stage): Conformity[] {
  const { context, findings, options, rules, tracer, choices } = stage;
  const partsOf = (of: readonly Finding[] | Teq): readonly Finding[] =>
    "lower" in of ? (tracer.partsOf(of) ?? []) : of;
  const isLowerBound = (of: readonly Finding[] | Teq): boolean => partsOf(of).some(({ lowerBound }) => lowerBound);
  /** What a figure of each measured part adds to a result, a sum or a TEQ. */
  const termsOf = (of: readonly Finding[] | Teq, figureOf: (part: Finding) => number): number[] =>
    partsOf(of)
      .filter(({ parts, state }) => !parts && state === "quantified")
      .map((part) => figureOf(part) * ("lower" in of ? tracer.factorOf(of, part) : 1));
  const rivals = new Map(choices.map(({ used, rival }) => [`${used.sample}\n${used.analyte}`, rival]));
  const byRepeats = ({ sample, analyte, value }: Finding): number =>
    value! * ((rivals.get(`${sample}\n${analyte}`) ?? 1) - 1);
  const spelt = spellings(stage);
  const byName = new Map([...options.analytes].map(([name, own]) => [spelt.get(name)!, own]));
  const usualUnit = unitOfFigures(stage);
  const bySample = groupBy(findings.results.filter(isReported), ({ sample }) => sample);
  const sums = groupBy(findings.teq ?? [], ({ sample }) => sample);

  function uncertaintyOf(name: string, of: readonly Finding[] | Teq): ((value: number) => number) | undefined {
    const isTeq = "lower" in of;
    const own = isTeq
      ? (byName.get(teqName(of))?.uncertainty ?? byName.get("TEQ")?.uncertainty)
      : byName.get(name)?.uncertainty;
    const [given, unit] = [own ?? options.uncertainty, isTeq ? of.unit : of[0]?.unit];
    if (given === undefined || (typeof given !== "number" && unit !== usualUnit)) return undefined;
    const atValue = (value: number): number => uncertaintyAt(given, value, dilutionOf(partsOf(of)));
    return own === undefined && isWorseThanUsual(of, atValue) ? undefined : atValue;
  }

  /** Whether the uncertainties that a sum's parts have of their own already exceed the one for all results. */
  function isWorseThanUsual(of: readonly Finding[] | Teq, usual: (value: number) => number): boolean {
    const ownOf = (part: Finding): number => {
      const given = part.value! > 0 && byName.get(part.analyte)?.uncertainty;
      return given ? uncertaintyAt(given, part.value!, dilutionOf([part])) : 0;
    };
    const whole = "lower" in of ? boundOf(of) : total(termsOf(of, ({ value }) => value!));
    return whole > 0 && compareNumbers(Math.hypot(...termsOf(of, ownOf)), usual(whole)) > 0;
  }

  const ranges = new Map([...byName].flatMap(([name, { range }]): [string, Range][] => (range ? [[name, range]] : [])));
  if (ranges.size > 0) {
    const origin = { standard: "The laboratory", clause: "validation", title: "Result within the validated range" };
    rules["validated-range"] = { ...origin, range: {}, unit: "", severity: "warning", bySubject: ranges };
  }
  for (const [sample, results] of bySample) {
    for (const result of results) {
      const { analyte, state, value, type, unit } = result;
      const leaves = withParts(result, results);
      if (ranges.has(analyte) && (type !== "field blank" || unit === usualUnit)) checkRange(context, leaves, usualUnit);
      const uncertainty =
        state === "quantified" && !isLowerBound(leaves) && value! > 0 && uncertaintyOf(analyte, leaves)?.(value!);
      if (uncertainty) result.uncertainty = uncertainty;
    }
    for (const sum of (sums.get(sample) ?? []).filter(({ missing, lower }) => missing.length === 0 && lower > 0)) {
      const uncertainty = !isLowerBound(sum) && uncertaintyOf("TEQ", sum)?.(boundOf(sum));
      if (uncertainty) sum.uncertainty = uncertainty;
    }
  }

  if ([...findings.results, ...(findings.teq ?? [])].some(({ uncertainty }) => uncertainty))
    findings.statements = [...(findings.statements ?? []), UNCERTAINTY_STATEMENT];

  const ofSources = rulesOfLimits(options.legalLimits);
  for (const [id, rule] of ofSources.values()) rules[id] = rule;
  const samples = [...bySample].filter(([, [{ type }]]) => type === "sample");
  const listed = samples.flatMap(([sample, results]) =>
    options.legalLimits.map((limit) => {
      const [rule] = ofSources.get(limit.source)!;
      const own = { sample, results, sums: sums.get(sample) ?? [], sought: context.batch.compounds };
      return comparisonWith({ ...limit, analyte: spelt.get(limit.analyte)! }, rule, own, usualUnit);
    }),
  );
  return [...context.comparisons, ...listed].map((comparison) => {
    const { decisionRule = options.decisionRule, rule, subject, of } = comparison;
    const isChanged = stage.changed.some((name) => name === rule || name === `${rule} of ${subject}`);
    const source = isChanged ? `The laboratory, in place of ${comparison.source}` : comparison.source;
    const known = {
      isLowerBound: isLowerBound(of),
      uncertaintyOf: uncertaintyOf(subject, of),
      // In proportion, since a sum may be a multiple of its parts.
      excess: (comparison.least * total(termsOf(of, byRepeats))) / total(termsOf(of, ({ value }) => value!)) || 0,
    };
    return checkLegalLimit(context, { ...comparison, source }, decisionRule, known);
  });
}
