import type { Reading } from "../reading";
import type { ExportedInjection } from "./export-builder";
import type { ExportedCompound } from "./exported";

/** Without `Exp. Conc.`, a level's amount follows from the accuracy, which is found over expected in percent. */
export function inferLevels(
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
