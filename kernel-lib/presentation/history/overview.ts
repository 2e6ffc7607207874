/** A history at a glance: its charts, their alarms, and the files that do not count. */
import { distinct, groupBy } from "../../collections";
import type { History } from "../../history/history";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";
import { count } from "../text/numbers";
import { capitalised, listOf } from "../text/words";
import { byUrgency, levelText, NOT_COMPUTABLE, originCell, originText, periodText } from "./selection";

const CHARTS_SHOWN = 10;
const STANDINGS = {
  "in-control": { status: "pass", text: "in control" },
  warning: { status: "warning", text: "beyond 2 s" },
  "out-of-control": { status: "fail", text: "out of control" },
  "not-computable": NOT_COMPUTABLE,
};

function summaryTable({ charts, files, values, baseline, warnings, simulated }: History): Table {
  const rows = [...groupBy(charts, (chart) => `${originText(chart)}\n${chart.kind}`).values()].map((own) => {
    const judged = own.filter(({ status }) => status !== "not-computable");
    const out = judged.filter(({ status }) => status === "out-of-control").length;
    const alarmed = judged.filter(({ alarms }) => alarms > 0).length;
    const found = judged.length > 0 ? [alarmed, out > 0 ? { status: "fail", text: String(out) } : 0] : [null, null];
    return [originText(own[0]), capitalised(own[0].kind), own.length, own.length - judged.length, ...found];
  });
  const used = count(files.filter(({ use }) => use === "used").length, "evaluation");
  const span = values.length > 0 ? `, ${values[0].date.slice(0, 10)} to ${values.at(-1)!.date.slice(0, 10)}` : "";
  const open = charts.filter(({ status }) => status === "not-computable");
  const causes = [...groupBy(open, ({ remarks }) => remarks.at(-1))].map(([cause, own]) => {
    const names = own.map(({ kind, compound }) => `${kind} of ${compound}`);
    return `Not computable: ${listOf(distinct(names), 2)}. ${cause}`;
  });
  const columns = ["Method", "Control", "Charts", "Not computable", "With alarms", "Out of control on the last day"];
  return tableOfRows(columns, rows, {
    title: `History of ${used}${span}`,
    simulated,
    notes: [
      baseline
        ? `Limits come from the baseline, ${periodText(baseline)}. A point is the mean of one day.`
        : 'For limits, state a period of steady work: { baseline: { from: "2026-01-01", to: "2026-05-31" } }.',
      ...(baseline ? causes.slice(0, 4) : []),
      ...(baseline && causes.length > 4 ? ['The other causes are in history.frame("charts").'] : []),
      ...warnings,
    ],
  });
}

function alarmsTable(history: History): Table | [] {
  const alarmed = byUrgency(history.charts.filter(({ alarms }) => alarms > 0));
  if (alarmed.length === 0) return [];
  const origin = originCell(history);
  const rows = alarmed.slice(0, CHARTS_SHOWN).map((chart) => {
    const { kind, compound, alarms, judged, firstAlarm, lastDay, status } = chart;
    const name = [origin(chart), capitalised(kind), compound, levelText(chart)];
    return [...name, `${alarms} of ${judged}`, firstAlarm, lastDay, STANDINGS[status]];
  });
  const columns = ["Method", "Control", "Compound", "Level", "Days with an alarm", "First", "Last day", "On that day"];
  const notes = [
    "A steady method sets off an alarm on 2 or 3 days in 100 by chance. Look for alarms that repeat, or that several charts share.",
    ...(alarmed.length > CHARTS_SHOWN
      ? [`These are ${CHARTS_SHOWN} of ${alarmed.length}: see history.frame("charts").`]
      : []),
  ];
  return withoutEmptyColumns(
    tableOfRows(columns, rows, { title: "Charts with alarms", simulated: history.simulated, notes }),
  );
}

function filesTable({ files }: History): Table | [] {
  const rows = files
    .filter(({ use }) => use !== "used" && use !== "other")
    .sort((a, b) => Number(a.use === "replaced") - Number(b.use === "replaced"))
    .map(({ file, use, reason }) => [file, use === "replaced" ? use : { status: "warning", text: use }, reason]);
  return rows.length > 0 ? tableOfRows(["File", "Outcome", "Why"], rows, { title: "Files that do not count" }) : [];
}

export function historyOverview(history: History): Table[] {
  return [summaryTable(history), alarmsTable(history), filesTable(history)].flat();
}
