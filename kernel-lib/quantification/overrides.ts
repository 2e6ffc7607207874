/** What a laboratory changes in a method: checked, applied and put on record. */
import { InputError } from "../input-error";
import { quoted } from "../statistics/arguments";
import { type Analysis, faultIn, type IndexedBatch } from "./analysis";
import type { Override, Range } from "./evaluation";
import { EXTERNAL } from "./measure/curve";
import type { CompoundOptions, EvaluateOptions, Method, MethodContext, Rule, Setting, SettingValue } from "./method";
import { describeRange, isWithin } from "./range";

export function optionError(place: string, problem: string, remedy: string): InputError {
  return new InputError({ place: `option "${place}"`, problem, remedy });
}

export function entriesOf<Value>(option: Record<string, Value> | undefined, name: string): [string, Value][] {
  if (option === undefined) return [];
  if (typeof option === "object" && option !== null && !Array.isArray(option)) return Object.entries(option);
  throw optionError(name, `It is ${quoted(option)}.`, "Give names with their values, in braces.");
}

function ownRange(id: string, rule: Rule, given: Range, option: string): Range {
  const ends = typeof given === "object" && given !== null ? Object.entries(given) : [];
  const isValid = ([end, value]: [string, unknown]): boolean =>
    end === "exclusive" ? typeof value === "boolean" : (end === "min" || end === "max") && Number.isFinite(value);
  if (ends.length === 0 || !ends.every(isValid)) {
    throw optionError(
      option,
      `The limit of "${id}" is ${JSON.stringify(given)}.`,
      "Write it like { min: 50, max: 130 }.",
    );
  }
  const mirrored = rule.symmetric && given.max !== undefined ? { min: -given.max } : {};
  const range = { ...rule.range, ...mirrored, ...given };
  if ((range.min ?? -Infinity) > (range.max ?? Infinity)) {
    throw optionError(option, `"${id}" would run from ${range.min} down to ${range.max}.`, "Give both min and max.");
  }
  return range;
}

/** The rules with the laboratory's limits. Its limit replaces both, where the standard has two. */
export function applyLimits(
  method: Pick<Method, "id" | "rules">,
  options: EvaluateOptions,
  overrides: Override[],
  option = "limits",
): Record<string, Rule> {
  const rules: Record<string, Rule> = { ...method.rules };
  for (const [id, given] of entriesOf(options.limits, option)) {
    if (!Object.hasOwn(rules, id)) {
      throw optionError(option, `${method.id} has no rule "${id}".`, `Its rules are ${Object.keys(rules).join(", ")}.`);
    }
    const { second, ...rule } = rules[id];
    const range = ownRange(id, rule, given, option);
    const printed = second ? [rule.range, second.range] : [rule.range];
    rules[id] = { ...rule, range };
    const standard = printed.map((each) => describeRange(each, rule.unit)).join("; ");
    overrides.push({ kind: "limit", subject: id, standard, used: describeRange(range, rule.unit) });
  }
  return rules;
}

/** What is wrong with a value of a setting, as the remedy; `undefined` if nothing is. */
export function remedyFor(value: SettingValue, { default: usual, choices, range = {} }: Setting): string | undefined {
  if (choices) return choices.includes(value) ? undefined : `Use one of: ${choices.join(", ")}.`;
  if (typeof usual !== "number")
    return typeof value === typeof usual ? undefined : `Give a value like ${quoted(usual)}.`;
  const isValid = typeof value === "number" && Number.isFinite(value) && isWithin(value, range);
  return isValid ? undefined : `Give a number (${describeRange(range)}).`;
}

export function applySettings(
  method: Pick<Method, "id" | "settings">,
  options: EvaluateOptions,
  overrides: Override[],
): MethodContext["settings"] {
  const settings = Object.fromEntries(
    Object.entries(method.settings).map(([name, setting]) => [name, setting.default]),
  );
  for (const [name, typed] of entriesOf(options.settings, "settings")) {
    if (!Object.hasOwn(settings, name)) {
      const remedy = `Its settings are: ${Object.keys(settings).join(", ") || "none"}.`;
      throw optionError("settings", `${method.id} has no setting "${name}".`, remedy);
    }
    const setting = method.settings[name];
    const value = setting.spell?.(typed) ?? typed;
    const remedy = remedyFor(value, setting);
    if (remedy) throw optionError("settings", `"${name}" is ${quoted(value)}.`, remedy);
    settings[name] = value;
    if (value === setting.default) continue;
    overrides.push({ kind: "setting", subject: setting.title, standard: String(setting.default), used: String(value) });
  }
  return settings;
}

/** What the method itself says of single compounds, by the batch's names. */
export function usualCompounds(
  { compounds = {} }: Pick<Method, "compounds">,
  batch: IndexedBatch,
): Map<string, CompoundOptions> {
  return new Map(Object.entries(compounds).map(([name, options]) => [batch.nameOf(name), options]));
}

/** Which standard each compound is measured against: the options decide, then the batch, then the method. */
export function createAssignments(
  batch: IndexedBatch,
  options: EvaluateOptions,
  compounds: ReadonlyMap<string, CompoundOptions>,
  overrides: Override[],
  method: Pick<Method, "compounds">,
): Pick<MethodContext, "chosenReferences" | "assignedReference" | "reference"> {
  const chosen = new Map<string, { reference: string; override: Override }>();
  const ofCompounds = [...compounds].flatMap(([name, { reference }]) => (reference ? [[name, reference]] : []));
  const pairs = [...ofCompounds, ...entriesOf(options.references, "references")];
  const ofMethod = usualCompounds(method, batch);
  for (const [compound, reference] of new Map(pairs.map(([name, its]) => [batch.nameOf(name), batch.nameOf(its)]))) {
    if (ofMethod.has(compound) && !batch.compounds.has(compound)) continue;
    const absent = [compound, reference].find(
      (name) => !batch.compounds.has(name) && !ofMethod.has(name) && name !== EXTERNAL,
    );
    if (absent) throw optionError("references", `The batch has no peaks of "${absent}".`, "Check the spelling.");
    if (compound === reference) {
      throw optionError("references", `${compound} is assigned to itself.`, "Name the standard to measure it against.");
    }
    const stated = ofMethod.get(compound)?.reference;
    const usual = stated && batch.nameOf(stated);
    const standard = usual ?? [...(batch.references.get(compound) ?? ["the method's default"])].join(", ");
    const override: Override = { kind: "assignment", subject: compound, standard, used: reference };
    if (reference !== usual) overrides.push(override);
    chosen.set(compound, { reference, override });
  }

  /** A sampling standard has had the losses of sampling, which no result is corrected for. */
  function quantifying<Name extends string | undefined>(analysis: Analysis, compound: string, standard: Name): Name {
    if (standard === undefined || batch.roles.get(standard) !== "sampling") return standard;
    const problem = `${compound} would be measured against ${standard}, but a sampling standard never quantifies.`;
    throw faultIn(
      analysis,
      "amounts",
      problem,
      'Correct its role, or name another standard in the column "reference".',
    );
  }

  function stated(analysis: Analysis, compound: string): string | undefined {
    const own = chosen.get(compound)?.reference ?? analysis.amounts.get(compound)?.reference;
    if (own) return own;
    const [first, second] = batch.references.get(compound) ?? [];
    if (second === undefined) return first;
    const problem = `${compound} has the reference ${first} in one solution and ${second} in another.`;
    throw faultIn(analysis, "amounts", problem, "Give it the same reference everywhere.");
  }

  const recorded = new Set<string>();
  function reference(analysis: Analysis, compound: string, prescribed: string): string {
    const used = quantifying(analysis, compound, stated(analysis, compound) ?? prescribed);
    const override = chosen.get(compound)?.override;
    if (override) override.standard = prescribed;
    else if (used !== prescribed && !recorded.has(`${compound}|${used}`)) {
      recorded.add(`${compound}|${used}`);
      overrides.push({ kind: "assignment", subject: compound, standard: prescribed, used });
    }
    return used;
  }
  return {
    chosenReferences: [...chosen.values()].map((choice) => choice.reference).filter((name) => name !== EXTERNAL),
    assignedReference: (analysis, compound) => quantifying(analysis, compound, stated(analysis, compound)),
    reference,
  };
}
