/** What befalls the calibration and the order of a run. */
import { distinct } from "../../collections";
import {
  again,
  type Chemistry,
  dated,
  daysAfter,
  isBlank,
  isCalibration,
  responding,
  sampleOf,
  scaled,
  type Shot,
  stating,
  topRatio,
} from "./shot";

type Event = (shots: Shot[], chemistry: Chemistry) => Shot[];

/** The analyte's response falls as it gains on its standard, by a tenth at the top level. */
const curvedResponse: Event = (shots, chemistry) => {
  const { analyte, standard } = chemistry;
  const top = topRatio(shots, chemistry);
  const bent = (vial: Shot["vial"]): Shot["vial"] =>
    vial[analyte] ? { ...vial, [analyte]: vial[analyte] * (1 - (0.1 * vial[analyte]) / vial[standard] / top) } : vial;
  return shots.map((shot) => ({ ...shot, measure: (row, vial) => shot.measure(row, bent(vial)) }));
};

/** The first and the second half of the samples, each with blanks of its own. */
const twoSeries: Event = (shots) => {
  const samples = distinct(shots.filter(({ row }) => row.type === "sample").map(sampleOf));
  if (samples.length < 2) throw new RangeError("Two series need at least two samples.");
  return shots.flatMap((shot) => {
    if (isBlank(shot)) {
      const other = again(shot, "south");
      other.row.sample = `${sampleOf(shot)} south`;
      return [stating(shot, { series: "north" }), stating(other, { series: "south" })];
    }
    if (shot.row.type !== "sample" && shot.row.type !== "spiked") return shot;
    return stating(shot, { series: samples.indexOf(sampleOf(shot)) < samples.length / 2 ? "north" : "south" });
  });
};

/** One night, with the levels before and after it. The natives respond 4 % more at first, and 4 % less at the end. */
const midnightBracket: Event = (shots, chemistry) => {
  const night = shots.filter(({ row }) => row.details?.["gc column"] !== "B");
  const run = [
    ...night.map((shot) => (isCalibration(shot) ? responding(shot, 1.04, chemistry) : shot)),
    ...night.filter(isCalibration).map((shot) => responding(again(shot, "closing"), 0.96, chemistry)),
  ];
  const start = Date.parse(`${shots[0].row.date}T17:00Z`);
  const step = Math.max(1, Math.floor((12 * 60) / run.length)) * 60_000;
  const timed = run.map((shot, place) => dated(shot, new Date(start + place * step).toISOString().slice(0, 19)));
  const afterwards = daysAfter(shots[0].row.date!, 2);
  return [...timed, ...shots.filter((shot) => !night.includes(shot)).map((shot) => dated(shot, afterwards))];
};

/** The third level gets 45 % too much of the natives, and is made up afresh. */
function badLevel(exclude: (shot: Shot, reason: string) => Shot): Event {
  return (shots, chemistry) => {
    const level = shots.filter((shot) => isCalibration(shot) && !shot.isCopy)[2];
    const bad = exclude(
      scaled(level, 1.45, (name) => chemistry.roleOf(name) === "native"),
      "Made up wrongly",
    );
    return shots.flatMap((shot) => (shot === level ? [bad, again(level, "afresh")] : shot));
  };
}

/** Last month's levels are still in the tables. The natives then responded 28 % more. */
const oldCalibration: Event = (shots, chemistry) => {
  const date = daysAfter(shots[0].row.date!, -30);
  const levels = shots.filter((shot) => isCalibration(shot) && !shot.isCopy);
  return [...levels.map((shot) => dated(responding(again(shot, "old"), 1.28, chemistry), date)), ...shots];
};

/** A fortnight later, with neither the calibration nor the tests that go with it. */
const checksOnly: Event = (shots) =>
  shots
    .filter((shot) => !isCalibration(shot) && !shot.row.details?.test && !shot.row.details?.stock)
    .map((shot) => dated(shot, daysAfter(shot.row.date!, 14)));

/** These come before the samples' events, which then see their blanks and their detector. */
export const FIRST_EVENTS = { "curved-response": curvedResponse, "two-series": twoSeries };

export const LAST_EVENTS = {
  "midnight-bracket": midnightBracket,
  "old-calibration": oldCalibration,
  "bad-level": badLevel((shot, exclude) => stating(shot, { exclude })),
  "bad-level-decision": badLevel((shot, reason) => ({ ...shot, decision: { action: "exclude", reason } })),
  "checks-only": checksOnly,
};
