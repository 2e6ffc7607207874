/** What can go wrong in an ISO 28540 batch, and the rule that should notice it. */
import type { Batch, Injection, InjectionType, Peak } from "../../quantification/batch";
import type { RuleId } from "../../standards/iso-28540/rules";
import { ANALYTES } from "../../standards/iso-28540/tables";
import { markValleys, standardOf } from "./laboratory";

interface Fault {
  rule: RuleId | "input";
  clause: string;
  subject: string;
  /** Default: the next sample in turn. `batch` strikes every injection. */
  strikes?: InjectionType | "independent" | "batch";
  plant(peaks: Peak[], injection: Injection): void;
}

const rowsOf = (peaks: Peak[], ...compounds: string[]): Peak[] =>
  peaks.filter(({ compound, area }) => area && compounds.includes(compound));

function scale(rows: Peak[], factor: number): void {
  for (const row of rows) {
    if (row.area) Object.assign(row, { area: row.area * factor, height: row.height! * factor, sn: row.sn! * factor });
  }
}

/** Changes a PAH's area, on all its ions, by a multiple of its internal standard's. */
function shift(peaks: Peak[], analyte: string, share: number): void {
  const [rows, [standard]] = [rowsOf(peaks, analyte), rowsOf(peaks, standardOf(analyte))];
  if (rows.length === 0 || !standard) return;
  const factor = 1 + (share * standard.area!) / rows[0].area!;
  if (factor > 0) scale(rows, factor);
  else for (const row of rows) Object.assign(row, { area: null, height: undefined, sn: undefined });
}

function mergeBenzofluoranthenes(peaks: Peak[]): void {
  for (const row of rowsOf(peaks, "Benzo[k]fluoranthene")) row.rt! -= 0.055;
  markValleys(peaks);
}

/** About 8 ng, in a blank that may have had no peak of it at all. */
function addNaphthalene(peaks: Peak[]): void {
  const [{ area, height, sn, width, points, rt }] = rowsOf(peaks, "Naphthalene-d8");
  const rows = peaks.filter(({ compound }) => compound === "Naphthalene");
  for (const row of rows) Object.assign(row, { area, height, sn, width, points, rt: rt! + 0.09 });
  scale(rows, 0.17);
  scale(rows.slice(1), 0.11);
}

const PAIR = "Benzo[b]fluoranthene/Benzo[k]fluoranthene";

const FAULTS = {
  "low-recovery": {
    rule: "recovery",
    clause: "13.3",
    subject: "Naphthalene-d8",
    plant: (peaks) => scale(rowsOf(peaks, "Naphthalene", "Naphthalene-d8"), 0.4),
  },
  interference: {
    rule: "ion-intensity",
    clause: "12",
    subject: "Fluoranthene",
    plant: (peaks) => scale(rowsOf(peaks, "Fluoranthene").slice(0, 1), 2.5),
  },
  "wrong-peak": {
    rule: "relative-retention",
    clause: "12",
    subject: "Pyrene",
    plant: (peaks) => rowsOf(peaks, "Pyrene").forEach((row) => (row.rt! += 0.2)),
  },
  "unresolved-pair": { rule: "valley", clause: "12", subject: PAIR, plant: mergeBenzofluoranthenes },
  "no-internal-standard": {
    rule: "input",
    clause: "batch",
    subject: "Chrysene-d12",
    plant: (peaks) => rowsOf(peaks, "Chrysene-d12").forEach((row) => (row.area = null)),
  },
  "above-range": {
    rule: "highest-level",
    clause: "10.1",
    subject: "Phenanthrene",
    plant: (peaks) => shift(peaks, "Phenanthrene", 9),
  },
  "suspended-matter": {
    rule: "suspended-matter",
    clause: "9.1",
    subject: "sample",
    plant: (_, { details }) => (details!["suspended matter"] = { value: 240, unit: "mg/l" }),
  },
  "warm-storage": {
    rule: "storage-temperature",
    clause: "8",
    subject: "sample",
    plant: (_, { details }) => (details!["storage temperature"] = { value: 18, unit: "°C" }),
  },
  "slow-scan": {
    rule: "points-per-peak",
    clause: "9.5",
    subject: "Naphthalene",
    plant: (peaks) => rowsOf(peaks, ...ANALYTES).forEach((row) => (row.points = 5)),
  },
  "contaminated-blank": {
    rule: "blank",
    clause: "9.4",
    subject: "Naphthalene",
    strikes: "blank",
    plant: addNaphthalene,
  },
  drift: {
    rule: "daily-factor",
    clause: "10.3",
    subject: "Dibenzo[a,h]anthracene",
    strikes: "check",
    plant: (peaks) => scale(rowsOf(peaks, "Dibenzo[a,h]anthracene"), 0.68),
  },
  "wrong-stock": {
    rule: "independent-stock",
    clause: "6.8",
    subject: "Anthracene",
    strikes: "independent",
    plant: (peaks) => scale(rowsOf(peaks, "Anthracene"), 1.25),
  },
  "worn-column": { rule: "resolution", clause: "5.2", subject: PAIR, strikes: "batch", plant: mergeBenzofluoranthenes },
  "active-liner": {
    rule: "response-factor-cv",
    clause: "10.3",
    subject: "Indeno[1,2,3-cd]pyrene",
    strikes: "batch",
    plant: (peaks) => shift(peaks, "Indeno[1,2,3-cd]pyrene", -0.032),
  },
} satisfies Record<string, Fault>;

export type PahFault = keyof typeof FAULTS;
export const PAH_FAULTS = Object.keys(FAULTS) as PahFault[];

/** A fault, and the check that should report it. */
export interface PlantedPahFault {
  fault: PahFault;
  /** `null` for the whole batch. */
  sample: string | null;
  subject: string;
  rule: string;
  clause: string;
}

function targetsOf({ injections }: Batch, strikes: Fault["strikes"], turn: () => number): Injection[] {
  if (strikes === "batch") return injections;
  const kindOf = ({ type, details }: Injection): unknown => details?.stock ?? type;
  const candidates = injections.filter((injection) => kindOf(injection) === (strikes ?? "sample"));
  return [candidates[strikes ? 0 : turn() % candidates.length]];
}

export function plantFaults(batch: Batch, names: readonly PahFault[]): PlantedPahFault[] {
  if (names.length === 0) return [];
  const peaks = new Map(batch.injections.map(({ injection }) => [injection, [] as Peak[]]));
  for (const peak of batch.peaks) peaks.get(peak.injection)!.push(peak);
  let struck = 0;
  return names.map((fault) => {
    const { strikes, plant, ...expected }: Fault = FAULTS[fault];
    const targets = targetsOf(batch, strikes, () => struck++);
    for (const target of targets) plant(peaks.get(target.injection)!, target);
    return { fault, sample: strikes === "batch" ? null : targets[0].injection, ...expected };
  });
}
