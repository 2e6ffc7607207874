/** Agilent MassHunter Quantitative Analysis: the batch table, with compounds across or down. */
import { InputError } from "../../input-error";
import { isEmptyRow, range, rowTexts, where, type Grid } from "../grid/grid";
import type { Reading, Where } from "../reading";
import { keyOf } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import type { ExportBuilder } from "./export-builder";
import type { ExportedCompound } from "./exported";
import {
  addQualifier,
  compoundAt,
  FIELDS,
  GROUP_TITLE,
  injectionAt,
  QUALIFIER_TITLE,
  readGroups,
  type Group,
} from "./masshunter-groups";
import { inferLevels } from "./masshunter-levels";
import { dataFileName, findTopRow, noAreas, type VendorLayout } from "./vendor-layout";

const ISTD_SUFFIX = /\s*\(ISTD\)$/;
const OWN_HEADERS = [...FIELDS.area, ...FIELDS.dataFile, ...FIELDS.rt, ...FIELDS.finalConcentration];
const isTitled = (group: Group, title: string): boolean => group.title.toLowerCase() === title;

/** A row with titles such as `Pyrene Results` over a row with MassHunter's own headers. */
function findTitleRow(grid: Grid): number | undefined {
  return findTopRow(grid, (texts, row) => {
    // The first group is never a compound's results, whereas a report's title "Final Results" does stand first.
    const hasGroup = texts.some(
      (text, column) => GROUP_TITLE.test(text.slice(-300)) && (column > 0 || /^compound /i.test(text)),
    );
    return hasGroup && rowTexts(grid, row + 1).some((text) => OWN_HEADERS.includes(keyOf(text)));
  });
}

function hasOnlyConcentrations(grid: Grid, titleRow: number | undefined): boolean {
  const keys = titleRow === undefined ? [] : rowTexts(grid, titleRow + 1).map(keyOf);
  const has = (field: keyof typeof FIELDS): boolean => keys.some((key) => FIELDS[field].includes(key));
  return !has("area") && (has("finalConcentration") || has("calculatedConcentration"));
}

export const massHunter: VendorLayout = {
  format: "masshunter",
  recognises: ({ grids }) => grids.some((grid) => findTitleRow(grid) !== undefined),

  holdsOnlyResults: ({ grids }) => grids.some((grid) => hasOnlyConcentrations(grid, findTitleRow(grid))),

  read({ grids }, builder, reading) {
    for (const grid of grids) {
      const titleRow = findTitleRow(grid);
      if (titleRow === undefined) continue;
      const groups = readGroups(grid, titleRow, hasOnlyConcentrations(grid, titleRow), reading);
      if (!groups.some(({ results, plain }) => (results ?? plain)?.has("area"))) {
        throw noAreas(where(grid, titleRow + 1), "Area");
      }
      const rows = range(titleRow + 2, grid.height).filter((row) => !isEmptyRow(grid, row));
      for (const row of rows) checkRowShape(grid, row, titleRow + 1);
      const namesCompounds = groups.some(
        (group) => isTitled(group, "compound") && (group.method ?? group.plain)?.has("name"),
      );
      if (namesCompounds) readCompoundsDown(groups, rows, builder);
      else readCompoundsAcross(groups, rows, where(grid, titleRow + 1), builder, reading);
    }
  },
};

/** One row for each injection. */
function readCompoundsAcross(
  groups: Group[],
  rows: number[],
  header: Where,
  builder: ExportBuilder,
  reading: Reading,
): void {
  const samples = groups.find(({ plain }) => plain?.has("dataFile") || plain?.has("name"))?.plain;
  if (!samples) {
    const remedy = "Add the column Data File to the batch table, and export it again.";
    throw new InputError({ ...header, problem: "The export does not name its injections.", remedy });
  }
  const injections = rows.map((row) => ({
    injection: injectionAt(samples, row),
    compounds: compoundsAcross(groups, row),
  }));
  inferLevels(injections, reading);
  for (const { injection, compounds } of injections) {
    const name = builder.newInjection(injection);
    for (const compound of compounds) builder.compound(name, compound);
  }
}

/** A compound's groups are followed by its qualifiers' and its internal standard's, which is repeated for each. */
function compoundsAcross(groups: Group[], row: number): ExportedCompound[] {
  const compounds: ExportedCompound[] = [];
  const byName = new Map<string, ExportedCompound>();
  let analyte: ExportedCompound | undefined;
  let current: ExportedCompound | undefined;

  for (const { title, method, results } of groups) {
    if (!results) continue;
    if (QUALIFIER_TITLE.test(title)) {
      if (current) addQualifier(current, { title, method, results }, row);
      continue;
    }
    const name = title.replace(ISTD_SUFFIX, "");
    current = results.has("area") ? compoundAt(name, results, method, row) : undefined;
    if (name === title) analyte = current;
    else if (analyte) analyte.reference ??= name;

    const earlier = byName.get(name);
    if (!current) {
      results.reading.skipped({ file: results.grid.file }, "Groups of columns without an area were not read.");
    } else if (earlier?.ions[0].area === current.ions[0].area) {
      earlier.expected ??= current.expected;
    } else {
      compounds.push(current);
      byName.set(name, current);
    }
  }
  return compounds;
}

/** One row for each compound, with a group for each injection, or a row for each compound in each injection. */
function readCompoundsDown(groups: Group[], rows: number[], builder: ExportBuilder): void {
  const methodOf = (title: string): Group["method"] =>
    groups
      .map((group) => (isTitled(group, title.toLowerCase()) ? (group.method ?? group.plain) : undefined))
      .find(Boolean);
  const [method, standardMethod, samples] = ["compound", "istd", "sample"].map(methodOf);
  const standardsSeen = new Set<string>();
  const names = new Set(rows.map((row) => method?.text(row, "name")));
  const injectionsByGroup = new Map<Group, string>();

  for (const row of rows) {
    const found: { injection: string; compound: ExportedCompound }[] = [];
    let current: ExportedCompound | undefined;
    for (const group of groups) {
      const results = group.results ?? group.plain;
      const injection = found.at(-1)?.injection;
      if (!results || !method) continue;
      if (QUALIFIER_TITLE.test(group.title)) {
        if (current) addQualifier(current, { title: group.title, results, method: methodOf(group.title) }, row);
      } else if (isTitled(group, "istd")) {
        const name = standardMethod?.text(row, "name").replace(ISTD_SUFFIX, "") ?? "";
        const isNew = name !== "" && !names.has(name) && !standardsSeen.has(`${injection}\n${name}`);
        standardsSeen.add(`${injection}\n${name}`);
        current = isNew && results.has("area") ? compoundAt(name, results, standardMethod, row) : undefined;
        if (current && injection) found.push({ injection, compound: current });
      } else if (results.has("area")) {
        if (!samples && !injectionsByGroup.has(group)) {
          const place = results.where(results.headerRow - 1, "area");
          injectionsByGroup.set(group, builder.newInjection({ name: dataFileName(group.title), place }));
        }
        current = compoundAt(method.requiredText(row, "name"), results, method, row);
        current.reference = standardMethod?.text(row, "name").replace(ISTD_SUFFIX, "");
        const name = samples ? builder.injection(injectionAt(samples, row)) : injectionsByGroup.get(group);
        found.push({ injection: name ?? "", compound: current });
      }
    }
    for (const { injection, compound } of found) builder.compound(injection, compound);
  }
}
