/** Agilent MassHunter Quantitative Analysis: the batch table, with compounds across or down. */
import { InputError } from "../../input-error";
import { isEmptyRow, range, rowTexts, where, type Grid } from "../grid/grid";
import type { Reading } from "../reading";
import { keyOf } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import type { ExportBuilder, ExportedCompound, ExportedInjection } from "./export-builder";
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
import { dataFileName, findTopRow, noAreas, type VendorLayout } from "./vendor-layout";

const ISTD_SUFFIX = /\s*\(ISTD\)$/;
const isTitled = (group: Group, title: string): boolean => group.title.toLowerCase() === title;

function findTitleRow(grid: Grid): number | undefined {
  const isOwnHeader = (text: string): boolean =>
    [...FIELDS.area, ...FIELDS.dataFile, "rt", "finalconc"].includes(keyOf(text));
  return findTopRow(
    grid,
    (texts, row) =>
      texts.some((text) => GROUP_TITLE.test(text.slice(-300))) &&
      texts.filter(Boolean).length > 0 &&
      rowTexts(grid, row + 1).some(isOwnHeader) &&
      (texts.filter(Boolean).length > 1 || texts[0] === ""),
  );
}

export const massHunter: VendorLayout = {
  format: "masshunter",
  recognises: ({ grids }) => grids.some((grid) => findTitleRow(grid) !== undefined),

  read({ grids }, builder, reading) {
    for (const grid of grids) {
      const titleRow = findTitleRow(grid);
      if (titleRow === undefined) continue;
      const groups = readGroups(grid, titleRow, reading);
      if (!groups.some(({ results, plain }) => (results ?? plain)?.has("area"))) {
        throw noAreas(where(grid, titleRow + 1), "Area");
      }
      const rows = range(titleRow + 2, grid.height).filter((row) => !isEmptyRow(grid, row));
      for (const row of rows) checkRowShape(grid, row, titleRow + 1);
      const namesCompounds = groups.some(
        (group) => isTitled(group, "compound") && (group.method ?? group.plain)?.has("name"),
      );
      if (namesCompounds) readCompoundsDown(groups, rows, builder);
      else readCompoundsAcross(groups, rows, builder, reading);
    }
  },
};

/** One row for each injection. A compound's groups are followed by its qualifiers' and its internal standard's. */
function readCompoundsAcross(groups: Group[], rows: number[], builder: ExportBuilder, reading: Reading): void {
  const samples = groups.find(({ plain }) => plain?.has("dataFile") || plain?.has("name"))?.plain;
  if (!samples) {
    const { grid, headerRow } = (groups[0].plain ?? groups[0].method ?? groups[0].results)!;
    const remedy = "Add the column Data File to the batch table, and export it again.";
    throw new InputError({ ...where(grid, headerRow), problem: "The export does not name its injections.", remedy });
  }
  const injections = rows.map((row) => {
    const compounds = new Map<string, ExportedCompound>();
    let analyte: ExportedCompound | undefined;
    let current: ExportedCompound | undefined;
    for (const { title, method, results } of groups) {
      if (!results) continue;
      if (QUALIFIER_TITLE.test(title)) {
        if (current) addQualifier(current, { title, method, results }, row);
        continue;
      }
      // An internal standard is repeated after each compound that it serves.
      const isStandard = ISTD_SUFFIX.test(title);
      const name = title.replace(ISTD_SUFFIX, "");
      const earlier = compounds.get(name);
      current = results.has("area") ? compoundAt(name, results, method, row) : undefined;
      if (!current) reading.skipped({ file: results.grid.file }, "Groups of columns without an area were not read.");
      if (isStandard && analyte && analyte.name !== name) analyte.reference ??= name;
      if (!isStandard) analyte = current;
      if (current && !earlier) compounds.set(name, current);
      else if (current && earlier?.ions[0].area !== current.ions[0].area)
        compounds.set(`${name}\n${compounds.size}`, current);
      else if (current && earlier) earlier.expected ??= current.expected;
      if (earlier && !isStandard && current && earlier.ions[0].area === current.ions[0].area) analyte = earlier;
    }
    return { injection: injectionAt(samples, row), compounds: [...compounds.values()] };
  });
  inferLevels(injections, reading);
  for (const { injection, compounds } of injections) {
    const name = builder.newInjection(injection);
    for (const compound of compounds) builder.compound(name, compound);
  }
}

/** Without `Exp. Conc.`, a level's amount follows from the accuracy, which is found over expected in percent. */
function inferLevels(
  injections: { injection: ExportedInjection; compounds: ExportedCompound[] }[],
  reading: Reading,
): void {
  const estimates = new Map<string, { compound: ExportedCompound; amount: number }[]>();
  for (const { injection, compounds } of injections.filter(({ injection }) => injection.level)) {
    for (const compound of compounds.filter(({ expected }) => expected === undefined)) {
      const [{ vendorConcentration, details }] = compound.ions;
      const dilution = Number(injection.details?.["vendor dilution factor"] ?? 1);
      const found = Number(details?.["calculated concentration"] ?? Number(vendorConcentration) / dilution);
      const key = `${injection.level}\n${compound.name}`;
      if (!estimates.has(key)) estimates.set(key, []);
      estimates.get(key)?.push({ compound, amount: (100 * found) / Number(details?.accuracy) });
    }
  }
  for (const level of estimates.values()) {
    const amounts = level.map(({ amount }) => amount).filter((amount) => Number.isFinite(amount) && amount > 0);
    if (amounts.length === 0) continue;
    const mean = amounts.reduce((sum, amount) => sum + amount) / amounts.length;
    for (const { compound } of level) compound.expected = Number(mean.toPrecision(4));
    reading.guessed(
      { file: level[0].compound.place.file },
      "The levels were worked back from concentration and accuracy, so they carry rounding. Export Exp. Conc. for exact ones.",
    );
  }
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
