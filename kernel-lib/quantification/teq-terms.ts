/** What each result adds to a toxic equivalent. */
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

export interface TeqPlan {
  scheme: string;
  empc: NonNullable<TeqOptions["empc"]>;
  congeners: { name: string; group: CongenerGroup }[];
  simulated: boolean;
  /** The samples, each with its unit and terms, one at a time. */
  samples: Iterable<{ sample: string; unit: string; terms: Term[] }>;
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
      "Give a number, zero or more, or mark it as not detected.",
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

/** Checks the arguments of a TEQ calculation and sorts the results that have a factor by sample. */
export function planTeq(results: MeasurementsLike, options: TeqOptions, caller: string): TeqPlan {
  requireOptions(options, ["scheme", "empc"], caller);
  const { name: scheme, factors } = tefSet(options.scheme ?? "who-2005");
  const empc = requireChoice(options.empc ?? "as-non-detect", ["counted", "as-non-detect"], "empc");
  const congeners = Object.keys(factors).map((name) => ({ name, group: groupOf(name) }));

  const carriers = new Map<string, Carrier | null>();
  const bySample = new Map<string, Measurement[]>();
  let current: Measurement[] = [];
  for (const measurement of measurementsOf(results)) {
    let carrier = carriers.get(measurement.analyte);
    if (carrier === undefined) carriers.set(measurement.analyte, (carrier = carrierOf(measurement.analyte, factors)));
    if (carrier === null || measurement.state === "not-evaluated") continue;
    if (current[0]?.sample !== measurement.sample) {
      current = bySample.get(measurement.sample) ?? [];
      bySample.set(measurement.sample, current);
    }
    current.push(measurement);
  }

  function* samples(): Generator<{ sample: string; unit: string; terms: Term[] }> {
    const takenBy: (Measurement | undefined)[] = congeners.map(() => undefined);
    for (const [sample, measurements] of bySample) {
      const unit = measurements[0].unit ?? "";
      takenBy.fill(undefined);
      const terms = measurements.map((measurement) => {
        const carrier = carriers.get(measurement.analyte)!;
        for (const place of carrier.places) {
          if (takenBy[place]) {
            const problem = `${congeners[place].name} has two results, so it would count twice.`;
            throw fault(measurement, problem, "Delete one, or give replicates their own sample names.");
          }
          takenBy[place] = measurement;
        }
        return termOf(measurement, carrier, unit, empc === "counted");
      });
      yield { sample, unit, terms };
    }
  }
  const source = results as { simulated?: boolean; provenance?: { simulated?: boolean } };
  const simulated = (source.provenance ?? source).simulated === true;
  return { scheme, empc, congeners, simulated, samples: samples() };
}
