/** Separation from other isomers, and the rule that lets a little co-elution pass. */
import { compoundName, compoundsIn } from "../../chemistry/find-compound";
import type { Scheme as TefScheme } from "../../chemistry/tef";
import { at } from "../../quantification/analysis";
import type { Peak } from "../../quantification/batch";
import { isFound } from "../../quantification/signal";
import { isPcb, listedIn } from "./compounds";
import { percentText, shareOf, tefOf, toxicIn } from "./shares";
import type { Reading, Sample, SharedRule, Work } from "./work";

const rowsOf = ({ analysis, analyte }: Reading): Peak[] => analysis!.peaks.get(analyte)!.filter(isFound);

function highest(rows: readonly Peak[], field: "valley" | "valleyOfTaller"): number | undefined {
  const values = rows.map((row) => row[field]).filter((value) => value != null);
  return values.length > 0 ? Math.max(...values) : undefined;
}

/** The general rule measures the valley against the taller peak, the others against the smaller. */
function valleyOf(work: Work, reading: Reading, rule: string): number | undefined {
  const ofSmaller = highest(rowsOf(reading), "valley");
  if (rule !== "valley") return ofSmaller;
  // A valley is never a larger part of the taller peak than of the smaller, so a low one settles the matter.
  const isLow = ofSmaller !== undefined && work.judge.allows("valley", ofSmaller);
  return highest(rowsOf(reading), "valleyOfTaller") ?? (isLow ? ofSmaller : undefined);
}

/** What the analyst says: in the compound's name, or in a column `co-elution`. */
function declaredCoelution(work: Work, reading: Reading): boolean | undefined {
  if (compoundsIn(reading.analyte).length > listedIn(work, reading.analyte).length) return true;
  const entries = rowsOf(reading)
    .map(({ details }) => details?.["co-elution"] ?? details?.coelution)
    .filter((entry) => entry !== undefined);
  return entries.length > 0
    ? entries.some((entry) => !/^(no?|none|false|0|-)$/i.test(String(entry).trim()))
    : undefined;
}

/** The toxic congener that the column `neighbour` puts across the highest valley, if it has the same factor. */
function equalNeighbour(work: Work, reading: Reading, scheme: TefScheme): string | undefined {
  const worst = highest(rowsOf(reading), "valley");
  const row = rowsOf(reading).find(({ valley }) => valley === worst);
  const neighbour = compoundName(String(row?.details?.neighbour ?? ""));
  const isEqual = tefOf(work, neighbour, scheme) === tefOf(work, reading.analyte, scheme);
  return isEqual && neighbour !== reading.analyte ? neighbour : undefined;
}

/** Whether a peak shows a high valley or is said to co-elute. */
export function seemsUnresolved(work: Work, reading: Reading): boolean {
  if (!reading.mass) return false;
  const rule = reading.analyte === "2,3,7,8-TCDF" ? "valley-tcdf" : "valley";
  const valley = valleyOf(work, reading, rule);
  return declaredCoelution(work, reading) ?? (valley !== undefined && !work.judge.allows(rule, valley));
}

/**
 * A dioxin or furan that is not separated counts as co-eluting with its whole peak.
 * @param ruleFor the valley rule of a congener; `undefined` if it has none
 */
export function checkSeparation<RuleId extends string>(
  work: Work<RuleId>,
  sample: Sample,
  scheme: TefScheme,
  ruleFor: (congener: string) => SharedRule | RuleId | undefined,
): void {
  const { judge } = work;
  const toxic = toxicIn(work, sample);
  const peaks = toxic.flatMap((reading) => {
    const rule = reading.mass && ruleFor(listedIn(work, reading.analyte)[0]);
    if (!rule) return [];
    const valley = valleyOf(work, reading, rule);
    const declared = declaredCoelution(work, reading);
    const isPoor = valley !== undefined && !judge.allows(rule, valley);
    const twin = isPoor ? equalNeighbour(work, reading, scheme) : undefined;
    const coelutes = declared || (valley === undefined ? declared : isPoor && !twin);
    return [{ reading, rule, valley, twin, coelutes }];
  });
  const dioxins = peaks.filter(({ reading }) => !isPcb(reading.analyte));
  const coeluting = dioxins.filter(({ coelutes }) => coelutes).map(({ reading }) => reading);
  const share = shareOf(work, coeluting, toxic, scheme);
  const isAccepted = share !== undefined && judge.allows("co-elution", share);
  const excuse = isAccepted ? `Accepted: the co-eluting peaks make ${percentText(share)} of the TEQ.` : undefined;

  for (const { reading, rule, valley, twin, coelutes } of peaks) {
    const place = at(reading.analysis!, reading.analyte);
    const harmless = twin && `Its neighbour is ${twin}, with the same factor, so the TEQ does not depend on the split.`;
    judge.check(rule, {
      ...place,
      observed: valley,
      excuse: harmless ?? (isPcb(reading.analyte) ? undefined : excuse),
    });
    if (coelutes) reading.remarks.push("Not separated from another isomer, so the result may be too high.");
  }
  if (dioxins.length === 0) return;
  const isKnown = !isAccepted || dioxins.every(({ coelutes }) => coelutes !== undefined);
  const message =
    coeluting.length > 0 ? `Co-eluting: ${coeluting.map(({ analyte }) => analyte).join("; ")}.` : undefined;
  const subject = coeluting.length === 1 ? coeluting[0].analyte : "all";
  const advice = "Confirm on a column of another polarity.";
  const concerned = isAccepted
    ? dioxins.filter(({ coelutes }) => isKnown || coelutes === undefined).map(({ reading }) => reading)
    : coeluting;
  const of = concerned.map(({ analyte }) => analyte);
  judge.check("co-elution", {
    sample: sample.name,
    subject,
    of,
    observed: isKnown ? share : undefined,
    message,
    advice,
  });
}
