/**
 * Units. Masses, volumes and their quotients differ by powers of ten and are converted exactly here;
 * mathjs, loaded on first use, converts the rest (temperature, pressure, time, cubic feet).
 */
import type * as MathJs from "mathjs";

export type UnitKind = "mass" | "volume" | "mass/volume" | "mass/mass" | "other";

interface Metric {
  kind: UnitKind;
  /** The power of ten that leads to grams and litres. */
  exponent: number;
  /** What the denominator refers to, such as `fat`. Units on different bases do not convert. */
  basis: string;
  text: string;
}

const MASSES: Record<string, number> = { fg: -15, pg: -12, ng: -9, µg: -6, mg: -3, g: 0, kg: 3 };
const VOLUMES: Record<string, number> = { nl: -9, µl: -6, ml: -3, "cm³": -3, l: 0, Nl: 0, "dm³": 0, "m³": 3, "Nm³": 3 };

/** Spellings that mathjs does not know, and its units in any letter case. */
const MATHJS_NAMES: Record<string, string> = {
  "°c": "degC",
  ºc: "degC",
  "℃": "degC",
  c: "degC",
  degc: "degC",
  "°f": "degF",
  k: "K",
  pa: "Pa",
  hpa: "hPa",
  kpa: "kPa",
  mbar: "mbar",
  mmhg: "mmHg",
  min: "minute",
  "nm³": "m3",
};

function plainSymbol(typed: string): string {
  // A capital N means normal conditions; a small one, nano.
  if (/^N[lL]$/.test(typed)) return "Nl";
  if (/^Nm\^?[3³]$/i.test(typed)) return "Nm³";
  return typed
    .toLowerCase()
    .replace(/^(?:u|μ|mc)(?=[gl]$)/, "µ")
    .replace(/\^?3$/, "³")
    .replace(/^lit(?:re|er)s?$/, "l");
}

function simpleMetric(typed: string): Metric | undefined {
  const text = plainSymbol(typed);
  if (Object.hasOwn(MASSES, text)) return { kind: "mass", exponent: MASSES[text], basis: "", text };
  return Object.hasOwn(VOLUMES, text) ? { kind: "volume", exponent: VOLUMES[text], basis: "", text } : undefined;
}

function readMetric(unit: string): Metric | undefined {
  const asQuotient = unit
    .replace(/^(\S+?)[\s·.*]+([a-zµμ]+)\s?\^?(?:[-−–]1|⁻¹)/i, "$1/$2")
    .replace(/^(\S+?)[\s·.*]+(n?m)\s?\^?(?:[-−–]3|⁻³)/i, "$1/$23");
  const [, top, bottom, stated = ""] = /^([^\s/]+)\s*\/\s*([^\s/,(]+)[\s,]*([^/]*)$/.exec(asQuotient) ?? [];
  if (!top) return simpleMetric(unit);
  // A litre is one of water unless something else is said.
  const basis = /^l$/i.test(bottom) && /^(of )?(water|sample)$/i.test(stated) ? "" : stated;
  const [numerator, denominator] = [simpleMetric(top), simpleMetric(bottom)];
  if (numerator?.kind !== "mass" || !denominator) return undefined;
  return {
    kind: denominator.kind === "mass" ? "mass/mass" : "mass/volume",
    exponent: numerator.exponent - denominator.exponent,
    basis: basis.toLowerCase(),
    text: `${numerator.text}/${denominator.text}${basis && ` ${basis}`}`,
  };
}

const metrics = new Map<string, Metric | undefined>();

function metric(unit: string): Metric | undefined {
  if (!metrics.has(unit)) {
    if (typeof unit !== "string") throw new RangeError(`A unit must be text, such as "pg", but got ${String(unit)}.`);
    if (metrics.size > 5000) metrics.clear();
    metrics.set(unit, unit.length > 80 ? undefined : readMetric(unit.trim()));
  }
  return metrics.get(unit);
}

/** The usual spelling of a unit: `µg/l` for `ug/L`, `pg/m³` for `pg m-3`. An unknown unit stays as typed. */
export function normaliseUnit(unit: string): string {
  return metric(unit)?.text ?? unit.trim();
}

export function unitKind(unit: string): UnitKind {
  return metric(unit)?.kind ?? "other";
}

function convertWithMathJs(value: number, from: string, to: string): number | undefined {
  const [source, target] = [from, to].map((unit) => {
    const text = normaliseUnit(unit);
    return MATHJS_NAMES[text.toLowerCase()] ?? text.replace("³", "^3").replace("µ", "u").replace(/^ft3$/, "ft^3");
  });
  if (source === target) return value;
  // mathjs would pass over the figure in "1000 pg/g".
  if ([source, target].some((unit) => !/^[^\d.+-]/.test(unit))) return undefined;
  // The single-file build loads ten times faster than the package's thousand modules.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const math = require("mathjs/lib/browser/math.js") as typeof MathJs;
  try {
    return Number(math.unit(math.bignumber(value), source).toNumeric(target));
  } catch {
    return undefined;
  }
}

/**
 * A value in another unit of the same kind.
 * @example convert(1, "ng", "pg") // 1000
 * @example convert(1013, "hPa", "kPa") // 101.3
 */
export function convert(value: number, from: string, to: string): number {
  if (!Number.isFinite(value)) throw new RangeError(`Only a number can be converted, but got ${String(value)}.`);
  const [source, target] = [metric(from), metric(to)];
  if (from === to) return value;
  if (source && target) {
    if (source.kind === target.kind && source.basis === target.basis) {
      const shift = source.exponent - target.exponent;
      return shift >= 0 ? value * 10 ** shift : value / 10 ** -shift;
    }
  } else {
    const converted = convertWithMathJs(value, from, to);
    if (converted !== undefined) return converted;
  }
  const [fromText, toText] = [from, to].map((unit) => (unit ? `"${unit}"` : "no unit"));
  throw new RangeError(`A value in ${fromText} cannot be converted to ${toText}. Use units of the same kind.`);
}
