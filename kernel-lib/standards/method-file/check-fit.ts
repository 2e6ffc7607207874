/** Whether a method file's settings, limits and compounds fit the method that it extends. */
import { normaliseUnit } from "../../chemistry/units";
import { InputError } from "../../input-error";
import { wholeMethod } from "../../quantification/apply-method";
import type { Range } from "../../quantification/evaluation";
import type { Method, SettingValue } from "../../quantification/method";
import { applyLimits, remedyFor } from "../../quantification/overrides";
import { quoted } from "../../statistics/arguments";
import { type MethodContent, type MethodLimit, without } from "./content";
import { Misfit, type Path, suggestion } from "./shape";

/** The ends of a limit; `undefined` if it only changes the rule's severity or clause. */
export function endsOf(limit: MethodLimit): Range | undefined {
  const ends = without(limit, "severity", "clause");
  return Object.keys(ends).length > 0 ? ends : undefined;
}

function checkLimits(limits: Record<string, MethodLimit>, method: Method, path: Path): void {
  for (const [id, limit] of Object.entries(limits)) {
    if (!Object.hasOwn(method.rules, id))
      throw new Misfit([...path, id], `${method.id} has no rule "${id}".`, suggestion(id, Object.keys(method.rules)));
    const ends = endsOf(limit);
    try {
      if (ends) applyLimits(method, { limits: { [id]: ends } }, []);
    } catch (error) {
      throw error instanceof InputError ? new Misfit([...path, id], error.problem, error.remedy) : error;
    }
  }
}

function checkSetting(name: string, typed: SettingValue, { id, settings }: Method, path: Path): void {
  if (!Object.hasOwn(settings, name))
    throw new Misfit([...path, name], `${id} has no setting "${name}".`, suggestion(name, Object.keys(settings)));
  const { spell, choices } = settings[name];
  const remedy = remedyFor(spell?.(typed) ?? typed, settings[name]);
  if (remedy)
    throw new Misfit(
      [...path, name],
      `"${name}" is ${quoted(typed)}.`,
      choices ? suggestion(typed, choices.map(String)) : remedy,
    );
}

/**
 * @param isOwn the method is `general`, or rests on it
 * @throws Misfit
 */
export function checkFit(content: MethodContent, extended: Method, isOwn: boolean): void {
  const method = wholeMethod(extended);
  const onlyInOwn = (path: Path, what: string): Misfit =>
    new Misfit(path, `${what} is not possible under ${method.id}.`, 'Leave it out, or write "extends: general".');
  const { settings = {}, limits = {}, compounds = {}, unit } = content;
  for (const key of ["id", "standard"] as const) if (content[key] && !isOwn) throw onlyInOwn([key], `Another "${key}"`);
  for (const [name, value] of Object.entries(settings)) checkSetting(name, value, method, ["settings"]);
  if (unit && settings.unit && normaliseUnit(unit) !== normaliseUnit(String(settings.unit)))
    throw new Misfit(["settings", "unit"], `The unit is both ${unit} and ${settings.unit}.`, "Keep one.");
  checkLimits(limits, method, ["limits"]);
  for (const [name, compound] of Object.entries(compounds)) {
    const path = ["compounds", name];
    for (const key of ["model", "weighting", "reportingLimit"] as const)
      if (compound[key] !== undefined) checkSetting(key, compound[key], method, path);
    checkLimits(compound.limits ?? {}, method, [...path, "limits"]);
    if (isOwn) continue;
    if (Array.isArray(compound.reference)) throw onlyInOwn([...path, "reference"], "The mean of several standards");
    for (const key of ["role", "retentionReference"] as const)
      if (compound[key]) throw onlyInOwn([...path, key], `A "${key}" in the method file`);
  }
}
