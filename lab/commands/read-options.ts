import { InvalidArgumentError, Option, type Command } from "commander";
import type { ReadOptions } from "../../kernel-lib/loaders/options";

/** The flags that {@link withReadOptions} adds, as commander hands them over. */
export interface ReadFlags extends Pick<ReadOptions, "dateOrder" | "delimiter" | "encoding" | "sheet" | "unit"> {
  decimal?: "point" | "comma";
  column?: Record<string, string>;
}

const DELIMITERS: Record<string, string> = { tab: "\t", comma: ",", semicolon: ";" };

function addColumn(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, field, header] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError('Write it as meaning=header, for instance --column value="Gehalt".');
  return { ...earlier, [field.trim()]: header };
}

/** Adds the options that settle a doubt about a file, for every command that reads one. */
export function withReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--decimal <mark>", "whether 1,730 is 1730 (point) or 1.73 (comma)").choices(["point", "comma"]),
    )
    .addOption(new Option("--date-order <order>", "how to read 01/02/2026").choices(["day-first", "month-first"]))
    .option("--delimiter <character>", "between the fields of a text file: comma, semicolon, tab or a character")
    .option("--encoding <name>", "the code page of a text file, such as windows-1250")
    .option("--sheet <name>", "read only this sheet of a workbook")
    .option("--column <meaning=header>", "name a column that is not recognised; may be repeated", addColumn)
    .option("--unit <unit>", "the unit where the file states none");
}

export function readOptionsOf({
  decimal,
  dateOrder,
  delimiter,
  encoding,
  sheet,
  column,
  unit,
}: ReadFlags): ReadOptions {
  return {
    decimal: decimal && (decimal === "comma" ? "," : "."),
    dateOrder,
    delimiter: delimiter !== undefined && Object.hasOwn(DELIMITERS, delimiter) ? DELIMITERS[delimiter] : delimiter,
    encoding,
    sheet,
    columns: column,
    unit,
  };
}
