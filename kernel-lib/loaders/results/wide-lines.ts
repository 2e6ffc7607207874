/** A line is one row of a wide table's view: an analyte, a total, a flag or limit, a heading, or about the samples. */
import { isUnit, splitUnit, unitOf } from "../cells/unit-text";
import { labelAt, textAt, type Grid } from "../grid/grid";
import type { ReadOptions } from "../options";
import { LONGEST_HEADER, readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { readLabel, type Label } from "./labels";
import { namesWithRole, roleNamed, roleOf, type Role } from "./roles";
import type { WideView } from "./wide-view";

export interface Line {
  row: number;
  /** The label as typed. */
  text: string;
  label: Label;
  /** What it holds, if it says so: `OCDD LOQ` is the `loq` of OCDD, a bare `LOQ` that of a neighbour or of all. */
  role?: Role;
  /** The label is only the role. */
  isBare: boolean;
  /** Its cells are flags such as `<` and `U`. */
  marksNonDetects?: boolean;
  /** The line has nothing but its label. */
  isHeading: boolean;
}

/** The lines that are not empty. */
export function readLines({ view, labelColumn, hasRoleColumn }: WideView, options: ReadOptions): Line[] {
  const lines: Line[] = [];
  let groupRole: Role | undefined;
  let groupUnit = "";
  let isUnderPcb = false;

  for (let row = 0; row < view.height; row++) {
    const subLabel = hasRoleColumn ? textAt(view, row, labelColumn + 1) : "";
    const subRole = roleOf(subLabel);
    // An analyte is named once over its result, flag and limit.
    const own = labelAt(view, row, labelColumn).slice(0, LONGEST_HEADER);
    const text = own || (subRole ? (lines.at(-1)?.text ?? "") : subLabel);
    const isHeading = !hasCellBeside(view, row, labelColumn);
    if (isHeading && text === "") continue;

    const above = view.transposed ? textAt(view, row, labelColumn - 1) : /\d$/.test(text) ? "" : text;
    if (above !== "" && (isHeading || view.transposed || /PCB/.test(above))) isUnderPcb = /PCB/i.test(above);
    // Under a heading such as "Non-ortho PCB", papers list the congeners by their bare numbers.
    const line = lineOf(row, isUnderPcb && /^#?[1-9]\d{0,2}$/.test(text) ? `PCB ${text}` : text, isHeading, options);
    const isAnalyte = line.label.kind === "known";
    const groupTitle = view.transposed ? textAt(view, row, labelColumn - 1) : isHeading && !isAnalyte ? text : "";
    if (groupTitle !== "") groupRole = roleOfGroup(groupTitle);
    // With samples in rows, `PCB (ng/g)` over a run of analytes gives them their unit.
    if (groupTitle !== "" && view.transposed) groupUnit = isAnalyte ? splitUnit(groupTitle).unit : "";

    line.role ??= subRole ?? (subLabel && isAnalyte && own === "" ? "other" : isAnalyte ? groupRole : undefined);
    line.label.unit ||= isUnit(unitOf(subLabel)) ? unitOf(subLabel) : splitUnit(subLabel).unit;
    if (isAnalyte && groupUnit.includes("/")) line.label.unit ||= groupUnit;
    lines.push(line);
  }
  return lines;
}

/** One word over a run of analytes may say that it holds their limits, say, or their contributions. */
function roleOfGroup(title: string): Role | undefined {
  const role = roleOf(title);
  if (role === "lod" || role === "loq" || role === "rl" || role === "limit" || role === "flag") return role;
  return /^(?:te[fq]s?|recover(?:y|ies)|teq contributions?)(?: ?\(.*\))?$/i.test(title) ? "other" : undefined;
}

function hasCellBeside(view: Grid, row: number, labelColumn: number): boolean {
  for (let column = 0; column < view.length(row); column++) {
    if (column !== labelColumn && view.cell(row, column) !== "") return true;
  }
  return false;
}

function lineOf(row: number, text: string, isHeading: boolean, { names, columns }: ReadOptions): Line {
  const label = readLabel(text, names);
  const line: Line = { row, text, label, isBare: false, isHeading };
  if (label.kind !== "unknown" && label.kind !== "total") return line;
  for (const { name, role } of namesWithRole(splitUnit(text).rest)) {
    const named = readLabel(name, names);
    if (named.kind === "known") return { ...line, role, label: { ...named, unit: label.unit || named.unit } };
  }
  const declared = roleNamed(text, columns);
  if (declared) return { ...line, role: declared, isBare: true, marksNonDetects: true };
  const role = label.kind === "total" ? undefined : roleOf(text);
  return role ? { ...line, role, isBare: true } : line;
}

export function holdsResults({ role }: Line): boolean {
  return role === undefined || role === "value";
}

/** A line with the results of a known compound. */
export function isKnownResult(line: Line): boolean {
  return line.label.kind === "known" && holdsResults(line);
}

/** A line headed `Congener`, `Sample` or the like, which is therefore a table's header. */
export function isHeaderLine({ text }: Line): boolean {
  const { key } = readHeader(text);
  return COMPOUND.includes(key) || SAMPLE.includes(key);
}
