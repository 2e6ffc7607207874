import { InputError } from "../../input-error";
import type { Note, Source } from "../../quantification/batch";
import { PEAKS, readPeaks } from "../batch/peaks-table";
import { unpivoted } from "../batch/unpivot";
import type { OpenedFile } from "../grid/open-file";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import type { ReadOptions } from "../options";
import { Reading, type Where } from "../reading";
import { checkNamedColumns, hasTable, missingColumns } from "../tables/find-table";
import { chemStation } from "./chemstation";
import { ExportBuilder, type ExportContent } from "./export-builder";
import { massHunter } from "./masshunter";
import { shimadzu } from "./shimadzu";
import { shimadzuByCompound } from "./shimadzu-by-compound";
import { skyline } from "./skyline";
import { targetLynxText } from "./targetlynx-text";
import { targetLynxXml } from "./targetlynx-xml";
import { traceFinder } from "./tracefinder";
import { noAreas, type VendorLayout } from "./vendor-layout";
import { xcalibur } from "./xcalibur";

const VENDOR_LAYOUTS: VendorLayout[] = [
  targetLynxXml,
  targetLynxText,
  shimadzu,
  shimadzuByCompound,
  chemStation,
  traceFinder,
  xcalibur,
  massHunter,
  skyline,
];

/** An instrument's export, as the records of a batch. */
export interface InstrumentExport extends ExportContent {
  /**
   * `masshunter`, `targetlynx-xml`, `targetlynx-text`, `shimadzu`, `shimadzu-by-compound`, `chemstation`,
   * `tracefinder`, `xcalibur`, `skyline`, or `peaks` for a plain table.
   */
  format: string;
  simulated?: boolean;
  notes: Note[];
  sources: Source[];
}

/** The peaks of a file, and for a plain table where each injection is first named. */
export type PeakSource = ExportContent & { format: string; places?: Map<string, Where> };

export function findVendorLayout(file: OpenedFile): VendorLayout | undefined {
  return VENDOR_LAYOUTS.find((layout) => layout.recognises(file));
}

/**
 * The peaks of an instrument's export, which is recognised by its content, or of a plain table of peaks.
 * Injection types, levels and internal standards come with them as far as the export states them.
 * @example loadExport("batch.csv").peaks[0] // { injection: "Cal 1", compound: "Pyrene", area: 10234, ... }
 */
export function loadExport(source: TableSource, options: ReadOptions = {}): InstrumentExport {
  const reading = new Reading(options);
  return readExport(openTable(source, reading), reading);
}

export function readExport(file: OpenedFile, reading: Reading): InstrumentExport {
  checkNamedColumns(file.grids, Object.keys(PEAKS.fields), reading);
  const { format, injections, amounts, peaks } = readPeakSource(file, reading);
  const mark = file.simulated && { simulated: true };
  return { format, ...mark, peaks, injections, amounts, notes: reading.notes(), sources: sourcesOf(file, format) };
}

export function readWithLayout(layout: VendorLayout, file: OpenedFile, reading: Reading): ExportContent {
  const builder = new ExportBuilder(file.name, reading);
  layout.read(file, builder, reading);
  return builder.finish();
}

export function readPeakSource(file: OpenedFile, reading: Reading): PeakSource {
  const layout = findVendorLayout(file);
  if (layout?.holdsOnlyResults?.(file)) throw noAreas({ file: file.name }, "Area");
  if (layout) return { format: layout.format, ...readWithLayout(layout, file, reading) };
  if (file.xml !== undefined) throw unknownXml(file);
  const matrix = { layout: PEAKS, against: "injection", value: "area", keepsEmpty: true } as const;
  const grids = unpivoted(file, matrix, reading).grids.filter((grid) => hasTable(grid, PEAKS, reading));
  if (grids.length === 0) throw missingColumns(file.grids, PEAKS, reading);
  const tables = grids.map((grid) => readPeaks(grid, reading));
  const places = new Map(tables.flatMap((table) => [...table.places]));
  const injections = [...places.keys()].map((injection) => ({ injection, type: "sample" as const, solution: "" }));
  return { format: "peaks", injections, amounts: [], peaks: tables.flatMap(({ peaks }) => peaks), places };
}

export function unknownXml({ name }: OpenedFile): InputError {
  return new InputError({
    file: name,
    problem: "This is XML or HTML, but not a TargetLynx export.",
    remedy: "Export the table as CSV or as an Excel workbook, or open it in a spreadsheet program and save it as one.",
  });
}
