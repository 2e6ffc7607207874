/** What each result adds to a toxic equivalent. */
import { congenersLike } from "../chemistry/congeners-like";
import { compoundsIn, findCompound } from "../chemistry/find-compound";
import { type Scheme, type TefSet, tefSet } from "../chemistry/tef";
import { convert } from "../chemistry/units";
import { InputError } from "../input-error";
import { quoted, requireChoice, requireOptions } from "../statistics/arguments";
import { type Measurement, type MeasurementsLike, measurementsOf, STATES } from "./measurement";

export interface TeqOptions {
  /** `i-tef`, `who-1998`, `who-2005`, `who-2022`, or your own `{ name, factors }`. Default `who-2005`. */
  scheme?: Scheme | TefSet;
  /**
   * A peak that failed identification is either `counted` like a result, or taken `as-non-detect` with its estimated
   * maximum as the limit. Default `as-non-detect`.
   */
  empc?: "counted" | "as-non-detect";
  /** Adds the Kaplan-Meier estimate to each sum. Default false. */
  kaplanMeier?: boolean;
}

export type CongenerGroup = "pcdd-f" | "dl-pcb";

/** An analyte that carries a factor: one congener, or a co-elution. */
export interface Carrier {
  name: string;
  group: CongenerGroup;
  tef: number;
  /** The places in the scheme's list of the congeners that it stands for. */
  places: number[];
  /** Said of a co-elution whose members have different factors. */
  remark?: string;
}

/** One analyte's part in one sample's TEQ, in the sample's unit. */
export interface Term {
  carrier: Carrier;
  measurement: Measurement;
  lower: number;
  /** `null` for a non-detect without a limit. */
  upper: number | null;
}

/** A result that adds nothing to a sum and yet bears on it: one that was not evaluated, or whose name is not understood. */
export interface Gap {
  measurement: Measurement;
  /** The places in the scheme's list of the congeners that it is, or may be. */
  places: number[];
  isNamed: boolean;
}

export interface SampleTerms {
  sample: string;
  unit: string;
  terms: Term[];
  gaps: readonly Gap[];
}

export interface TeqPlan {
  scheme: string;
  empc: NonNullable<TeqOptions["empc"]>;
  congeners: { name: string; group: CongenerGroup }[];
  /** How many of them each sum should have. */
  sizes: Record<CongenerGroup | "total", number>;
  simulated: boolean;
  kaplanMeier: boolean;
  /** One at a time. */
  samples: Iterable<SampleTerms>;
}

const groupOf = (name: string): CongenerGroup => (findCompound(name)?.family === "pcb" ? "dl-pcb" : "pcdd-f");

function carrierOf(analyte: string, factors: TefSet["factors"]): Carrier | null {
  const members = compoundsIn(analyte).map((member) => member.name);
  const toxic = members.filter((member) => member in factors);
  if (toxic.length === 0) return null;
  const tef = Math.max(...toxic.map((member) => factors[member]));
  const name = members.length === 1 ? members[0] : analyte;
  const places = toxic.map((member) => Object.keys(factors).indexOf(member));
  const differ = members.some((member) => factors[member] !== tef);
  const remark = differ ? `${name} is counted whole with the highest factor among its congeners, ${tef}.` : undefined;
  return { name, group: groupOf(toxic[0]), tef, places, remark };
}

function fault({ sample, analyte }: Measurement, problem: string, remedy: string): InputError {
  return new InputError({ place: `sample "${sample}", ${analyte}`, problem, remedy });
}

function amountOf(measurement: Measurement, field: "value" | "limit", unit: string): number {
  const amount = measurement[field];
  if (typeof amount !== "number" || !(amount >= 0 && amount < Infinity)) {
    throw fault(
      measurement,
      `The ${field} is ${quoted(amount)}.`,
      "Give a number, zero or more, or mark it as not detected. If it is a code for no result, leave the cell empty.",
    );
  }
  if (measurement.unit === unit) return amount;
  try {
    return convert(amount, measurement.unit ?? "", unit);
  } catch {
    const problem = `Its unit "${measurement.unit}" does not fit the "${unit}" of the sample's other congeners.`;
    throw fault(measurement, problem, "Give all congeners of a sample on one basis, or name the samples apart.");
  }
}

function termOf(measurement: Measurement, carrier: Carrier, unit: string, countsEmpc: boolean): Term {
  const { state } = measurement;
  if (state === "quantified" || state === "empc") {
    const upper = amountOf(measurement, "value", unit) * carrier.tef;
    return { carrier, measurement, lower: state === "quantified" || countsEmpc ? upper : 0, upper };
  }
  if (!STATES.includes(state))
    throw fault(measurement, `The state is ${quoted(state)}.`, `Use one of ${STATES.join(", ")}.`);
  const upper = measurement.limit == null ? null : amountOf(measurement, "limit", unit) * carrier.tef;
  return { carrier, measurement, lower: 0, upper };
}

/** The results that have a factor, by sample. */
interface Sorted {
  list: readonly Measurement[];
  carriers: (Carrier | null)[];
  /** The results of a sample are chained: each holds the index of the next, and the last 0. */
  next: Int32Array;
  bySample: Map<string, { first: number; last: number }>;
  gapsBySample: Map<string, Gap[]>;
}

/** Not inside `planTeq`: a generator function that is made anew for each call is slow. */
function* samplesIn(
  { list, carriers, next, bySample, gapsBySample }: Sorted,
  { congeners, empc }: Pick<TeqPlan, "congeners" | "empc">,
): Generator<SampleTerms> {
  /** For each congener, the first result of the last sample that had it. */
  const takenBy = new Int32Array(congeners.length).fill(-1);
  for (const [sample, { first }] of bySample) {
    const unit = list[first].unit ?? "";
    const terms: Term[] = [];
    let index = first;
    do {
      const carrier = carriers[index]!;
      for (const place of carrier.places) {
        if (takenBy[place] === first) {
          const problem = `${congeners[place].name} has two results, so it would count twice.`;
          throw fault(list[index], problem, "Delete one, or give replicates their own sample names.");
        }
        takenBy[place] = first;
      }
      terms.push(termOf(list[index], carrier, unit, empc === "counted"));
      index = next[index];
    } while (index > 0);
    yield { sample, unit, terms, gaps: gapsBySample.get(sample) ?? [] };
  }
}

/** Checks the arguments of a TEQ calculation and sorts the results that have a factor by sample. */
export function planTeq(results: MeasurementsLike, options: TeqOptions, caller: string): TeqPlan {
  requireOptions(options, ["scheme", "empc", "kaplanMeier"], caller);
  const { name: scheme, factors } = tefSet(options.scheme ?? "who-2005");
  const empc = requireChoice(options.empc ?? "as-non-detect", ["counted", "as-non-detect"], "empc");
  const congeners = Object.keys(factors).map((name) => ({ name, group: groupOf(name) }));

  const pcbs = congeners.filter(({ group }) => group === "dl-pcb").length;
  const sizes = { "pcdd-f": congeners.length - pcbs, "dl-pcb": pcbs, total: congeners.length };
  const kaplanMeier = requireChoice(String(options.kaplanMeier ?? false), ["true", "false"], "kaplanMeier") === "true";

  const analytes = new Map<string, { carrier: Carrier | null; mayBe: number[] }>();
  const analyteOf = (name: string): { carrier: Carrier | null; mayBe: number[] } => {
    const like = congenersLike(name).map((congener) => Object.keys(factors).indexOf(congener));
    const analyte = { carrier: carrierOf(name, factors), mayBe: like.filter((place) => place >= 0) };
    analytes.set(name, analyte);
    return analyte;
  };
  const list = measurementsOf(results);
  const carriers = new Array<Carrier | null>(list.length);
  const next = new Int32Array(list.length);
  const bySample = new Map<string, { first: number; last: number }>();
  const gapsBySample = new Map<string, Gap[]>();
  let current: { first: number; last: number } | undefined;
  for (let index = 0; index < list.length; index++) {
    const measurement = list[index];
    const { sample, analyte, state } = measurement;
    const { carrier, mayBe } = analytes.get(analyte) ?? analyteOf(analyte);
    carriers[index] = carrier;
    if (carrier === null || state === "not-evaluated") {
      if (!carrier && mayBe.length === 0) continue;
      if (!gapsBySample.has(sample)) gapsBySample.set(sample, []);
      gapsBySample.get(sample)?.push({ measurement, places: carrier?.places ?? mayBe, isNamed: carrier !== null });
      continue;
    }
    if (!current || list[current.first].sample !== sample) current = bySample.get(sample);
    if (current) current.last = next[current.last] = index;
    else bySample.set(sample, (current = { first: index, last: index }));
  }

  const source = results as { simulated?: boolean; provenance?: { simulated?: boolean } };
  const simulated = (source.provenance ?? source).simulated === true;
  const samples = samplesIn({ list, carriers, next, bySample, gapsBySample }, { congeners, empc });
  return { scheme, empc, congeners, sizes, kaplanMeier, simulated, samples };
}
