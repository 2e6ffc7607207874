import type { StatedTotal } from "./result-table";

const BOUNDS = [
  ["lower", /lower|\blb\b|untere|\bexkl|\bexcl|nd ?= ?0(?![.,]\d*[1-9])/i],
  ["medium", /medium|middle|\bmb\b|mittlere|nd ?= ?(0[.,]5|1\/2|½|\w+\/2)/i],
  ["upper", /upper|\bub\b|obere|\binkl|\bincl|nd ?= ?(1|[a-z]+)/i],
] as const;

/** The group and the bound that the name of a TEQ tells: `WHO2005-PCDD/F-TEQ (ub)`. */
export function describeTotal(name: string): Pick<StatedTotal, "group" | "bound"> {
  if (!/TEQ/i.test(name)) return {};
  const words = name.slice(0, 200).replaceAll("_", " ");
  const bound = BOUNDS.find(([, pattern]) => pattern.test(words))?.[0];
  const hasDioxins = /(PCDD|dioxin(?!-like)e?s?).*(F|furan)|dioxin(?!-like)/i.test(words);
  const hasPcb = /PCB/i.test(words);
  const isSubtotal = /ortho|\b[NM]O\b/.test(words);
  const group = hasDioxins ? (hasPcb ? "total" : "pcdd-f") : hasPcb ? "dl-pcb" : undefined;
  return { ...(group && !isSubtotal && { group }), ...(bound && { bound }) };
}
