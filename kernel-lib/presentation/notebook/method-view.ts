import { wholeMethod } from "../../quantification/apply-method";
import type { Method } from "../../quantification/method";
import { describeRange } from "../../quantification/range";
import { hasFields } from "../../collections";
import { isOwnLimit, OWN_LIMIT } from "../evaluation/missed";
import { tableOfRows, type Table } from "../tables/table";

export function isMethod(value: unknown): value is Method {
  return hasFields(value, "rules", "settings", "equations", "calculate");
}

/** What a method checks and what can be set, with the ids that the options of `evaluate` take. */
export function methodOverview(method: Method): Table[] {
  const { title, standard, rules, settings } = wholeMethod(method);
  const ruleRows = Object.entries(rules).map(([id, rule]) => {
    const limits = rule.second ? [rule, rule.second] : [rule];
    const clauses = [rule.standard !== standard && rule.standard, limits.map(({ clause }) => clause).join("; ")];
    const ranges = limits.map(({ range }) => describeRange(range, rule.unit));
    const source = isOwnLimit(rule) ? OWN_LIMIT : clauses.filter(Boolean).join(" ");
    return [source, id, rule.title, ranges.join("; "), rule.severity ?? "fail"];
  });
  const settingRows = Object.entries(settings).map(([id, setting]) => {
    const allowed = setting.choices?.map(String) ?? (setting.range && describeRange(setting.range));
    return [id, setting.title, String(setting.default), allowed];
  });
  return [
    tableOfRows(["Clause", "Rule", "Requirement", "Limit", "If missed"], ruleRows, { title }),
    tableOfRows(["Setting", "Meaning", "Default", "Allowed"], settingRows, { title: "Settings" }),
  ];
}
