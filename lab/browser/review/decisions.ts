import type { ReviewData, ReviewRequest } from "../../../kernel-lib/presentation/review/format";
import type { Decision } from "../../../kernel-lib/quantification/batch";
import { button, type Child, html, row, section } from "./nodes";

export type Proposal = Omit<Decision, "reason">;

const USUAL_REASONS = {
  exclude: ["Faulty injection", "Solution made up wrongly", "Interference", "Carry-over"],
  use: ["Better peak shape", "Within the calibrated range", "Free of interference"],
  integrate: ["Tail cut off", "Neighbouring peak included", "Wrong peak chosen", "Peak was missed"],
  withdraw: ["Made in error", "No longer needed"],
};

export function describe({ action, injection, compound, mz, from, to }: Proposal): string {
  const what = compound ? `${compound}${mz ? `, m/z ${mz},` : ""} in ${injection}` : `all of ${injection}`;
  if (action === "integrate") return `Integrate ${what} from ${from} to ${to} min`;
  return `${action === "use" ? "Use" : "Exclude"} ${what}`;
}

export interface FormActions {
  user: string;
  /** Gives what went wrong, if anything did. */
  send(request: ReviewRequest): Promise<string | undefined>;
  cancel(): void;
}

/** Asks why, and by whom. With `withdrawn` it takes that decision back. */
export function reasonForm(proposal: Proposal, { user, send, cancel }: FormActions, withdrawn?: Decision): HTMLElement {
  const reason = html("input", { type: "text", required: true, pattern: ".*\\S.*", "data-name": "reason" });
  const by = html("input", { type: "text", value: user, size: 12 });
  const [record, problem] = [
    html("button", { type: "submit", class: "main" }, "Record"),
    html("div", { role: "alert" }),
  ];
  const usual = USUAL_REASONS[withdrawn ? "withdraw" : proposal.action].map((text) =>
    button(text, () => (reason.value = text)),
  );
  const form = html(
    "form",
    { "aria-label": "Decision" },
    html("b", {}, (withdrawn ? "Withdraw: " : "") + describe(proposal)),
    html("div", {}, html("label", { class: "wide" }, "Reason ", reason), html("label", {}, "By ", by)),
    html("div", { class: "usual" }, ...usual),
    html("div", {}, record, button("Cancel", cancel)),
    problem,
  );
  form.onkeydown = (event) => {
    if (event.key === "Escape") cancel();
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    // JupyterLab keeps Enter from submitting a form within a cell.
    event.preventDefault();
    record.click();
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    const signed = { reason: reason.value.trim(), by: by.value.trim() };
    [record.disabled, problem.textContent] = [true, ""];
    const error = await send(
      withdrawn
        ? { ask: "withdraw", decision: withdrawn, ...signed }
        : { ask: "decide", decision: { ...proposal, ...signed } },
    );
    [record.disabled, problem.textContent] = [false, error ? `Nothing was recorded. ${error}` : ""];
    if (error) problem.scrollIntoView({ block: "nearest" });
  };
  return form;
}

export function decisionsSection({ decisions }: ReviewData, withdraw?: (decision: Decision) => void): Child {
  const rows = decisions.map((one, place) =>
    row(
      "td",
      describe(one),
      one.reason,
      [one.by, one.date].filter(Boolean).join(", "),
      one.fixed ? "in the batch's tables" : withdraw && button("Withdraw", () => withdraw(one), `withdraw ${place}`),
    ),
  );
  return rows.length > 0 && section("Decisions", html("div", { class: "scrolls" }, html("table", {}, ...rows)));
}
