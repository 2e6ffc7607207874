import type { ReviewCell, ReviewData } from "../../../kernel-lib/presentation/review/format";
import { STATUSES } from "../../../kernel-lib/presentation/text/words";
import { badge, type Child, faint, html, section } from "./nodes";

const MOST_OPEN = 6;

/** The places of the checks in some groups of evidence, as `checksOf` finds them. */
export function placesIn({ evidence }: ReviewData, groups: Iterable<number>): number[] {
  const places = new Set<number>();
  for (const group of groups) {
    let place = 0;
    for (const step of evidence[group]) places.add((place += step));
  }
  return [...places].sort((a, b) => a - b);
}

export const problemsAmong = ({ checks }: ReviewData, places: number[]): number[] =>
  STATUSES.flatMap((status) => (status === "pass" ? [] : places.filter((place) => checks.status[place] === status)));

function checkItem({ checks, rules }: ReviewData, at: number): HTMLElement {
  const { status, rule, clause, where, subject, observed, limit, message } = checks;
  const finding = observed[at] ? [": ", html("b", {}, observed[at]), `, limit ${limit[at]}.`] : ["."];
  return html(
    "li",
    {},
    badge(status[at]),
    ` ${[subject[at], where[at]].filter(Boolean).join(" in ")}`,
    ...finding,
    ` ${message[at]}`,
    faint(`${rules[rule[at]]} (${rule[at]}; ${clause[at]})`),
  );
}

const list = (data: ReviewData, places: number[]): HTMLElement =>
  html("ul", {}, ...places.map((place) => checkItem(data, place)));

/** A list that is made only when it is opened, as it is at once if a check has failed. */
export function folded(title: string, data: ReviewData, places: number[]): Child {
  const details = html("details", {}, html("summary", {}, `${title} (${places.length})`));
  details.open = places.some((place) => data.checks.status[place] === "fail");
  details.addEventListener("toggle", () => details.append(list(data, places)), { once: true });
  return places.length > 0 && details;
}

export function checksSection(data: ReviewData, cell: ReviewCell): HTMLElement {
  const places = placesIn(data, cell.evidence);
  const problems = problemsAmong(data, places);
  return section(
    "Checks",
    list(data, problems.slice(0, MOST_OPEN)),
    folded("More that did not pass", data, problems.slice(MOST_OPEN)),
    folded(
      "Passed",
      data,
      places.filter((place) => data.checks.status[place] === "pass"),
    ),
    places.length === 0 && faint("None to show."),
  );
}

const GREEK: Record<string, string> = { rho: "ρ", alpha: "α", beta: "β", eta: "η", sigma: "σ", Delta: "Δ" };

/** `rho_IS` as ρ with a subscript. */
function typeset(text: string): Child[] {
  const spelt = text.replace(/\b[A-Za-z]+(?=_|\b)/g, (word) => (Object.hasOwn(GREEK, word) ? GREEK[word] : word));
  return spelt
    .replaceAll(" - ", " − ")
    .split(/_(\w+)/)
    .map((part, index) => (index % 2 ? html("sub", {}, part.replaceAll("_", ",")) : part));
}

export function calculationSection({ equations }: ReviewData, { steps }: ReviewCell): Child {
  const items = steps.map(([id, working, note]) => {
    const { heading = id, formula = "" } = equations[id] ?? {};
    return html(
      "li",
      {},
      faint([heading, note].filter(Boolean).join(". ")),
      html("div", {}, ...typeset(formula)),
      ...typeset(working),
    );
  });
  const terms = [...new Set(steps.flatMap(([id]) => equations[id]?.terms.split("; ") ?? []))].join("; ");
  const symbols = html("details", {}, html("summary", {}, "Symbols"), ...typeset(terms));
  return steps.length > 0 && section("Calculation", html("ol", {}, ...items), symbols);
}
