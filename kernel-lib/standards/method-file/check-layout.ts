/** The keys of a method file, and what each may hold whatever method is extended. */
import { compoundName } from "../../chemistry/find-compound";
import { tefSet } from "../../chemistry/tef";
import { unitKind } from "../../chemistry/units";
import { GUARDS } from "../../quantification/conformity";
import { ROLES } from "../../quantification/batch";
import type { Range } from "../../quantification/evaluation";
import { EXTERNAL } from "../../quantification/measure/curve";
import { METHOD_FORMAT, type MethodCompound, type MethodContent } from "./content";
import {
  either,
  fitting,
  having,
  listOf,
  Misfit,
  named,
  numberThat,
  oneOf,
  type Path,
  type Shape,
  text,
} from "./shape";

const DECISION_RULES = Object.keys(GUARDS);

/** Names that differ only in spelling, letter case or spacing are one compound, as in a batch. */
export const keyOf = (name: string): string => compoundName(name).toLowerCase().replace(/\s+/g, " ");

export const isTeq = (name: string): boolean => /^teq\b/i.test(name);

const number = numberThat(() => true, "a number");
const positive = numberThat((value) => value > 0, "a number above zero");
const notNegative = numberThat((value) => value >= 0, "a number, zero or more");
const unit = fitting(
  (value) => typeof value === "string" && unitKind(value).split("/")[0] === "mass",
  "Give a mass, or a mass per litre, gram or cubic metre, such as µg/l.",
);

const rising =
  (shape: Shape): Shape =>
  (value, path) => {
    shape(value, path);
    const { min = -Infinity, max = Infinity } = value as Range;
    if (min > max) throw new Misfit(path, `"${path.at(-1)}" runs from ${min} down to ${max}.`, "Swap min and max.");
    if (Object.keys(value as Range).length === 0)
      throw new Misfit(path, `"${path.at(-1)}" is empty.`, "Write it like { min: 50, max: 130 }.");
  };

function refuseRepeats(names: readonly string[], pathOf: (index: number) => Path): void {
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (seen.has(keyOf(name))) throw new Misfit(pathOf(index), `${name} is listed twice.`, "Keep one.");
    seen.add(keyOf(name));
  }
}

const names: Shape = (value, path) => {
  listOf(text)(value, path);
  refuseRepeats(value as string[], (index) => [...path, index]);
};

const levels: Shape = (value, path) => {
  listOf(having({ level: positive, percent: positive }, ["level", "percent"]))(value, path);
  const index = (value as { level: number }[]).findIndex(({ level }, at, all) => level <= all[at - 1]?.level);
  if (index > 0) throw new Misfit([...path, index], "This level is not above the one before.", "List them rising.");
};
const uncertainty = either(positive, levels);
const ENDS = {
  min: number,
  max: number,
  exclusive: fitting((value) => typeof value === "boolean", "Give true or false."),
};

const COMPOUND: Record<keyof MethodCompound, Shape> = {
  reference: either(text, names),
  role: oneOf(ROLES),
  ions: listOf(positive),
  rt: positive,
  from: positive,
  to: positive,
  window: positive,
  retentionReference: text,
  model: text,
  weighting: text,
  reportingLimit: notNegative,
  uncertainty,
  range: rising(having({ min: notNegative, max: positive })),
  limits: named(rising(having(ENDS))),
  warning: text,
};

const LAYOUT: Record<keyof MethodContent, Shape> = {
  formatVersion: () => {},
  name: text,
  extends: text,
  id: fitting((value) => typeof value === "string" && /^[a-z0-9-]+$/.test(value), "Use a-z, 0-9 and hyphens."),
  standard: text,
  unit,
  matrix: text,
  settings: named(fitting((value) => typeof value !== "object", "Give one number or word.")),
  limits: named(rising(having({ ...ENDS, severity: oneOf(["fail", "warning"]), clause: text }))),
  compounds: named(having(COMPOUND)),
  otherCompounds: oneOf(["allow", "warn"]),
  sums: named(names),
  tefs: named((factor, path) => {
    notNegative(factor, path);
    try {
      tefSet({ name: "tefs", factors: { [path[1]]: factor as number } });
    } catch (error) {
      throw new Misfit(path, "This is no congener that can have a TEF.", (error as Error).message);
    }
  }),
  uncertainty,
  legalLimits: listOf(
    having({ analyte: text, max: positive, source: text, unit, rule: oneOf(DECISION_RULES) }, [
      "analyte",
      "max",
      "source",
    ]),
  ),
  decisionRule: oneOf(DECISION_RULES),
  laboratory: named(text),
  statements: listOf(text),
};

function checkCompound(name: string, { reference = [], ions = [], rt, from, to, range }: MethodCompound): void {
  const refuse = (key: string, problem: string, remedy: string): never => {
    throw new Misfit(["compounds", name, key], problem, remedy);
  };
  if ([reference].flat().some((standard) => keyOf(standard) === keyOf(name)))
    refuse("reference", `${name} is assigned to itself.`, 'Name its standard, or "external".');
  if (Array.isArray(reference) && reference.map(keyOf).includes(EXTERNAL))
    refuse("reference", 'A list holds internal standards, not "external".', "Write it without brackets.");
  if (range && (range.min === range.max || isTeq(name)))
    refuse("range", `${name} cannot have this range.`, "Give a compound or a sum a min that lies below its max.");
  if (new Set(ions).size < ions.length) refuse("ions", "An ion is listed twice.", "Keep one.");
  if ((from ?? to) !== undefined && !(from! < to! && rt === undefined))
    refuse(
      from ? "from" : "to",
      `${name} has no clear place in time.`,
      'Give either "rt", or "from" and a later "to".',
    );
}

/** @throws Misfit */
export function checkLayout(given: unknown): asserts given is MethodContent {
  const { formatVersion = METHOD_FORMAT } = Object(given);
  if (formatVersion !== METHOD_FORMAT) {
    const problem = `The format version is ${JSON.stringify(formatVersion)}, and this Tracebook reads version ${METHOD_FORMAT}.`;
    throw new Misfit(["formatVersion"], problem, "Update Tracebook, or correct the number.");
  }
  having(LAYOUT, ["extends"])(given, []);
  const { compounds = {}, sums = {}, tefs } = given as MethodContent;
  for (const [section, entries] of Object.entries({ compounds, sums, tefs: tefs ?? {} }))
    refuseRepeats(Object.keys(entries), (index) => [section, Object.keys(entries)[index]]);
  if (tefs && Object.keys(tefs).length === 0) throw new Misfit(["tefs"], '"tefs" is empty.', "Leave it out.");
  for (const [name, compound] of Object.entries(compounds)) checkCompound(name, compound ?? {});
  const sumKeys = Object.keys(sums).map(keyOf);
  for (const [name, parts = []] of Object.entries(sums)) {
    const index = parts.findIndex((part) => sumKeys.includes(keyOf(part)));
    if (index >= 0) throw new Misfit(["sums", name, index], `${parts[index]} is a sum itself.`, "List its analytes.");
  }
}
