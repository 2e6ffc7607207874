/** The choice of the calibration model, and whatever else the options say about single compounds. */
import { suggestCompound } from "../chemistry/find-compound";
import { quoted } from "../statistics/arguments";
import type { IndexedBatch } from "./analysis";
import type { Override } from "./evaluation";
import { MODELS, spellWeighting, WEIGHTINGS } from "./measure/curve";
import type { CompoundOptions, EvaluateOptions, Method, MethodContext, Rule, Setting, SettingValue } from "./method";
import { applyLimits, entriesOf, optionError, remedyFor, usualCompounds } from "./overrides";

/** The two settings of a method that calibrates each compound by a curve, with its own choice as their defaults. */
export function curveSettings(
  model: (typeof MODELS)[number],
  weighting: (typeof WEIGHTINGS)[number],
): Record<string, Setting> {
  return {
    model: { title: "Calibration model", default: model, choices: MODELS },
    weighting: {
      title: "Weighting of a calibration curve",
      default: weighting,
      choices: WEIGHTINGS,
      spell: spellWeighting,
    },
  };
}

/** `partOptions` has taken out the last two, which are here for the message. */
const KEYS = ["reference", "model", "weighting", "reportingLimit", "limits", "uncertainty", "range"];
/** These are checked apart from the settings. */
const NO_SETTINGS = ["reference", "limits"];

function checkedOptions(
  name: string,
  given: CompoundOptions,
  usual: CompoundOptions,
  method: Method,
  overrides: Override[],
): CompoundOptions {
  const own = { ...given };
  for (const [key, typed] of entriesOf(given as Record<string, string | number>, "compounds")) {
    const refuse = (remedy: string): never => {
      throw optionError("compounds", `"${key}" of ${name} is ${quoted(typed)}.`, remedy);
    };
    if (!KEYS.includes(key)) refuse(`A compound can have: ${KEYS.join(", ")}.`);
    if (key === "reference" && typeof typed !== "string") refuse('Name a standard, or "external".');
    if (NO_SETTINGS.includes(key)) continue;
    const setting = method.settings[key] ?? refuse(`${method.id} has no such setting.`);
    const value = setting.spell?.(typed) ?? typed;
    const remedy = remedyFor(value, setting);
    if (remedy) refuse(remedy);
    Object.assign(own, { [key]: value });
    const subject = `${key === "reportingLimit" ? "Reporting limit" : setting.title} of ${name}`;
    const stated = (usual as Record<string, SettingValue>)[key] ?? setting.default;
    const standard = setting.spell?.(stated) ?? stated;
    if (value !== standard)
      overrides.push({ kind: "setting", subject, standard: String(standard), used: String(value) });
  }
  return own;
}

/** The options of single compounds by the batch's names. Their limits go into `rules`. */
export function applyCompounds(
  method: Method,
  batch: IndexedBatch,
  options: EvaluateOptions,
  rules: Record<string, Rule>,
  overrides: Override[],
): Map<string, CompoundOptions> {
  const compounds = new Map<string, CompoundOptions>();
  const ofMethod = usualCompounds(method, batch);
  for (const [typed, given] of entriesOf(options.compounds, "compounds")) {
    const name = batch.nameOf(typed);
    if (!batch.compounds.has(name) && !ofMethod.has(name)) {
      const similar = suggestCompound(name, [...batch.compounds]);
      throw optionError(
        "compounds",
        `The batch has no peaks of "${typed}".`,
        similar ? `Is it ${similar}?` : "Check the spelling.",
      );
    }
    const usual = ofMethod.get(name) ?? {};
    compounds.set(name, checkedOptions(name, given, usual, method, overrides));
    const [changes, stated]: Override[][] = [[], []];
    const own = applyLimits({ id: method.id, rules }, given, changes, "compounds");
    applyLimits(method, { limits: usual.limits }, stated);
    for (const { subject: id, ...change } of changes) {
      rules[id] = { ...rules[id], bySubject: new Map(rules[id].bySubject).set(name, own[id].range) };
      const standard = stated.find(({ subject }) => subject === id)?.used;
      if (standard !== change.used)
        overrides.push({ ...change, subject: `${id} of ${name}`, ...(standard && { standard }) });
    }
  }
  return compounds;
}

/** A weighting that no curve would use is refused, or it would silently do nothing. */
export function refuseIdleWeighting({
  settings,
  compounds,
  isGiven,
}: Pick<MethodContext, "settings" | "compounds" | "isGiven">): void {
  const isFactor = (model: unknown = settings.model): boolean => model === "response-factor";
  const idle = [...compounds.values()].filter(({ model }) => isFactor(model)).map(({ weighting }) => weighting);
  if (isGiven("weighting") && isFactor() && [...compounds.values()].every(({ model }) => isFactor(model)))
    idle.push(String(settings.weighting));
  const weighting = idle.find((name) => name !== undefined && name !== "1/x2" && name !== "none");
  if (weighting === undefined) return;
  const remedy = 'Choose a "model" too: linear, origin or quadratic.';
  throw optionError("settings", `The weighting ${weighting} has no effect on a mean response factor.`, remedy);
}
