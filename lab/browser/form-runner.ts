import { CodeCell } from "@jupyterlab/cells";
import { NotebookActions, type NotebookPanel } from "@jupyterlab/notebook";

export type Runner = (from: CodeCell) => Promise<string>;

const runners = new WeakMap<NotebookPanel, Runner>();

/** Forms and reviews share a notebook's runner, so that a later run takes over from an earlier one. */
export function runnerOf(panel: NotebookPanel): Runner {
  if (!runners.has(panel)) runners.set(panel, createRunner(panel));
  return runners.get(panel)!;
}

/** Runs a cell and all that follow, and first any before it that this kernel has not run as they now stand. */
function createRunner(panel: NotebookPanel): Runner {
  const { content, sessionContext } = panel;
  const sourceOf = (cell: CodeCell): string => cell.model.sharedModel.getSource();
  const hasRun = new Map<unknown, string>();
  sessionContext.kernelChanged.connect(() => hasRun.clear());
  sessionContext.statusChanged.connect((_, status) => /restarting|dead/.test(status) && hasRun.clear());
  NotebookActions.executed.connect((_, { notebook, cell, success }) => {
    if (notebook === content && success && cell instanceof CodeCell) hasRun.set(cell, sourceOf(cell));
  }, panel);

  let latest = 0;
  let queue = Promise.resolve("");

  async function run(from: CodeCell, turn: number): Promise<string> {
    if (turn !== latest) return "";
    const cells = content.widgets.filter((cell) => cell instanceof CodeCell).filter((cell) => sourceOf(cell).trim());
    const due = cells.slice(cells.findIndex((cell) => cell === from || hasRun.get(cell) !== sourceOf(cell)));
    // No result of the old value may stay under the new one, even if a cell fails.
    for (const cell of due) hasRun.delete(cell);
    for (const cell of due.slice(Math.max(due.indexOf(from), 0))) cell.model.clearExecution();
    await sessionContext.ready;
    if (!sessionContext.session?.kernel) return "Nothing was run: the notebook has no kernel.";
    for (const cell of due) {
      if (turn !== latest) return "";
      const source = sourceOf(cell);
      const reply = await CodeCell.execute(cell, sessionContext).catch(() => undefined);
      if (reply?.content.status !== "ok") {
        return `Stopped at a cell ${cells.indexOf(cell) < cells.indexOf(from) ? "above" : "below"}. See its message.`;
      }
      hasRun.set(cell, source);
    }
    return "";
  }

  return (from) => {
    const turn = ++latest;
    hasRun.delete(from);
    return (queue = queue.then(() => run(from, turn)).catch((error) => `Nothing was run: ${error}`));
  };
}
