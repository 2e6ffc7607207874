/** Agilent MSD ChemStation: the quantitation report of one run, as text, in English or in Chinese. */
import { InputError } from "../../input-error";
import { filledTexts, range } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import { quote, type Reading, type Where } from "../reading";
import type { ExportBuilder } from "./export-builder";
import type { ExportedCompound } from "./exported";
import { dataFileName, type VendorLayout } from "./vendor-layout";

const SETTINGS = {
  file: /^(?:Data File|数据文件)\s*[:：]\s*(.*?)(?:\s+Vial:.*)?$/,
  sample: /^(?:Sample|样品)\s*[:：]\s*(.*?)(?:\s+Inst\s*:.*)?$/,
  date: /^(?:Acq On|采集)\s*[:：]\s*(.*?)(?:\s+Operator:.*)?$/,
  multiplier: /(?:Multiplier|Multiplr|样品乘积因子)\s*[:：]\s*([\d.,]+)/,
};
const HEADER = /R\.T\.\s+(?:QIon\s+Response|目标离子\s+响应)/;
const STANDARDS = /^(?:Internal Standards|内标)/;
const OTHER_COMPOUNDS = /^(?:(?:Target|System Monitoring) Compounds|目标化合物|系统监测化合物)/;
/** Number, name, retention time, ion if the peak was found, response with its marks, and the rest. */
const COMPOUND =
  /^(\d+)[)\]] (.+?) (\d+[.,]\d{2,3})f? (?:(\d{1,4}(?:[.,]\d)?|TIC)\+? )?(\d+)([a-zA-Z+]{0,2}) (\D.*|[\d.,]+ ?\D.*)$/;
const LINES_SEARCHED = 60;

/** With single spaces. A report that went through a spreadsheet program may have been cut into cells. */
function linesOf({ text, grids: [grid] }: OpenedFile, most?: number): string[] {
  const lines =
    text?.split(/\r\n?|\n/, most) ??
    range(0, Math.min(grid?.height ?? 0, most ?? Infinity)).map((row) => filledTexts(grid, row).join(" "));
  return lines.map((line) =>
    line
      .slice(0, 300)
      .replace(/[\s";]+/g, " ")
      .replace(/^ |[ ,]+$/g, ""),
  );
}

export const chemStation: VendorLayout = {
  format: "chemstation",
  recognises(file) {
    const lines = linesOf({ ...file, text: file.text?.slice(0, 10_000) }, LINES_SEARCHED);
    return (
      lines.some((line) => HEADER.test(line)) || lines.some((line) => /^(?:Quantitation Report|定量报告) \(/.test(line))
    );
  },
  read(file, builder, reading) {
    let settings: Partial<Record<keyof typeof SETTINGS, string>> = {};
    let isStandard = false;
    const runs = new Map<string, Entry[]>();
    linesOf(file).forEach((line, index) => {
      const place = { file: file.name, place: `line ${index + 1}` };
      if (SETTINGS.file.test(line)) settings = {};
      for (const name of Object.keys(SETTINGS) as (keyof typeof SETTINGS)[])
        settings[name] ??= SETTINGS[name].exec(line)?.[1];
      if (STANDARDS.test(line) || OTHER_COMPOUNDS.test(line)) isStandard = STANDARDS.test(line);
      if (!/^\d+[)\]]/.test(line)) return;
      const injection = builder.injection({
        name: dataFileName(settings.file ?? "") || file.name.replace(/\.\w+$/, ""),
        place,
        date: settings.date,
        details: { "sample name": settings.sample, "vendor multiplier": numberOf(settings.multiplier) },
      });
      if (!runs.has(injection)) runs.set(injection, []);
      runs.get(injection)?.push({ ...readCompound(line, place, reading), isStandard });
    });
    for (const [injection, entries] of runs) addRun(injection, entries, builder);
  },
};

type Entry = ExportedCompound & { number: number; isStandard: boolean };

/** The report never groups thousands, so either mark is a decimal mark. */
function numberOf(text = ""): number | undefined {
  return /^-?\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : undefined;
}

function readCompound(line: string, place: Where, reading: Reading): Omit<Entry, "isStandard"> {
  const [, number, name, time, ion, response, marks, rest] = COMPOUND.exec(line) ?? [];
  const isFound = numberOf(time) !== 0 && Number(response) > 0;
  // Without its ion, the line of a peak that was found has been cut off, or its response into groups of digits.
  if (!name || (isFound && !ion) || /^\d{3}m? [\d.,]+ /.test(rest)) {
    const problem = `${quote(line)} is not a whole line of a ChemStation report.`;
    throw new InputError({ ...place, problem, remedy: "Use the report as ChemStation wrote it, or write it again." });
  }
  if (name.endsWith("..."))
    reading.guessed(place, "The report cuts long names short. Give them in full with the option names (--name).");
  const [, concentration, unit] = /^(-?[\d.,]+) ?([^\s#\d][^\s#]*)?/.exec(rest) ?? [];
  const quantifier = {
    area: isFound ? Number(response) : null,
    mz: numberOf(ion),
    ...(isFound && { rt: numberOf(time), manual: marks.includes("m"), vendorConcentration: numberOf(concentration) }),
    ...(isFound && rest.includes("#") && { doubt: "ChemStation found a qualifier ion out of range." }),
  };
  return { number: Number(number), name, place, ions: [quantifier], unit };
}

/** A compound is measured against the last internal standard before it in the method's list. */
function addRun(injection: string, entries: Entry[], builder: ExportBuilder): void {
  const standards = entries.filter(({ isStandard }) => isStandard);
  for (const { number, isStandard, ...compound } of entries) {
    const own = isStandard
      ? { expected: compound.ions[0].vendorConcentration }
      : { reference: standards.findLast((standard) => standard.number < number)?.name };
    builder.compound(injection, { ...compound, ...own });
  }
}
