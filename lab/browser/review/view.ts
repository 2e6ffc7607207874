/** The review as a whole, in the lab and in an exported page. */
import type {
  ReviewCell,
  ReviewData,
  ReviewReply,
  ReviewRequest,
  ReviewTraces,
  StoredReview,
} from "../../../kernel-lib/presentation/review/format";
import { SIMULATED, STATUSES } from "../../../kernel-lib/presentation/text/words";
import type { Decision } from "../../../kernel-lib/quantification/batch";
import { folded, placesIn, problemsAmong } from "./checks";
import { decisionsSection, type Proposal, reasonForm } from "./decisions";
import { detailOf } from "./detail";
import { nameOf, resultGrid } from "./grid";
import { badge, type Child, faint, html } from "./nodes";
import "./review.css";

/** The way to the kernel. */
export interface Link {
  /** Gives nothing if the kernel does not know this review. */
  ask(request: ReviewRequest): Promise<ReviewReply | undefined>;
  runAgain(fromCell?: string): void;
}

const BEHIND = "This evaluation lacks the latest decision. Run the notebook again from the top.";
const NOT_LIVE = "To make decisions, run the notebook in the lab.";

async function unpack(packed: string): Promise<ReviewData> {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** Replaces what a node holds, and gives the focus to the successor of what had it. */
function refill(node: HTMLElement, ...children: Child[]): void {
  const focused = document.activeElement as HTMLElement | null;
  const name = node.contains(focused) && focused?.dataset.name;
  node.replaceChildren(...html("div", {}, ...children).childNodes);
  if (name) node.querySelector<HTMLElement>(`[data-name="${CSS.escape(name)}"]`)?.focus({ preventScroll: true });
}

export class ReviewView {
  private readonly head = html("div");
  private readonly filter = html("input", { type: "checkbox" });
  private readonly count = html("span");
  private readonly status = html("span", { class: "faint", role: "status" });
  private readonly grid = html("div", { class: "grid" });
  private readonly detail = html("div");
  private readonly decisions = html("div");
  private readonly formPlaces = [html("div"), html("div")];
  readonly root = html("div", { class: "tracebook-review", role: "region", "aria-label": "Batch review" });

  private data!: ReviewData;
  private cell?: ReviewCell;
  private injection?: string;
  private traces = new Map<string, ReviewTraces | string>();
  private link?: Link;
  private canDecide = false;
  private user?: string;
  /** The decisions as the folder held them after the latest one. */
  private recorded?: string;

  constructor() {
    const tools = html("div", { class: "tools" }, html("label", {}, this.filter, this.count), this.status);
    this.root.append(this.head, tools, this.grid, this.detail, this.decisions, this.formPlaces[1]);
    this.filter.onchange = () => this.drawGrid();
  }

  /** @returns where it was */
  moveTo(place: HTMLElement): HTMLElement | null {
    const former = this.root.parentElement;
    const [{ scrollLeft, scrollTop }, focused] = [this.grid, document.activeElement as HTMLElement | null];
    const hadFocus = this.root.contains(focused);
    place.replaceChildren(this.root);
    this.grid.scrollTo(scrollLeft, scrollTop);
    if (hadFocus) focused!.focus({ preventScroll: true });
    return former;
  }

  say(text: string): void {
    this.status.textContent = text;
  }

  async open({ version, packed }: StoredReview): Promise<void> {
    try {
      if (version !== 1) throw new Error("It is of a later version of Tracebook.");
      this.show(await unpack(packed));
      const isBehind = this.recorded !== undefined && this.recorded !== JSON.stringify(this.data.decisions);
      if (isBehind) this.head.append(html("div", { role: "alert" }, BEHIND));
    } catch (error) {
      this.root.replaceChildren(`This review cannot be shown. ${(error as Error).message} Run its cell again.`);
    }
  }

  async connect(link: Link | undefined, ready?: Promise<void>): Promise<void> {
    await ready;
    const state = await link?.ask({ ask: "state" });
    const [couldDecide, hadLink] = [this.canDecide, Boolean(this.link)];
    [this.link, this.canDecide] = [state && link, Boolean(state && !state.readOnly && !state.error)];
    this.user ??= state?.user;
    if (!this.canDecide) this.say(state?.readOnly ?? state?.error ?? NOT_LIVE);
    if (!this.data || (couldDecide === this.canDecide && hadLink === Boolean(this.link))) return;
    this.drawDetail();
    this.drawDecisions();
  }

  private show(data: ReviewData): void {
    const worst = STATUSES.map((status) => data.cells.find((cell) => cell.status === status)).find(Boolean);
    const same = this.cell && data.cells.find((cell) => nameOf(cell) === nameOf(this.cell!));
    // After a decision the review comes twice, and the second time must not disturb the next decision.
    const isKnown =
      Boolean(this.data) && JSON.stringify({ ...data, traces: 0 }) === JSON.stringify({ ...this.data, traces: 0 });
    if (isKnown) return;
    const isOfOtherRepeat = same?.injection !== this.cell?.injection;
    [this.data, this.cell, this.traces] = [data, same ?? worst, new Map(data.traces)];
    const isExcluded = data.decisions.some((one) => one.action === "exclude" && one.injection === this.injection);
    if (!same || isExcluded || isOfOtherRepeat) this.injection = this.cell?.injection;

    const borne = new Set(placesIn(data, new Set(data.cells.flatMap(({ evidence }) => evidence))));
    const others = problemsAmong(
      data,
      [...data.checks.status.keys()].filter((place) => !borne.has(place)),
    );
    const title = [html("b", {}, data.title), data.simulated && html("em", {}, ` · ${SIMULATED}`)];
    const verdict = html("div", {}, badge(data.verdict), ` ${data.tally}`);
    refill(this.head, ...title, verdict, folded("Checks that did not pass, and mark no result", data, others));
    this.drawGrid();
    this.drawDetail();
    this.drawDecisions();
  }

  private drawGrid(): void {
    const open = this.data.cells.filter(({ status }) => status !== "pass");
    const cells = this.filter.checked ? open : this.data.cells;
    this.count.textContent = ` Only what needs attention (${open.length} of ${this.data.cells.length})`;
    const choose = (cell: ReviewCell): void => {
      [this.cell, this.injection] = [cell, cell.injection];
      this.drawDetail();
    };
    refill(this.grid, cells.length > 0 ? resultGrid(cells, this.cell, choose) : faint("No result to show."));
    // Within the grid alone: scrollIntoView would move the notebook too.
    const [frame, box] = [this.grid, this.grid.querySelector("[aria-selected=true]")].map((node) =>
      node?.getBoundingClientRect(),
    );
    if (frame && box) this.grid.scrollBy(Math.max(0, box.right - frame.right), Math.max(0, box.bottom - frame.bottom));
  }

  private drawDetail(): void {
    const { data, cell } = this;
    this.formPlaces[0].replaceChildren();
    if (!cell) return refill(this.detail);
    const injection = this.injection ?? data.curves[cell.curve ?? -1]?.points[0]?.injection;
    const choose = (chosen: string): void => {
      this.injection = chosen;
      this.drawDetail();
    };
    const propose = this.canDecide
      ? (proposal: Proposal, keepsFocus?: boolean) => this.askWhy(proposal, undefined, keepsFocus)
      : undefined;
    const traces = data.traces && injection !== undefined ? this.tracesOf(injection) : undefined;
    refill(this.detail, ...detailOf({ data, cell, injection, traces, formPlace: this.formPlaces[0], choose, propose }));
  }

  private tracesOf(injection: string): ReviewTraces | string {
    const { traces, link } = this;
    if (!traces.has(injection) && link) {
      traces.set(injection, "Reading the raw file…");
      void link.ask({ ask: "traces", injection }).then((reply) => {
        traces.set(injection, reply?.traces ?? reply?.error ?? NOT_LIVE);
        if (traces === this.traces && injection === (this.injection ?? injection) && !this.formPlaces[0].firstChild)
          this.drawDetail();
      });
    }
    return (
      traces.get(injection) ?? "This injection's traces are not stored here. Run the notebook in the lab to see them."
    );
  }

  private drawDecisions(): void {
    this.formPlaces[1].replaceChildren();
    refill(this.decisions, decisionsSection(this.data, this.canDecide ? (one) => this.askWhy(one, one) : undefined));
  }

  private askWhy(proposal: Proposal, withdrawn?: Decision, keepsFocus = false): void {
    const toGrid = (): void => this.grid.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
    const cancel = (): void => {
      this.drawDetail();
      this.drawDecisions();
      toGrid();
    };
    const send = async (request: ReviewRequest): Promise<string | undefined> => {
      if ("decision" in request) this.user = "by" in request ? request.by : request.decision.by;
      const reply = await this.link?.ask(request);
      if (!reply?.packed) return reply?.error ?? NOT_LIVE;
      this.show(await unpack(reply.packed));
      this.recorded = JSON.stringify(this.data.decisions);
      toGrid();
      return void this.link!.runAgain(reply.cell);
    };
    const form = reasonForm(proposal, { user: this.user ?? "", send, cancel }, withdrawn);
    this.formPlaces[Number(Boolean(withdrawn))].replaceChildren(form);
    if (!keepsFocus) form.querySelector("input")!.focus({ preventScroll: true });
    form.scrollIntoView({ block: "nearest" });
  }
}
