/** What a study has established, as the content of a method file. */
import { convert, unitKind } from "../chemistry/units";
import { distinct, hasFields } from "../collections";
import { InputError } from "../input-error";
import { WEIGHTINGS } from "../quantification/measure/curve";
import type { EvaluateOptions, Method } from "../quantification/method";
import { isWithin } from "../quantification/range";
import { nativeOf } from "../quantification/roles";
import { isTeq, keyOf } from "../standards/method-file/check-layout";
import { METHOD_FORMAT, type MethodCompound, type MethodContent, without } from "../standards/method-file/content";
import { loadMethod } from "../standards/method-file/load-method";
import { merge } from "../standards/method-file/merge";
import { requireOptions } from "../statistics/arguments";
import { withoutNoise } from "../statistics/compare";
import { contradicts } from "./references";
import type { ValidatedFigures, ValidationStudy } from "./study";
import { roundedUp } from "./summary";

export interface StudyMethodOptions {
  /** Default: that of the study's own method file, or else of its data. */
  name?: string;
  /** Which matrix of a study that has several. */
  matrix?: string;
}

/** The standards that report in one unit, whatever that of the study. */
const UNITS_OF_STANDARDS: Record<string, string | undefined> = { "iso-28540": "µg/l", "iso-12010": "µg/l" };

/** The matrices that have their own figures; `null` where the study names none. */
export const matricesOf = ({ summary }: ValidationStudy): (string | null)[] =>
  distinct(summary.map(({ matrix }) => matrix));

function chosenMatrix(study: ValidationStudy, wanted: string | undefined): string | null {
  const named = matricesOf(study).filter((matrix) => matrix !== null);
  if (wanted === undefined && named.length <= 1) return named[0] ?? null;
  const found = named.find((matrix) => matrix.toLowerCase() === String(wanted).trim().toLowerCase());
  if (found && wanted !== undefined) return found;
  throw new InputError({
    place: 'option "matrix"',
    problem:
      wanted === undefined ? "The study has figures for several matrices." : `The study has no matrix "${wanted}".`,
    remedy: named.length > 0 ? `Choose one of: ${named.join("; ")}.` : "Leave the option out.",
  });
}

/** In the unit of the results. Where the standards have another, the spikes are all that is known to hold. */
function validatedRange({
  workingRange,
  unit,
  uncertainty,
  reportingLimit,
}: ValidatedFigures): { min: number; max: number } | undefined {
  const levels = uncertainty.map(({ level }) => level);
  const { min, max } = workingRange?.unit === unit ? workingRange : { min: levels[0], max: levels.at(-1)! };
  const start = Math.max(min, reportingLimit ?? Infinity);
  return start < max ? { min: start, max } : undefined;
}

function compoundOf(figures: ValidatedFigures, unit: string, { settings }: Method): MethodCompound {
  const { verdict, model, weighting, reportingLimit } = figures;
  if (verdict === "fail") return { warning: "It failed its validation." };
  const range = validatedRange(figures);
  if (!range || reportingLimit === null) return { warning: "Its validation established no reporting limit or range." };
  if (unitKind(unit) === "other" || unitKind(figures.unit) !== unitKind(unit))
    return { warning: `It was validated in "${figures.unit}", which is not the unit of the results.` };
  const inUnit = (value: number): number => withoutNoise(convert(value, figures.unit, unit));
  // The lowest level may lie just under the rounded limit, and still says best how uncertain results there are.
  const levels = figures.uncertainty.flatMap(({ level, expandedPercent }) =>
    expandedPercent && isWithin(level, { max: range.max })
      ? { level: inUnit(level), percent: roundedUp(expandedPercent) }
      : [],
  );
  const isWeighted = model !== "response-factor" && (WEIGHTINGS as readonly unknown[]).includes(weighting);
  return {
    ...(settings.model && model && { model, ...(isWeighted && { weighting: weighting as string }) }),
    ...(settings.reportingLimit && { reportingLimit: inUnit(reportingLimit) }),
    range: { min: inUnit(range.min), max: inUnit(range.max) },
    ...(levels.length > 0 ? { uncertainty: levels } : { warning: "Its validation established no uncertainty." }),
  };
}

/** What an analyte was measured against, and whether references speak against it: its own, and those of no spiked matrix. */
function evidenceOn(
  { analytes }: ValidationStudy,
  { analyte, matrix }: ValidatedFigures,
): { reference?: string; warning?: string } {
  const all = analytes.filter((one) => one.analyte === analyte);
  const own = all.find((one) => (one.matrix ?? null) === matrix)!;
  const references = all.flatMap((one) => (one === own || one.levels.length === 0 ? (one.references ?? []) : []));
  const warning = "Proficiency tests or reference materials lie further off than its uncertainty allows.";
  return { reference: own.reference, ...(contradicts(references, own.levels) && { warning }) };
}

/** The method that the study was made with. A study without a standard gives a method of the laboratory's own. */
function startOf({ provenance: { options } }: ValidationStudy): MethodContent {
  const { method = "general", evaluation = {} } = options as {
    method?: string | MethodContent;
    evaluation?: EvaluateOptions;
  };
  const start =
    typeof method === "string"
      ? { extends: method === "isotope-dilution" ? "general" : method }
      : structuredClone(method);
  const assigned = Object.entries(evaluation.references ?? {}).map(([name, reference]) => [name, { reference }]);
  const { rules } = loadMethod(start);
  const used = without(evaluation, "references");
  return { ...start, ...used, ...merge(rules, merge(rules, start, used), { compounds: Object.fromEntries(assigned) }) };
}

function statementOn({ provenance, days, checks }: ValidationStudy, own: ValidatedFigures[]): string {
  const doubted = own.filter(({ verdict }) => verdict === "warning").map(({ analyte }) => analyte);
  return [
    `Validated by ${provenance.simulated ? "a simulated" : "a"} study of ${days.length} ${days.length === 1 ? "day" : "days"}.`,
    doubted.length > 0 && `It has warnings on ${doubted.join("; ")}.`,
    checks.some(({ subject, status }) => subject === "batch" && status === "fail") &&
      "Its batch failed checks of the method.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * The method that a study used, with each analyte's model, range, reporting limit and uncertainty by level. An analyte
 * that failed, or had too little data, gets a warning in their place. `writeMethod` writes the same to a file.
 * @example evaluate(batch, methodOfStudy(study))
 */
export function methodOfStudy(study: ValidationStudy, options: StudyMethodOptions = {}): MethodContent {
  if (!hasFields(study, "summary", "provenance"))
    throw new RangeError("methodOfStudy needs what validationStudy returns.");
  requireOptions(options, ["name", "matrix"], "methodOfStudy");
  const matrix = chosenMatrix(study, options.matrix);
  const own = study.summary.filter((figures) => figures.matrix === matrix || figures.matrix === null);
  const { name, settings, limits, compounds = {}, statements = [], ...start } = without(startOf(study), "uncertainty");
  const units = own.map((figures) => figures.unit).filter((unit) => unitKind(unit).startsWith("mass"));
  const base = loadMethod(start.extends);
  const set = settings?.unit === "auto" ? undefined : (settings?.unit as string);
  const unit = start.unit ?? set ?? UNITS_OF_STANDARDS[base.id] ?? units[0];
  for (const figures of own) {
    const key = Object.keys(compounds).find((typed) => keyOf(typed) === keyOf(figures.analyte)) ?? figures.analyte;
    const kept = without(compounds[key] ?? {}, "reportingLimit", "range", "uncertainty", "warning");
    const validated = compoundOf(figures, unit ?? "", base);
    if (validated.model) delete kept.weighting;
    const { reference, warning } = evidenceOn(study, figures);
    // A standard's method assigns the standards itself.
    const isOwn = base.id === "general";
    compounds[key] = { ...(isOwn && reference && { reference }), ...kept, ...(warning && { warning }), ...validated };
  }
  const references = new Set(
    Object.values(compounds)
      .flatMap(({ reference = [] }) => reference)
      .map(keyOf),
  );
  for (const [key, compound] of Object.entries(compounds)) {
    const isAnalyte =
      !compound.role && !references.has(keyOf(key)) && !nativeOf(key) && !start.sums?.[key] && !isTeq(key);
    if (isAnalyte && !own.some(({ analyte }) => keyOf(analyte) === keyOf(key)))
      compound.warning ??= "It was not part of the validation.";
  }
  const isFilled = (section: object | undefined): boolean => Object.keys(section ?? {}).length > 0;
  return {
    formatVersion: METHOD_FORMAT,
    name: options.name ?? name ?? (study.provenance.name || "Validated method"),
    ...start,
    ...(unit && { unit }),
    ...(matrix && { matrix }),
    ...(isFilled(settings) && { settings }),
    ...(isFilled(limits) && { limits }),
    otherCompounds: "warn",
    compounds,
    statements: [...statements.filter((text) => !text.startsWith("Validated by ")), statementOn(study, own)],
  };
}
