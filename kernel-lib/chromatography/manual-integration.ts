/** Limits set by hand replace the automatic ones, and both are kept on record. */
import { InputError } from "../input-error";
import { cutFlank } from "./cut-flanks";
import { integrateGiven, type Survey, type TracePeak } from "./detect-peaks";
import { integrateHumpIon } from "./integrate-ions";
import { lossBetween } from "./lost-signal";
import { baselineOf, type PeakShape } from "./peak-shape";
import { massesOf } from "./plan-targets";
import type { PeakLimits } from "./run";
import type { SurveyedPlan } from "./run-survey";
import { sumOf } from "./signal";
import { withLimits } from "./tails";
import type { IonIntegration, ManualLimits, Target } from "./target";

export function withManualLimits(plan: SurveyedPlan, automatic: IonIntegration[], injection: string): IonIntegration[] {
  const refuse = (problem: string, remedy: string): never => {
    throw new InputError({ place: `manual limits of "${plan.compound}" in "${injection}"`, problem, remedy });
  };
  const isSameIon = (first: number, second: number): boolean => Math.abs(first - second) < 0.5;
  const rows = plan.manual.filter((row) => row.injection === injection);
  for (const mz of rows.flatMap(massesOf)) {
    if (!plan.ions.some((ion) => isSameIon(ion.mz, mz))) refuse(`m/z ${mz} is not one of its ions.`, 'Correct "mz".');
  }

  return plan.ions.map((ion, index) => {
    const isFor = (row: Target): boolean => row.mz === undefined || massesOf(row).some((mz) => isSameIon(ion.mz, mz));
    const own = standing(rows.filter(isFor), plan.kind === "total").sort((a, b) => a.from! - b.from!);
    if (own.length === 0) return automatic[index];
    const overlap = own.some((row, order) => order > 0 && row.from! < own[order - 1].to!);
    if (overlap || (own.length > 1 && plan.kind !== "total"))
      refuse("They are given twice.", "Keep one row for each ion.");

    const limits = own.map(({ from, to, baselineStart, baselineEnd }) => ({
      start: from! * 60,
      end: to! * 60,
      baselineStart,
      baselineEnd,
    }));
    const { compound, kind, mz, trace, from, to, reference } = automatic[index];
    const result: IonIntegration =
      plan.kind === "hump"
        ? integrateHumpIon(plan, ion, limits[0])
        : {
            compound,
            kind,
            mz,
            trace,
            from,
            to,
            reference,
            peaks: limits.map((one) => integrateGiven(ion.survey, onAutomaticBaseline(ion.survey, one))),
            details: {},
          };
    const [reason, by, date] = (["reason", "by", "date"] as const).map((field) =>
      [...new Set(own.flatMap((row) => row[field] ?? []))].join("; "),
    );
    const peaks = result.peaks.filter((peak) => peak.area > 0);
    // Limits that all ions share are judged on the quantifier.
    const isJudged = index === 0 || plan.kind === "hump" || own.some((row) => row.mz !== undefined);
    const doubts = [
      result.doubt,
      index === 0 && peaks.length === 0 && "its manual limits hold no area above their baseline",
      ...(isJudged ? peaks.flatMap((peak) => doubtsAboutLimits(ion.survey, peak, plan.kind === "hump")) : []),
    ].filter(Boolean);
    if (index === 0 && doubts.length === 0 && peaks.length > 0 && plan.kind !== "total" && plan.kind !== "hump")
      doubts.push(...unlikeAutomatic(peaks[0], automatic[0]));
    return {
      ...result,
      peaks: peaks.map((peak) => ({ ...peak, manual: true })),
      ...(doubts.length > 0 && { doubt: doubts.join("; ") }),
      noise: result.peaks[0]?.noise ?? automatic[index].noise,
      details: {
        ...result.details,
        "manual limits": own.map(describeLimits).join("; "),
        ...(reason && { reason }),
        ...(by && { "integrated by": by }),
        ...(date && { "integrated on": date }),
        "automatic area": sumOf(automatic[index].peaks.map((peak) => peak.area)),
      },
    };
  });
}

/** From this S/N, and up to this valley in percent, the automatic area is good to far better than this share. */
const SURE = { sn: 10, valley: 20, share: 0.25 };

/** A baseline or a second peak can change an area greatly, with both limits at a foot. */
function unlikeAutomatic({ start, end, area }: TracePeak, { peaks: [found], doubt }: IonIntegration): string[] {
  const isSure = found && !doubt && (found.sn ?? 0) >= SURE.sn && found.valley <= SURE.valley;
  if (!isSure || found.apex < start || found.apex > end || Math.abs(area / found.area - 1) <= SURE.share) return [];
  return [`its manual area is ${((100 * area) / found.area).toFixed(0)} % of that of a clear peak which stands alone`];
}

function doubtsAboutLimits(survey: Survey, peak: TracePeak, isHump: boolean): (string | undefined)[] {
  if (isHump) return [cutFlank(survey, peak, peak.width, [])];
  const width = foundBetween(survey, peak)?.width ?? survey.width;
  const apexes = survey.signals.map(({ apex }) => apex);
  return [cutFlank(survey, peak, width, apexes), lossBetween(survey.signal, peak.start, peak.end, width / 2)];
}

/** A decision replaces the limits before it; of a total's, those of the isomers that it overlaps. */
function standing(rows: ManualLimits[], isTotal: boolean): ManualLimits[] {
  const replaces = (later: ManualLimits, row: ManualLimits): boolean =>
    Boolean(later.isDecision) && (!isTotal || (later.from! < row.to! && row.from! < later.to!));
  return rows.filter((row, order) => !rows.slice(order + 1).some((later) => replaces(later, row)));
}

type GivenLimits = Partial<PeakLimits> & Pick<PeakLimits, "start" | "end">;

/** The automatic peak that has most in common with the limits. */
function foundBetween({ shapes }: Survey, { start, end }: GivenLimits): PeakShape | undefined {
  const overlap = (shape: PeakLimits): number => Math.min(end, shape.end) - Math.max(start, shape.start);
  return shapes.filter((shape) => overlap(shape) > 0).sort((a, b) => overlap(b) - overlap(a))[0];
}

/** Moving a limit drops a perpendicular to the baseline that was found. Joining the signal there would cut area away. */
function onAutomaticBaseline(survey: Survey, limits: GivenLimits): GivenLimits {
  const { start, end } = limits;
  const found = foundBetween(survey, limits);
  if (!found) return limits;
  if ((limits.baselineStart ?? limits.baselineEnd) === undefined) return withLimits(found, start, end);
  const { baselineStart = baselineOf(found)(start), baselineEnd = baselineOf(found)(end) } = limits;
  return { start, end, baselineStart, baselineEnd };
}

function describeLimits({ from, to, baselineStart, baselineEnd }: Target): string {
  const hasBaseline = (baselineStart ?? baselineEnd) !== undefined;
  const baseline = `, baseline ${baselineStart ?? "automatic"} to ${baselineEnd ?? "automatic"}`;
  return `${from} to ${to} min${hasBaseline ? baseline : ""}`;
}
