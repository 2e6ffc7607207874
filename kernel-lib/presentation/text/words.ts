import type { Status } from "../../quantification/evaluation";

/** Every table, plot and report of simulated data carries this. */
export const SIMULATED = "Simulated data";

/** A status is told by a mark and a word; colour only repeats them. */
export const STATUS_WORDS: Record<Status, string> = {
  pass: "✓ pass",
  warning: "▲ warning",
  fail: "✗ fail",
  "not-evaluated": "? not evaluated",
};

/** From the worst to the best. */
export const STATUSES: readonly Status[] = ["fail", "warning", "not-evaluated", "pass"];

export function isStatus(value: unknown): value is Status {
  return STATUSES.includes(value as Status);
}

export function worstStatus(statuses: readonly Status[]): Status | undefined {
  return STATUSES.find((status) => statuses.includes(status));
}

/** `✗ `, to stand before a number or a name. What passed or was not judged has none. */
export function markOf(status: Status | undefined): string {
  return status && status !== "pass" ? `${STATUS_WORDS[status][0]} ` : "";
}

/** `✗ fail, ▲ warning`: the marks that these statuses get. */
export function marksLegend(statuses: readonly (Status | undefined)[]): string {
  const used = STATUSES.filter((status) => status !== "pass" && statuses.includes(status));
  return used.map((status) => STATUS_WORDS[status]).join(", ");
}

/** `m3` as `m³`. */
export function formatUnit(unit: string): string {
  return unit.includes("3") ? unit.replace(/(?<=m)3\b/g, "³") : unit;
}

/** `12.5 pg`, or just `12.5` where there is no unit. */
export function withUnit(text: string, unit: string | undefined): string {
  return unit ? `${text} ${formatUnit(unit)}` : text;
}

/** A column header or an axis title: `Amount (pg)`, or just `Amount` where there is no unit. */
export function titleWithUnit(title: string, unit: string | undefined): string {
  return unit ? `${title} (${formatUnit(unit)})` : title;
}

/** `a, b and c`, or `a, b and 7 more` when there are more than `most`. */
export function listOf(items: readonly string[], most = Infinity): string {
  const named = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return named.length < 2 ? named.join("") : `${named.slice(0, -1).join(", ")} and ${named.at(-1)}`;
}

/** A first word that has a capital already, such as `pH`, stays as it is. */
export function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]+\b)/, (first) => first.toUpperCase());
}

const ABBREVIATIONS = /\b(cas|sd|rsd|cv|lod|loq|mdl|teq|tef|rrf|rt|empc|rmsep|anova|aic|sccp|pah|pcb)\b/g;
const SYMBOLS: Record<string, string> = { mz: "m/z", sn: "S/N", rSquared: "R²", f: "F", pValue: "p-value" };

/** A field's name as a header: `repeatabilitySd` becomes `Repeatability SD`. Any other text stays as it is. */
export function humanise(key: string): string {
  if (Object.hasOwn(SYMBOLS, key)) return SYMBOLS[key];
  if (!/^[a-z]{2,}([A-Z][a-z]+)*$/.test(key)) return key;
  const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.replace(ABBREVIATIONS, (word) => word.toUpperCase()).replace(/^./, (first) => first.toUpperCase());
}
