import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { describeRange } from "../../kernel-lib/quantification/range";
import { OWN_RULES } from "../../kernel-lib/quantification/rules/own-rules";
import { METHODS } from "../../kernel-lib/standards/methods";

const HEADER = ["Clause", "Requirement", "How", "Limit", "If missed", "Rule"];
const WAYS = ["checked", "calculated", "entered by the analyst", "outside software"];

/** The rows of every table on the page that has the header above. */
function clauseRows(page) {
  const rows = [];
  let isInTable = false;
  for (const line of page.split(/\r?\n/)) {
    const cells = line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/\\(.)/g, "$1"));
    if (cells.join() === HEADER.join()) isInTable = true;
    else if (!line.startsWith("|")) isInTable = false;
    else if (isInTable && !/^:?-+:?$/.test(cells[0])) {
      const [clause, requirement, how, limit, missed, rule] = cells;
      rows.push({ clause, requirement, how, limit, missed, rule });
    }
  }
  return rows;
}

function ruleProblems(rows, id, rule) {
  const parts = rule.second ? [rule, rule.second] : [rule];
  const clause = parts.map((part) => part.clause).join("; ");
  const limits = parts.map((part) => describeRange(part.range, rule.unit));
  const missed = rule.severity ?? "fail";
  const listed = rows.filter((row) => row.rule === `\`${id}\``);
  // "≥ 5" must not be found in "≥ 50", nor "0 to 3" in "10 to 3".
  const states = (cell, limit) => ` ${cell.replace(/[;,()]/g, " ")} `.includes(` ${limit.replace(/[;,()]/g, " ")} `);
  const isTrue = (row) =>
    row.clause === clause &&
    row.how === "checked" &&
    row.missed.startsWith(missed) &&
    limits.every((limit) => states(row.limit, limit));
  if (listed.length === 1 && isTrue(listed[0])) return [];
  return [`Wanted once: | ${clause} | ${rule.title} | checked | ${limits.join("; ")} | ${missed} | \`${id}\` |`];
}

const isOurs = ({ standard }) => standard === "Tracebook";

/** Where a manual page and its method disagree. */
function problems(page, method) {
  const rows = clauseRows(page);
  const ids = Object.keys(method.rules).map((id) => `\`${id}\``);
  const entered = rows.filter((row) => row.how === "entered by the analyst");
  return [
    ...Object.entries(method.rules).flatMap(([id, rule]) => (isOurs(rule) ? [] : ruleProblems(rows, id, rule))),
    ...rows
      .filter((row) => !WAYS.includes(row.how))
      .map((row) => `${row.clause}: "${row.how}" is not one of ${WAYS.join(", ")}`),
    ...rows
      .filter((row) => (row.how === "checked" || row.rule) && !ids.includes(row.rule))
      .map((row) => `${row.clause}: no rule checks "${row.requirement}"`),
    ...method.reportItems
      .filter(({ column }) => !entered.some((row) => row.requirement.includes(`\`${column}`)))
      .map(({ clause, column }) => `${clause}: the column \`${column}\` is not listed as entered by the analyst`),
    ...Object.keys(method.settings)
      .filter((name) => !page.includes(`\`${name}\``))
      .map((name) => `The setting \`${name}\` is not described`),
  ];
}

describe("the manual's lists of clauses", () => {
  const own = METHODS.filter(({ id }) => id === "general" || id === "isotope-dilution");
  it.each(own.map((method) => [method.id, method]))("docs/methods.md agrees with %s", (id, method) => {
    const sections = readFileSync("docs/methods.md", "utf8").split(/^## /m);
    const section = sections.find((text) => text.startsWith(`The method \`${id}\``));
    const settings = sections.join("").match(/^\| `\w+` /gm);
    expect(problems(`${section}\n${settings.join("")}`, method)).toEqual([]);
  });

  const standards = METHODS.filter((method) => !own.includes(method));
  it.each(standards.map((method) => [method.id, method]))("docs/%s.md agrees with the method", (id, method) => {
    expect(problems(readFileSync(`docs/${id}.md`, "utf8"), method)).toEqual([]);
  });

  it("docs/sequence.md lists each of our own limits", () => {
    const page = readFileSync("docs/sequence.md", "utf8").replace(/ +/g, " ");
    const ours = [OWN_RULES, ...METHODS.map(({ rules }) => rules)]
      .flatMap(Object.entries)
      .filter(([, rule]) => isOurs(rule));
    const rows = ours.map(([id, { title, range, unit }]) => `| \`${id}\` | ${title} | ${describeRange(range, unit)} |`);
    expect(rows.filter((row) => !page.includes(row))).toEqual([]);
  });

  const method = {
    rules: { levels: { clause: "10.1", title: "Levels", range: { min: 5 }, unit: "" } },
    reportItems: [{ clause: "15", column: "sampling" }],
    settings: { weighting: {} },
  };
  const page = [
    `| ${HEADER.join(" | ")} |`,
    "| --- | --- | --- | --- | --- | --- |",
    "| 10.1 | Levels | checked | ≥ 5 | fail | `levels` |",
    "| 15 | Column `sampling` | entered by the analyst | | | |",
    "| 7 | Glassware | outside software | | | |",
    "",
    "The setting `weighting`.",
  ].join("\n");

  it("accepts a true list", () => expect(problems(page, method)).toEqual([]));

  it.each([
    ["another limit", "≥ 5", "≥ 50"],
    ["another clause", "| 10.1", "| 10.2"],
    ["another consequence", "fail", "warning"],
    ["a rule that is not listed", "checked | ≥ 5 | fail | `levels`", "outside software | | |"],
    ["a check without a rule", "outside software", "checked"],
    ["an unknown way", "outside software", "ignored"],
    ["a missing report item", "`sampling`", "none"],
    ["a missing setting", "`weighting`", "none"],
  ])("notices %s", (_, from, to) => expect(problems(page.replace(from, to), method)).toHaveLength(1));
});
