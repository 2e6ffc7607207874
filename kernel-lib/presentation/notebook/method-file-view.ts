import { hasFields } from "../../collections";
import { wholeMethod } from "../../quantification/apply-method";
import { applyLimits } from "../../quantification/overrides";
import { describeRange } from "../../quantification/range";
import { OPTIONAL_RULES } from "../../standards/general/optional-rules";
import type { MethodContent, MethodUncertainty } from "../../standards/method-file/content";
import { type FileMethod, isFromFile } from "../../standards/method-file/derive";
import { loadMethod } from "../../standards/method-file/load-method";
import { type Table, tableOfRows } from "../tables/table";
import { isMethod, methodOverview } from "./method-view";

/** A method from a file, or the content of one. */
export function isMethodFile(value: unknown): value is FileMethod | MethodContent {
  if (isMethod(value)) return isFromFile(value);
  return hasFields(value, "extends") && typeof (value as MethodContent).extends === "string";
}

const uncertaintyText = (given: MethodUncertainty | undefined): string | undefined =>
  typeof given === "number" ? `${given} %` : given?.map(({ level, percent }) => `${percent} % at ${level}`).join("; ");

function compoundsTable({ whole, title }: FileMethod): Table {
  const columns = ["Compound", "Reference", "Curve", "Reporting limit", "Range", "U (k = 2)", "Own limits", "Warning"];
  const rows = Object.entries(whole.compounds).map(([name, own]) => [
    name,
    [own.reference ?? []].flat().join(" and "),
    [own.model, own.weighting].filter(Boolean).join(", "),
    own.reportingLimit?.toString(),
    own.range && describeRange(own.range),
    uncertaintyText(own.uncertainty),
    Object.entries(own.limits ?? {})
      .map(([id, range]) => `${id}: ${describeRange(range)}`)
      .join("; "),
    own.warning,
  ]);
  const isUsed = (_: unknown, column: number): boolean => rows.some((cells) => cells[column]);
  const filled = rows.map((cells) => cells.filter(isUsed));
  return tableOfRows(columns.filter(isUsed), filled, {
    title: `${title}: compounds${whole.unit ? `, in ${whole.unit}` : ""}`,
  });
}

/** The compounds, sums and legal limits, and then the rules and settings as the file leaves them. */
export function methodFileOverview(given: FileMethod | MethodContent): Table[] {
  const method = loadMethod(given) as FileMethod;
  const { sums = {}, legalLimits = [], decisionRule = "simple", unit = "", limits, settings: chosen } = method.whole;
  const limited = applyLimits(wholeMethod(method), { limits }, []);
  const applies = (id: string): boolean =>
    Object.keys(limited[id].range).length > 0 || Object.values(method.whole.compounds).some((own) => own.limits?.[id]);
  const ids = Object.keys({ ...method.rules, ...limits }).filter((id) => !(id in OPTIONAL_RULES) || applies(id));
  const rules = Object.fromEntries(ids.map((id) => [id, limited[id]]));
  const settings = Object.entries(method.settings).map(([id, one]) => [
    id,
    { ...one, default: chosen[id] ?? one.default },
  ]);
  const legal = legalLimits.map((one) => [
    one.analyte,
    `${one.max} ${one.unit ?? unit}`,
    one.source,
    one.rule ?? decisionRule,
  ]);
  return [
    compoundsTable(method),
    tableOfRows(
      ["Sum", "Of"],
      Object.entries(sums).map(([name, parts]) => [name, parts.join("; ")]),
      { title: "Sums" },
    ),
    tableOfRows(["Analyte", "At most", "Source", "Decision rule"], legal, { title: "Legal limits" }),
    ...methodOverview({ ...method, rules, settings: Object.fromEntries(settings) }),
  ].filter(({ rows }) => rows.length > 0);
}
