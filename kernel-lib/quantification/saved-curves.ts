/** A saved calibration keeps its models, or the same areas would give other results in a later batch. */
import type { Batch, CurveChoice } from "./batch";
import type { EvaluateOptions, Method } from "./method";

function choiceIn({ model, weighting }: { model?: unknown; weighting?: unknown } = {}): CurveChoice {
  return {
    ...(model !== undefined && { model: String(model) }),
    ...(weighting !== undefined && { weighting: String(weighting) }),
  };
}

const isChosen = (choice: object | undefined): boolean => Object.keys(choiceIn(choice)).length > 0;

/** What the options of an evaluation say about curves. */
export function curvesIn({ settings, compounds = {} }: EvaluateOptions): Batch["curves"] {
  const chosen = Object.entries(compounds).filter(([, own]) => isChosen(own));
  if (!isChosen(settings) && chosen.length === 0) return undefined;
  return {
    settings: choiceIn(settings),
    compounds: Object.fromEntries(chosen.map(([name, own]) => [name, choiceIn(own)])),
  };
}

/** The options, with the saved choice wherever they make none. */
export function withSavedCurves(options: EvaluateOptions, { curves }: Batch, method: Method): EvaluateOptions {
  if (!curves || !method.settings.model || isChosen(options.settings)) return options;
  const compounds = { ...options.compounds };
  for (const [name, saved] of Object.entries(curves.compounds ?? {})) {
    if (!isChosen(compounds[name])) compounds[name] = { ...compounds[name], ...choiceIn(saved) };
  }
  return { ...options, settings: { ...options.settings, ...choiceIn(curves.settings) }, compounds };
}
