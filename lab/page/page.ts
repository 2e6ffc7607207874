import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { escapeHtml } from "../../kernel-lib/presentation/text/escape";
import { packageFolder } from "../../kernel-lib/package-folder";
import { PLOTLY_MIME_TYPE } from "../../kernel-lib/presentation/kernel-display";
import { version } from "../../kernel-lib/version";
import { type Cell, joined, type Notebook } from "../notebook/notebook";
import { addressesOf, type PageOptions } from "./addresses";
import { codeHtml, markdownHtml } from "./markdown";
import { outputHtml } from "./outputs";

/** The traces that Plotly's smaller build can draw, which saves 3 MB a page. */
const FLAT_TRACES = ["scatter", "bar", "box", "violin", "heatmap", "histogram", "contour", "pie"];

const DRAW_PLOTS = `
for (const place of document.querySelectorAll(".plot")) {
  const { data, layout, config } = JSON.parse(place.firstElementChild.textContent);
  place.style.height = (layout?.height ?? 450) + "px";
  Plotly.newPlot(place, data, layout, { responsive: true, displaylogo: false, ...config });
}`;

const builtFile = (name: string): string => readFileSync(join(packageFolder(), "dist", name), "utf8");

/**
 * A notebook as one HTML file that needs nothing else. Its policy lets no script run but Plotly and ours, and lets
 * nothing be fetched, so a page made from a stranger's stored outputs is as harmless as the notebook in the lab.
 */
export function notebookPage(notebook: Notebook, options: PageOptions): string {
  const body = notebook.cells.map((cell) => cellHtml(cell, options)).join("\n");
  const heading = /<h1[^>]*>(.*?)<\/h1>/s.exec(body)?.[1].replace(/<[^>]*>/g, "");
  const styles = [builtFile("page.css"), body.includes('class="katex') ? builtFile("katex.css") : ""];
  const scripts = plotScripts(notebook);
  if (body.includes("<div data-review=")) {
    styles.push(builtFile("review.css"));
    scripts.push(builtFile("review.js"));
  }
  const allowed = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  const policy = [
    "default-src 'none'; base-uri 'none'; form-action 'none'",
    "style-src 'unsafe-inline'; img-src data: blob:; font-src data:",
    // Plotly compiles the code that draws in three dimensions.
    `script-src 'unsafe-eval' ${allowed.join(" ")}`,
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading ?? escapeHtml(basename(options.file, ".ipynb"))}</title>
<style>${styles.join("\n")}</style>
</head>
<body>
<main>
${body}
</main>
<footer>Made from ${escapeHtml(basename(options.file))} by Tracebook ${version}</footer>
${scripts.map((script) => `<script>${script}</script>`).join("\n")}
</body>
</html>
`;
}

function cellHtml(cell: Cell, options: PageOptions): string {
  const [source, addresses] = [joined(cell.source), addressesOf(cell, options)];
  if (source.trim() === "") return "";
  if (cell.cell_type === "markdown") return `<section class="prose">${markdownHtml(source, addresses)}</section>`;
  if (cell.cell_type !== "code") return `<section><pre class="printed">${escapeHtml(source)}</pre></section>`;
  const code = codeHtml(source);
  const input = cell.metadata.jupyter?.source_hidden ? `<details><summary>Code</summary>${code}</details>` : code;
  const outputs = (cell.outputs ?? []).map((output) => outputHtml(output, addresses));
  return `<section class="cell">${input}${outputs.join("\n")}</section>`;
}

function plotScripts({ cells }: Notebook): string[] {
  const figures = cells
    .flatMap(({ outputs = [] }) => outputs)
    .flatMap((output) => ("data" in output ? (output.data[PLOTLY_MIME_TYPE] ?? []) : [])) as {
    data?: { type?: string }[];
  }[];
  if (figures.length === 0) return [];
  const isFlat = figures.every(({ data = [] }) => data.every(({ type = "scatter" }) => FLAT_TRACES.includes(type)));
  // A browser hashes a script after it has made the line ends uniform.
  return [builtFile(isFlat ? "plotly-cartesian.min.js" : "plotly.min.js").replace(/\r\n?/g, "\n"), DRAW_PLOTS];
}
