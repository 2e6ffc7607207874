/** The review in the lab, where it can ask the kernel that showed it. */
import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import { type Cell, CodeCell } from "@jupyterlab/cells";
import { INotebookTracker, type NotebookPanel } from "@jupyterlab/notebook";
import type { IRenderMime } from "@jupyterlab/rendermime";
import { type PanelLayout, Widget } from "@lumino/widgets";
import { REVIEW_MIME_TYPE, type ReviewReply, type StoredReview } from "../../kernel-lib/presentation/review/format";
import { runnerOf } from "./form-runner";
import { holdInPlace } from "./hold-in-place";
import { type Link, ReviewView } from "./review/view";

let notebooks: INotebookTracker | undefined;

/** A review stays in sight while its cell runs again, until the cell's new output takes it over. */
const waiting = new WeakMap<Cell, { view: ReviewView; holder: Widget }>();

/** What ends the hold on a notebook's review. Plots are drawn a little after their cells have run. */
const holds = new WeakMap<NotebookPanel, () => void>();
const SETTLING_MS = 1000;

async function runAgain(panel: NotebookPanel, cell: Cell, view: ReviewView, fromId?: string): Promise<void> {
  const from = panel.content.widgets.find(({ model }) => model.id === fromId);
  if (!(from instanceof CodeCell))
    return view.say("Recorded. Run the notebook again: its other outputs are out of date.");
  holds.get(panel)?.();
  const release = holdInPlace(view.root, panel.content.outerNode);
  holds.set(panel, release);
  const wait = { view, holder: waiting.get(cell)?.holder ?? new Widget() };
  wait.holder.addClass("tracebook-waiting");
  (cell.layout as PanelLayout).addWidget(wait.holder);
  const home = view.moveTo(wait.holder.node);
  waiting.set(cell, wait);
  view.say("Recorded. The notebook is running again…");
  const outcome = await runnerOf(panel)(from);
  setTimeout(() => holds.get(panel) === release && release(), SETTLING_MS);
  if (waiting.has(cell) && waiting.get(cell) !== wait) return;
  view.say(`Recorded. ${outcome}`);
  // The cell that loads the batch may stand below this one, or a cell between them may have failed.
  if (waiting.has(cell) && home?.isConnected && home !== wait.holder.node) view.moveTo(home);
  waiting.get(cell)?.holder.dispose();
  waiting.delete(cell);
}

/** Only the kernel that made the key answers to it, so a stored or forged output can do nothing. */
function linkOf(panel: NotebookPanel, cell: Cell, view: ReviewView, key: string): Link {
  return {
    async ask(review) {
      const { kernel } = panel.sessionContext.session ?? {};
      const request = { target_name: key, review };
      const reply = await kernel?.requestCommInfo(request).catch(() => undefined);
      return (reply?.content as { review?: ReviewReply } | undefined)?.review;
    },
    runAgain: (from) => void runAgain(panel, cell, view, from),
  };
}

class ReviewOutput extends Widget implements IRenderMime.IRenderer {
  private stored?: StoredReview;

  async renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    this.stored = model.data[REVIEW_MIME_TYPE] as unknown as StoredReview;
    if (this.isAttached) this.onAfterAttach();
  }

  protected override onAfterAttach(): void {
    const { stored } = this;
    this.stored = undefined;
    if (stored) queueMicrotask(() => void this.draw(stored));
  }

  private async draw(stored: StoredReview): Promise<void> {
    const panel = notebooks?.find(({ node }) => node.contains(this.node));
    const cell = panel?.content.widgets.find(({ node }) => node.contains(this.node));
    const wait = cell && waiting.get(cell);
    const view = wait?.view ?? new ReviewView();
    view.moveTo(this.node);
    wait?.holder.dispose();
    if (cell) waiting.delete(cell);
    await view.open(stored);
    await view.connect(
      panel && cell && stored.key ? linkOf(panel, cell, view, String(stored.key)) : undefined,
      panel?.sessionContext.ready,
    );
  }
}

/** A review is data, not script, so it is also shown in a notebook that has only been opened. */
export const reviewRenderer: IRenderMime.IExtension = {
  id: "tracebook:review-renderer",
  rank: 0,
  dataType: "json",
  rendererFactory: { safe: true, mimeTypes: [REVIEW_MIME_TYPE], createRenderer: () => new ReviewOutput() },
};

/** The notebook would take arrows and letters for its own commands. Ctrl+S and the like stay its own. */
function keepKeysInReview({ target, ctrlKey, metaKey }: KeyboardEvent): void {
  if (!(target instanceof Element) || !target.closest(".tracebook-review")) return;
  // On the target itself: the notebook's shortcuts match whatever has the focus, before any ancestor is asked.
  target.toggleAttribute("data-lm-suppress-shortcuts", !ctrlKey && !metaKey);
}

export const reviews: JupyterFrontEndPlugin<void> = {
  id: "tracebook:reviews",
  autoStart: true,
  requires: [INotebookTracker],
  activate(_, tracker: INotebookTracker) {
    notebooks = tracker;
    window.addEventListener("keydown", keepKeysInReview, { capture: true });
  },
};
