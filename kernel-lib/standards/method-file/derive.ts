/**
 * From a method file to a method. One that extends `general` is the laboratory's own: its figures are the method's.
 * One that extends anything else departs from that, and each departure is put on record.
 */
import { wholeMethod } from "../../quantification/apply-method";
import type { Evaluation, Override } from "../../quantification/evaluation";
import type { Method, Rule } from "../../quantification/method";
import { applyLimits, applySettings } from "../../quantification/overrides";
import { checkFit, endsOf } from "./check-fit";
import type { MethodContent } from "./content";
import { type Layer, merge } from "./merge";

export interface FileMethod extends Method {
  /** What the record keeps of the file. */
  source: NonNullable<Evaluation["provenance"]["method"]>;
  /** What it and the files that it extends say together. */
  whole: MethodContent & Required<Layer>;
  /** What the method itself says, from which the rest departs. Absent where a standard is extended. */
  own?: Required<Layer>;
  /** The departures that no option of `evaluate` stands for. */
  departures: Override[];
}

export const isFromFile = (method: Method): method is FileMethod => "whole" in method;

function layerOf({ settings, limits = {}, compounds, unit }: MethodContent, method: Method): Layer {
  const ranges = Object.entries(limits).flatMap(([id, limit]) => (endsOf(limit) ? [[id, endsOf(limit)]] : []));
  return {
    settings: { ...settings, ...(unit && method.settings.unit && { unit }) },
    limits: Object.fromEntries(ranges),
    compounds,
  };
}

function ownMethod(
  content: MethodContent,
  general: Method,
  own: Required<Layer>,
): Pick<Method, "standard" | "rules" | "settings"> {
  const standard = content.standard ?? content.name ?? "Own method";
  const whole = wholeMethod(general);
  const ofCompounds = Object.values(own.compounds).flatMap(({ limits = {} }) => Object.keys(limits));
  const limited = applyLimits(whole, { limits: own.limits }, []);
  const rules: Record<string, Rule> = {};
  for (const [id, rule] of Object.entries(general.rules)) rules[id] = { standard: general.standard, ...rule };
  for (const id of new Set([...Object.keys(content.limits ?? {}), ...ofCompounds])) {
    const { clause = "method file", severity = limited[id].severity } = content.limits?.[id] ?? {};
    rules[id] = { ...limited[id], standard, clause, severity: severity as Rule["severity"] };
  }
  const chosen = applySettings(whole, { settings: own.settings }, []);
  const settings = Object.entries(general.settings).map(([name, setting]) => [
    name,
    { ...setting, default: chosen[name] },
  ]);
  return { standard, rules, settings: Object.fromEntries(settings) };
}

/** The rules with the severities and clauses that a file gives them. */
function departingRules({ limits = {} }: MethodContent, method: Method, departures: Override[]): Method["rules"] {
  const rules = { ...method.rules };
  for (const [id, { severity, clause }] of Object.entries(limits)) {
    const rule = wholeMethod(method).rules[id];
    const usual = rule.severity ?? "fail";
    if (severity && severity !== usual)
      departures.push({ kind: "limit", subject: `${id}, if missed`, standard: usual, used: severity });
    const own = {
      severity: (severity ?? usual) as Rule["severity"],
      clause: clause ? `${rule.clause} (${clause})` : rule.clause,
    };
    if (severity || clause) rules[id] = { ...rule, ...own };
  }
  return rules;
}

/** @throws Misfit */
export function derive(content: MethodContent, base: Method, source: FileMethod["source"]): FileMethod {
  const earlier = isFromFile(base) ? base : undefined;
  const isOwn = !earlier && base.id === "general";
  checkFit(content, base, isOwn || !!earlier?.own);
  const { rules } = wholeMethod(base);
  const layer = layerOf(content, base);
  const merged = merge(rules, earlier?.whole ?? {}, layer);
  const departures = [...(earlier?.departures ?? [])];
  const whole = {
    ...earlier?.whole,
    ...content,
    ...merged,
    // The method's own limits are in its rules.
    ...(isOwn && { limits: {} }),
    sums: { ...earlier?.whole.sums, ...content.sums },
    statements: [...(earlier?.whole.statements ?? []), ...(content.statements ?? [])],
  };
  const named = isOwn
    ? (content.name ?? "The laboratory's own method")
    : content.name && `${content.name}, after ${base.title}`;
  return {
    ...base,
    ...(isOwn ? ownMethod(content, base, merged) : { rules: departingRules(content, base, departures) }),
    id: content.id ?? base.id,
    title: named ?? base.title,
    source,
    whole,
    own: isOwn ? merged : earlier?.own,
    departures,
  };
}
