/** Lays one method file, or the options of a call, over another. */
import type { Range } from "../../quantification/evaluation";
import type { EvaluateOptions, Method } from "../../quantification/method";
import { entriesOf } from "../../quantification/overrides";
import { keyOf } from "./check-layout";
import type { MethodCompound } from "./content";

/** The part of a method file that the options of `evaluate` can change. */
export type Layer = Pick<EvaluateOptions, "settings" | "limits"> & { compounds?: Record<string, MethodCompound> };

type Limits = Record<string, Range>;

function mergeLimits(rules: Method["rules"], earlier: Limits = {}, later?: Limits): Limits {
  const merged = entriesOf(later, "limits").map(([id, range]) => {
    if (!Object.hasOwn(earlier, id) || typeof range !== "object") return [id, range];
    const mirrored = rules[id]?.symmetric && range?.max !== undefined ? { min: -range.max } : {};
    return [id, { ...earlier[id], ...mirrored, ...range }];
  });
  return { ...earlier, ...Object.fromEntries(merged) };
}

/** What the later layer says of all compounds also replaces what the earlier says of single ones, or it would do nothing. */
export function merge(rules: Method["rules"], earlier: Layer, later: Layer): Required<Layer> {
  const settings = Object.fromEntries(entriesOf(later.settings, "settings"));
  const sharedWith = <Value>(own: object, all: Record<string, Value> | undefined): Record<string, Value> =>
    Object.fromEntries(Object.entries(all ?? {}).filter(([key]) => Object.hasOwn(own, key)));
  const compounds = new Map<string, [string, MethodCompound]>();
  for (const [name, own] of Object.entries(earlier.compounds ?? {})) {
    const limits = own.limits && { limits: mergeLimits(rules, own.limits, sharedWith(own.limits, later.limits)) };
    compounds.set(keyOf(name), [name, { ...own, ...sharedWith(own, settings), ...limits }]);
  }
  for (const [typed, given] of entriesOf(later.compounds, "compounds")) {
    const [name, own] = compounds.get(keyOf(typed)) ?? [typed];
    const changes = Object.fromEntries(entriesOf(given as Record<string, unknown>, "compounds"));
    const limits = own?.limits && { limits: mergeLimits(rules, own.limits, given?.limits) };
    compounds.set(keyOf(typed), [name, { ...own, ...changes, ...limits }]);
  }
  return {
    settings: { ...earlier.settings, ...settings },
    limits: mergeLimits(rules, earlier.limits, later.limits),
    compounds: Object.fromEntries(compounds.values()),
  };
}
