import { compoundsIn } from "../../chemistry/find-compound";
import { InputError } from "../../input-error";
import type { Amount, Injection, Peak } from "../../quantification/batch";
import { injectionType } from "../batch/injection-type";
import { compoundNamer } from "../cells/analyte";
import { readDates } from "../cells/dates";
import { checkLimit } from "../limits";
import { quote, type Reading, type Where } from "../reading";
import type { ExportedCompound, ExportedIon } from "./exported";
import { solutionsOf, type Content } from "./solutions";

/** What an export holds. Without sample types every injection is a `sample`; without levels there are no amounts. */
export interface ExportContent {
  injections: Injection[];
  amounts: Amount[];
  peaks: Peak[];
}

/** An injection in the vendor's words. */
export interface ExportedInjection {
  name: string;
  place: Where;
  type?: string;
  level?: string;
  date?: string;
  /** The numbers among these that are called `vendor …` are factors of the sample list. */
  details?: Record<string, string | number | undefined>;
}

interface Entry extends ExportedInjection {
  compounds: Map<string, ExportedCompound>;
}

/** Collects what a vendor layout finds, and turns it into the records of a batch. */
export class ExportBuilder {
  private readonly entries = new Map<string, Entry>();
  private readonly nameOf: ReturnType<typeof compoundNamer>;
  private peakCount = 0;

  constructor(
    private readonly file: string,
    private readonly reading: Reading,
  ) {
    this.nameOf = compoundNamer(reading);
  }

  /** Records an injection that the export may describe again, and returns its name. */
  injection(injection: ExportedInjection): string {
    const { name, place } = injection;
    if (name === "") {
      const remedy = "Export the table again with the name of the data file in it.";
      throw new InputError({ ...place, problem: "The injection has no name.", remedy });
    }
    if (!this.entries.has(name)) this.entries.set(name, { ...injection, compounds: new Map() });
    return name;
  }

  /** Records an injection that the export describes once, under a name of its own. */
  newInjection(injection: ExportedInjection): string {
    let name = injection.name;
    for (let count = 2; this.entries.has(name); count++) name = `${injection.name} (${count})`;
    if (name !== injection.name) {
      const message = `Several injections are called ${quote(injection.name)}. The later ones were numbered.`;
      this.reading.guessed(injection.place, message);
    }
    return this.injection({ ...injection, name });
  }

  compound(injection: string, compound: ExportedCompound): void {
    const { compounds } = this.entries.get(injection) as Entry;
    checkLimit("records", (this.peakCount += compound.ions.length), this.file);
    const usual = this.nameOf(compound.name, () => compound.place);
    const earlier = compounds.get(usual);
    const isNewIon = (ion: ExportedIon): boolean => !!ion.mz && !!earlier?.ions.every(({ mz }) => mz && mz !== ion.mz);
    if (earlier && compoundsIn(usual).length > 0 && compound.ions.every(isNewIon)) {
      this.reading.guessed(compound.place, `A second entry for ${usual}, at another m/z, was read as its qualifier.`);
      earlier.ions.push(...compound.ions.map((ion) => ({ ...ion, ion: "qualifier" as const })));
      return;
    }
    let name = usual;
    for (let count = 2; compounds.has(name); count++) name = `${usual} (entry ${count})`;
    if (earlier) this.reading.guessed(compound.place, `${quote(usual)} is listed again and was named ${quote(name)}.`);
    const reference = compound.reference ? this.nameOf(compound.reference, () => compound.place) : undefined;
    compounds.set(name, { ...compound, name, reference });
  }

  finish(): ExportContent {
    if (this.peakCount === 0) {
      const remedy = "Process the batch in the instrument's software, then export it again.";
      throw new InputError({ file: this.file, problem: "The export holds no peaks.", remedy });
    }
    const entries = [...this.entries.values()];
    const dates = this.dates(entries);
    const contents: Content[] = entries.map((entry, index) => ({
      injection: this.record(entry, dates[index]),
      level: entry.level ?? "",
      compounds: [...entry.compounds.values()],
    }));
    if (dates.every((date) => date?.includes("T"))) {
      contents.sort((a, b) => String(a.injection.date).localeCompare(String(b.injection.date)));
    }
    const peaks = contents.flatMap(({ injection, compounds }) =>
      compounds.flatMap((compound) => peaksOf(injection.injection, compound)),
    );
    return { ...solutionsOf(contents, this.reading.options.unit), peaks };
  }

  private record({ name, place, type: word, date: dateText, details }: Entry, date: string | undefined): Injection {
    const type = word ? injectionType(word) : "sample";
    if (!type) this.reading.guessed(place, `The type ${quote(word ?? "")} was read as "sample".`);
    const all = filled({ ...details, "vendor type": word, "date as exported": date ? undefined : dateText });
    return {
      injection: name,
      type: type ?? "sample",
      solution: "",
      ...(date && { date }),
      ...(all && { details: all }),
    };
  }

  /** Nobody can retype an export's dates, so doubtful ones are left out rather than the file refused. */
  private dates(entries: Entry[]): (string | undefined)[] {
    const texts = entries.map(({ date }) => date?.trim() ?? "");
    try {
      return readDates(texts, (index) => entries[index].place, this.reading.options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.reading.skipped(error, `The dates were left out. ${error.problem} ${error.remedy}`);
      return texts.map(() => undefined);
    }
  }
}

/** The m/z of a transition is its precursor where that tells a compound's ions apart, as it does isotopologues. */
function peaksOf(injection: string, { name, ions, unit }: ExportedCompound): Peak[] {
  const byPrecursor = new Set(ions.map(({ precursor }) => precursor)).size === ions.length;
  return ions.map(({ precursor, details, area, ...figures }) => {
    const all = filled({
      ...details,
      transition: precursor && figures.mz ? `${precursor} > ${figures.mz}` : undefined,
      "vendor unit": figures.vendorConcentration === undefined ? undefined : unit,
    });
    const mz = (byPrecursor ? precursor : undefined) ?? figures.mz ?? precursor;
    return { injection, compound: name, area, ...filled({ ...figures, mz }), ...(all && { details: all }) };
  });
}

/** The fields that have a value; `undefined` if there are none. */
function filled<Value>(record: Record<string, Value | undefined>): Record<string, Value> | undefined {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined && value !== "");
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, Value>) : undefined;
}
