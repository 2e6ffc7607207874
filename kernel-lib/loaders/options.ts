import { InputError } from "../input-error";
import { STATES } from "../quantification/measurement";

/** What a laboratory's flag can mean. `over-range` counts as measured until a diluted rerun replaces it. */
export const FLAG_MEANINGS = [...STATES, "over-range"] as const;
export type FlagMeaning = (typeof FLAG_MEANINGS)[number];

/** How to read a file, where the file itself leaves a doubt. Ordinary files need none of these. */
export interface ReadOptions {
  /** The decimal mark, which settles whether `1,730` is 1.73 or 1730. Default: as the other numbers of the file show. */
  decimal?: "." | ",";
  /** Settles whether `01/02/2026` is in February or in January. Default: as the other dates of the column show. */
  dateOrder?: "day-first" | "month-first";
  /** The character between the fields of a text file. Default: tab, `;`, `|` or `,`, whichever fits the rows. */
  delimiter?: string;
  /** The code page of a text file, such as `windows-1250`. Default: UTF-8 or UTF-16, otherwise Windows-1252. */
  encoding?: string;
  /** The only sheet of a workbook to read. Default: every sheet that holds what is asked for. */
  sheet?: string;
  /** Your headers for the columns that are not recognised: `{ sample: "Code", value: "Gehalte" }`. */
  columns?: Record<string, string>;
  /** The unit of the results or amounts for which the file states none. */
  unit?: string;
  /** What a laboratory's flags mean in a table of results: `{ K: "empc", b: "below-loq" }`. Letter case counts. */
  flags?: Record<string, FlagMeaning>;
  /** The compounds that a laboratory's codes stand for: `{ D4: "2,3,7,8-TCDD" }`. */
  names?: Record<string, string>;
  /** What to leave out of a table of results: a header, `column E` or `row 7`. */
  ignore?: string[];
  /** The path of a file of such options, as `--save-profile` writes it. Options given beside it come first. */
  profile?: string;
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isRecordOf = (value: unknown, accepts: (item: unknown) => boolean): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(accepts);

const EXPECTED: Record<keyof ReadOptions, [description: string, accepts: (value: unknown) => boolean]> = {
  decimal: ['"." or ","', (value) => value === "." || value === ","],
  dateOrder: ['"day-first" or "month-first"', (value) => value === "day-first" || value === "month-first"],
  delimiter: ['one character, such as ";"', (value) => isText(value) && /^[^"\r\n]$/.test(value)],
  encoding: ['the name of a code page, such as "windows-1250"', isText],
  sheet: ["the name of a sheet", isText],
  columns: ['your headers by their meaning, such as { sample: "Code" }', (value) => isRecordOf(value, isText)],
  unit: ['a unit, such as "pg/g"', isText],
  flags: [
    `each flag with its meaning, such as { K: "empc" }. The meanings are ${FLAG_MEANINGS.join(", ")}`,
    (value) => isRecordOf(value, (meaning) => FLAG_MEANINGS.includes(meaning as FlagMeaning)),
  ],
  names: ['each code with its compound, such as { D4: "2378-TCDD" }', (value) => isRecordOf(value, isText)],
  ignore: [
    'a list of headers or places, such as ["LOQ", "column E"]',
    (value) => Array.isArray(value) && value.every(isText),
  ],
  profile: ["the path of a file", isText],
};

/** Refuses an option that is misspelt or has an impossible value. */
export function checkReadOptions(options: ReadOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new InputError({ problem: "The options are not an object.", remedy: 'Write them as { decimal: "," }.' });
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(EXPECTED, name)) {
      const remedy = `The options are ${Object.keys(EXPECTED).join(", ")}.`;
      throw new InputError({ problem: `There is no option "${name}" for reading a file.`, remedy });
    }
    const [description, accepts] = EXPECTED[name as keyof ReadOptions];
    if (value !== undefined && !accepts(value)) {
      const problem = `The option ${name} cannot be ${JSON.stringify(value)}.`;
      throw new InputError({ problem, remedy: `Give ${description}.` });
    }
  }
}

/** How to name a column, for the remedy of an error. */
export function howToNameColumn(field: string): string {
  return `name it with the option columns: { ${field}: "your header" } (--column ${field}="your header")`;
}
