/** Which blanks belong to which samples. */
import { remembered } from "../../collections";
import type { Analysis } from "../analysis";
import { textDetail } from "../details";
import type { Timeline } from "./time";

/** A blank that names no series still belongs to samples injected this many days from it, if they have no nearer one. */
export const FURTHEST_DAYS = 7;

/** A blank or a field blank, with all its injections. */
export interface Blank {
  name: string;
  type: "blank" | "field blank";
  series?: string;
  analyses: readonly Analysis[];
}

export const seriesOf = (analysis: Analysis): string | undefined =>
  textDetail(analysis, "series")?.trim().toLowerCase();

/**
 * A sample takes the blanks of its `series`. For a type of which it has none there, it takes those that name no series:
 * the ones of its own sequence or day, or else of the nearest day.
 * @param samples the injections of each sample and blank
 */
export function createBlanks(
  samples: readonly Analysis[][],
  { momentOf }: Timeline,
): { all: Blank[]; serving(analysis: Analysis): readonly Blank[] } {
  const all = samples.flatMap((analyses): Blank[] => {
    const { sample: name, type } = analyses[0];
    return type === "blank" || type === "field blank" ? [{ name, type, series: seriesOf(analyses[0]), analyses }] : [];
  });

  const serving = remembered((series: string | undefined, day: number | undefined, run: number | undefined) =>
    (["blank", "field blank"] as const).flatMap((type) => {
      const ofType = all.filter((blank) => blank.type === type);
      const own = ofType.filter((blank) => series !== undefined && blank.series === series);
      if (own.length > 0) return own;
      const daysFrom = ({ analyses }: Blank): number =>
        Math.min(
          ...analyses.map(momentOf).map((moment) => {
            if (moment.day === undefined || day === undefined || (run !== undefined && moment.run === run)) return 0;
            return Math.abs(moment.day - day) + (run !== undefined && moment.run !== undefined ? 0.5 : 0);
          }),
        );
      const common = ofType.filter((blank) => blank.series === undefined);
      const nearest = common.reduce((least, blank) => Math.min(least, daysFrom(blank)), FURTHEST_DAYS + 0.5);
      return common.filter((blank) => daysFrom(blank) <= nearest);
    }),
  );
  return { all, serving: (analysis) => serving(seriesOf(analysis), momentOf(analysis).day, momentOf(analysis).run) };
}
