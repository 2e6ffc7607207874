import { createRequire } from "node:module";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  displayBundle,
  DRAWS_FIGURES,
  figureBundle,
  PLOTLY_MIME_TYPE,
} from "../../kernel-lib/presentation/kernel-display";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

describe("displayBundle", () => {
  const bundle = { "text/plain": "two", "text/html": "<b>two</b>" };

  it("prints the plain text outside a notebook", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    displayBundle(bundle);
    expect(log.mock.calls).toEqual([["two"]]);
  });

  it("sends the whole bundle to the cell that tslab is running", async () => {
    const { JupyterHandlerImpl } = createRequire(import.meta.url)("tslab/dist/jupyter");
    vi.stubGlobal("__tslab__", {});
    // tslab replaces these, and the spies put them back.
    for (const stream of [process.stdout, process.stderr]) vi.spyOn(stream, "write");
    const handler = new JupyterHandlerImpl({ execute: async () => (displayBundle(bundle), true) }, false);
    const cells = [vi.fn(), vi.fn()];
    for (const cell of cells) await handler.handleExecute({ code: "" }, () => {}, cell);
    for (const cell of cells) expect(cell.mock.calls).toEqual([[{ data: bundle, metadata: {}, transient: {} }, false]]);
  });
});

describe("figureBundle", () => {
  const figure = { data: [{ name: "</script><b>" }] };

  it("holds the figure once where the notebook can draw it", () => {
    vi.stubEnv(DRAWS_FIGURES, "1");
    expect(figureBundle(figure, "Plot")).toEqual({ [PLOTLY_MIME_TYPE]: figure, "text/plain": "Plot" });
  });

  it("adds a script for stock Jupyter that a name cannot break out of", () => {
    expect(String(figureBundle(figure, "Plot")["text/html"]).match(/<\/script>|<b>/g)).toEqual(["</script>"]);
  });
});
