/** One output in several forms, by MIME type. The notebook shows the richest that it knows. */
export type MimeBundle = { "text/plain": string } & Record<string, unknown>;

/** The MIME type under which a figure is stored in a notebook. */
export const PLOTLY_MIME_TYPE = "application/vnd.plotly.v1+json";

/** Set in kernels of the lab and of `tracebook run`, which draw a stored figure by themselves. */
export const DRAWS_FIGURES = "TRACEBOOK_DRAWS_FIGURES";

type WriteDisplayData = (content: { data: MimeBundle; metadata: object; transient: object }, update: boolean) => void;

/**
 * tslab's public `display` sends one MIME type at a time, so this uses its internal writer, which changes with every
 * cell. It is looked up among the loaded modules: outside a kernel, tslab is never loaded.
 */
function currentWriter(): WriteDisplayData | undefined {
  if (!("__tslab__" in globalThis)) return undefined;
  return Object.keys(require.cache)
    .filter((file) => /[\\/]tslab[\\/]dist[\\/]jupyter\.js$/.test(file))
    .map((file) => require.cache[file]?.exports.lastWriteDisplayData)
    .find(Boolean);
}

/** Shows a bundle under the running cell. Outside a notebook, prints its plain text. */
export function displayBundle(bundle: MimeBundle): void {
  const write = currentWriter();
  if (write) write({ data: bundle, metadata: {}, transient: {} }, false);
  else console.log(bundle["text/plain"]);
}

/**
 * The bundle of a Plotly figure. It holds the figure alone, never Plotly itself, so stored outputs stay small.
 * @param description what stands in for the plot where it cannot be drawn
 */
export function figureBundle(figure: { data: unknown; layout?: unknown }, description: string): MimeBundle {
  const bundle = { [PLOTLY_MIME_TYPE]: figure, "text/plain": description };
  return process.env[DRAWS_FIGURES] ? bundle : { ...bundle, "text/html": selfDrawingHtml(figure) };
}

/**
 * Stock Jupyter does not know Plotly's MIME type, but it serves the files of a kernel's folder, where
 * `tracebook kernel install` puts Plotly. This fragment loads it from there, once a page.
 */
function selfDrawingHtml(figure: object): string {
  const id = `plot-${globalThis.crypto.randomUUID()}`;
  const json = JSON.stringify(figure).replaceAll("<", "\\u003c");
  return `<div id="${id}">Run this cell in Jupyter to draw the plot, or make a page with "tracebook run".</div>
<script>(function () {
  var place = document.getElementById("${id}"), settings = document.getElementById("jupyter-config-data");
  var base = settings ? JSON.parse(settings.textContent).baseUrl : document.body.dataset.baseUrl;
  if (!place || !base) return;
  window.tracebookPlotly = window.tracebookPlotly || new Promise(function (loaded) {
    var script = document.createElement("script");
    script.src = base + "kernelspecs/tracebook/plotly.min.js";
    script.onload = loaded;
    document.head.appendChild(script);
  });
  window.tracebookPlotly.then(function () {
    var figure = ${json};
    place.textContent = "";
    Plotly.newPlot(place, figure.data, figure.layout, Object.assign({ responsive: true, displaylogo: false }, figure.config));
  });
})();</script>`;
}
