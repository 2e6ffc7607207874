import { quote, type Reading } from "../reading";
import { basisOfHeading } from "./basis";
import type { PartSample, ResultPart } from "./result-part";

/**
 * The samples of all tables of a file. A name that comes up in several tables is one sample if they report different
 * analytes, as do a sheet of dioxins and a sheet of PCB, and the sheets are not named after different bases.
 * Otherwise the later table's sample is renamed after that table.
 */
export function joinParts(parts: ResultPart[], file: string, reading: Reading): PartSample[] {
  if (parts.length === 1) return [...parts[0].samples.values()];
  const joined = new Map<string, { sample: PartSample; analytes: Set<string>; basis?: string }>();
  for (const part of parts) {
    const renamed = new Map<string, string>();
    const basis = basisOfHeading(part.title);
    const isTaken = (name: string, analytes: string[]): boolean => {
      const earlier = joined.get(name);
      const isOtherBasis = basis !== undefined && (earlier?.basis ?? basis) !== basis;
      return isOtherBasis || analytes.some((analyte) => earlier?.analytes.has(analyte));
    };
    for (const sample of part.samples.values()) {
      const analytes = [...part.analytes].filter(([, index]) => sample.has[index] !== undefined).map(([name]) => name);
      let name = sample.sample;
      while (isTaken(name, analytes)) name = `${name} (${part.title})`;
      if (name !== sample.sample) renamed.set(sample.sample, name);
      const earlier = joined.get(name);
      if (!earlier) joined.set(name, { sample: { ...sample, sample: name }, analytes: new Set(analytes), basis });
      else if (sample.details) earlier.sample.details = { ...sample.details, ...earlier.sample.details };
      for (const analyte of analytes) earlier?.analytes.add(analyte);
    }
    if (renamed.size === 0) continue;
    for (const record of [...part.results, ...part.statedTotals]) {
      record.sample = renamed.get(record.sample) ?? record.sample;
    }
    const [example] = renamed.values();
    reading.guessed({ file }, `Samples that an earlier table has too were kept apart, as ${quote(example)}.`);
  }
  return [...joined.values()].map(({ sample }) => sample);
}
