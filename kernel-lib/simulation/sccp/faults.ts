/** Faults to plant in a simulated ISO 12010 batch, each with the check that should catch it. */
import type { Batch, Peak } from "../../quantification/batch";
import { RULES } from "../../standards/iso-12010/rules";
import { STANDARD } from "./response";

interface Fault {
  rule: keyof typeof RULES | "input";
  /** Whether it spoils one water sample, rather than the batch. */
  needsSample?: true;
  plant(batch: Batch, sample: string): void;
}

function scaleAreas(batch: Batch, factor: number, applies: (peak: Peak) => boolean): void {
  for (const peak of batch.peaks) if (peak.area !== null && applies(peak)) peak.area *= factor;
}

function humpsIn(batch: Batch, sample: string): Peak[] {
  return batch.peaks.filter((peak) => peak.injection === sample && peak.compound === "SCCP");
}

/** Adds area at one ion, as a multiple of the areas at m/z 327 and 423 together. */
function interfere(batch: Batch, sample: string, mz: number, times: number): void {
  const humps = humpsIn(batch, sample);
  const area = (ion: number): number => humps.find((hump) => hump.mz === ion)!.area ?? 0;
  humps.find((hump) => hump.mz === mz)!.area = area(mz) + times * (area(327) + area(423));
}

function setDetails(batch: Batch, name: string, column: string, value: number, unit: string): void {
  for (const row of batch.injections) if (row.injection === name) row.details![column] = { value, unit };
}

export const FAULTS = {
  "low-recovery": {
    rule: "internal-standard-recovery",
    needsSample: true,
    plant: (batch, sample) => scaleAreas(batch, 0.2, (peak) => peak.injection === sample),
  },
  "interference-375-409": {
    rule: "identification",
    needsSample: true,
    plant: (batch, sample) => [375, 409].forEach((mz) => interfere(batch, sample, mz, 2)),
  },
  "interference-423": {
    rule: "pair-327-409",
    needsSample: true,
    plant: (batch, sample) => interfere(batch, sample, 423, 1.5),
  },
  "late-hump": {
    rule: "hump-position",
    needsSample: true,
    plant: (batch, sample) => humpsIn(batch, sample).forEach((hump) => (hump.rt = (hump.rt ?? 5) + 0.75)),
  },
  "odd-hump": {
    rule: "hump-shape",
    needsSample: true,
    plant: (batch, sample) => humpsIn(batch, sample).forEach((hump) => (hump.details = { "hump likeness": 0.45 })),
  },
  "above-working-range": {
    rule: "working-range",
    needsSample: true,
    plant: (batch, sample) => scaleAreas(batch, 100, (peak) => peak.injection === sample && peak.compound === "SCCP"),
  },
  "no-internal-standard": {
    rule: "input",
    needsSample: true,
    plant: (batch, sample) => scaleAreas(batch, 0, (peak) => peak.injection === sample && peak.compound !== "SCCP"),
  },
  "suspended-matter": {
    rule: "suspended-matter",
    needsSample: true,
    plant: (batch, sample) => setDetails(batch, sample, "suspended matter", 340, "mg/l"),
  },
  "contaminated-blank": {
    rule: "blank",
    plant(batch) {
      const standard = batch.peaks.find((peak) => peak.injection === "Blank" && peak.compound === STANDARD.name)!;
      const ratios: Record<number, number> = { 327: 0.7, 375: 0.6, 409: 0.35, 423: 0.2 };
      for (const hump of humpsIn(batch, "Blank")) hump.area = ratios[hump.mz!] * standard.area!;
    },
  },
  "control-off": {
    rule: "control-deviation",
    plant: (batch) => scaleAreas(batch, 0.4, (peak) => peak.injection === "QC-1" && peak.compound === "SCCP"),
  },
  "two-mixtures": {
    rule: "calibration-mixtures",
    plant(batch) {
      const isKept = (mixture: unknown): boolean => /^Hordalub (17|80) /.test(String(mixture));
      const dropped = batch.injections.filter(
        ({ type, details }) => type === "calibration" && !isKept(details?.mixture),
      );
      const names = new Set(dropped.map(({ injection }) => injection));
      batch.injections = batch.injections.filter(({ injection }) => !names.has(injection));
      batch.peaks = batch.peaks.filter(({ injection }) => !names.has(injection));
    },
  },
  "old-solution": { rule: "solution-age", plant: (batch) => setDetails(batch, "QC-2", "solution age", 45, "days") },
  "poor-clean-up": {
    rule: "clean-up-recovery",
    plant: (batch) => scaleAreas(batch, 0.6, (peak) => peak.injection === "Clean-up-2" && peak.compound === "SCCP"),
  },
  "saturated-standard": {
    rule: "internal-standard-response",
    plant: (batch) => scaleAreas(batch, 0.5, (peak) => peak.injection.startsWith("LIN-3")),
  },
} satisfies Record<string, Fault>;

export type SccpFault = keyof typeof FAULTS;

/** A fault that was planted, and where it should be caught. */
export interface PlantedSccpFault {
  fault: SccpFault;
  /** `null` for a fault of the batch. */
  sample: string | null;
  rule: string;
  clause: string;
}

/** Changes the batch. Each fault of a sample takes the next of `samples`. */
export function plantFaults(batch: Batch, faults: readonly SccpFault[], samples: string[]): PlantedSccpFault[] {
  const unspoilt = [...samples];
  return [...new Set(faults)].map((name) => {
    if (!Object.hasOwn(FAULTS, name)) {
      throw new RangeError(`There is no fault "${name}". Choose from: ${Object.keys(FAULTS).join(", ")}.`);
    }
    const { rule, needsSample, plant }: Fault = FAULTS[name];
    const sample = needsSample ? unspoilt.shift() : null;
    if (sample === undefined) {
      throw new RangeError(`The fault "${name}" needs a sample of its own with 0.15 µg/l or more. Add samples.`);
    }
    plant(batch, sample ?? "");
    return { fault: name, sample, rule, clause: rule === "input" ? "batch" : RULES[rule].clause };
  });
}
