import { InvalidArgumentError, Option, type Command } from "commander";
import { FLAG_MEANINGS, type ReadOptions } from "../../kernel-lib/loaders/options";
import { saveProfile, withProfile } from "../../kernel-lib/loaders/profile";

/** The flags that {@link withReadOptions} adds, as commander hands them over. */
export interface ReadFlags extends Omit<ReadOptions, "decimal" | "columns" | "flags" | "names"> {
  decimal?: "point" | "comma";
  column?: ReadOptions["columns"];
  flag?: ReadOptions["flags"];
  name?: ReadOptions["names"];
  saveProfile?: string;
}

type Pairs = Record<string, string>;

const DELIMITERS: Pairs = { tab: "\t", comma: ",", semicolon: ";" };

/** Collects a flag that may be repeated, each time with `left=right`. */
function pairs(form: RegExp, example: string): (text: string, earlier?: Pairs) => Pairs {
  return (text, earlier = {}) => {
    const [, left, right] = form.exec(text) ?? [];
    if (!left) throw new InvalidArgumentError(`Write it as ${example}.`);
    return { ...earlier, [left.trim()]: right };
  };
}

/** Adds the options that settle a doubt about a file, for every command that reads one. */
export function withReadOptions(command: Command): Command {
  const meanings = FLAG_MEANINGS.join(", ");
  return command
    .addOption(
      new Option("--decimal <mark>", "whether 1,730 is 1730 (point) or 1.73 (comma)").choices(["point", "comma"]),
    )
    .addOption(new Option("--date-order <order>", "how to read 01/02/2026").choices(["day-first", "month-first"]))
    .option("--delimiter <character>", "between the fields of a text file: comma, semicolon, tab or a character")
    .option("--encoding <name>", "the code page of a text file, such as windows-1250")
    .option("--sheet <name>", "read only this sheet of a workbook")
    .option(
      "--column <meaning=header>",
      "name a column that is not recognised; may be repeated",
      pairs(/^([^=]+)=(.+)$/, 'meaning=header, for instance --column value="Gehalt"'),
    )
    .option("--unit <unit>", "the unit where the file states none")
    .option(
      "--flag <flag=meaning>",
      `what a laboratory's flag means: ${meanings}; may be repeated`,
      pairs(
        new RegExp(`^(.+)=(${FLAG_MEANINGS.join("|")})$`),
        `flag=meaning, such as K=empc. The meanings are ${meanings}`,
      ),
    )
    .option(
      "--name <code=compound>",
      "the compound that a laboratory's code stands for; may be repeated",
      pairs(/^(.+)=([^=]+)$/, 'code=compound, for instance --name D4="2378-TCDD"'),
    )
    .option(
      "--ignore <header>",
      'leave a column of results out, by its header or as "column E" or "row 7"; may be repeated',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option("--profile <file>", "take these options from a file")
    .option("--save-profile <file>", "keep these options in a file, for the laboratory's next one")
    .hook("postAction", () => {
      const flags = command.opts<ReadFlags>();
      if (flags.saveProfile !== undefined) saveProfile(readOptionsOf(flags), flags.saveProfile);
    });
}

export function readOptionsOf(flags: ReadFlags): ReadOptions {
  const { decimal, dateOrder, delimiter, encoding, sheet, unit, ignore, profile } = flags;
  return withProfile({
    decimal: decimal && (decimal === "comma" ? "," : "."),
    dateOrder,
    delimiter: delimiter !== undefined && Object.hasOwn(DELIMITERS, delimiter) ? DELIMITERS[delimiter] : delimiter,
    encoding,
    sheet,
    columns: flags.column,
    unit,
    flags: flags.flag,
    names: flags.name,
    ignore,
    profile,
  });
}
