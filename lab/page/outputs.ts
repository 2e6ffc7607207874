import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "../../kernel-lib/presentation/text/escape";
import { PLOTLY_MIME_TYPE } from "../../kernel-lib/presentation/kernel-display";
import { REVIEW_MIME_TYPE } from "../../kernel-lib/presentation/review/format";
import { joined, type Output, type Text } from "../notebook/notebook";
import { type Addresses, markdownHtml } from "./markdown";

const printed = (text: string, kind: string): string =>
  `<pre class="printed ${kind}">${escapeHtml(stripVTControlCharacters(text))}</pre>`;

/** The richest form of an output that a page can show. */
export function outputHtml(output: Output, addresses: Addresses): string {
  if (output.output_type === "stream") return printed(joined(output.text), output.name === "stderr" ? "warning" : "");
  if (output.output_type === "error") return printed(output.traceback.join("\n"), "error");

  const { data } = output;
  const text = (type: string): string => joined((data[type] ?? "") as Text);
  if (data[PLOTLY_MIME_TYPE]) {
    const figure = JSON.stringify(data[PLOTLY_MIME_TYPE]).replaceAll("<", "\\u003c");
    const label = escapeHtml(text("text/plain"));
    return `<div class="plot" role="figure" aria-label="${label}"><script type="application/json">${figure}</script></div>`;
  }
  if (data[REVIEW_MIME_TYPE]) {
    const { version, packed } = data[REVIEW_MIME_TYPE] as Record<string, unknown>;
    const stored = escapeHtml(JSON.stringify({ version, packed }));
    return `<div data-review="${stored}">${printed(text("text/plain"), "")}</div>`;
  }
  if (data["text/html"]) return `<div class="rich">${text("text/html")}</div>`;
  const markdown = text("text/markdown") || text("text/latex");
  if (markdown) return `<div class="prose said">${markdownHtml(markdown, addresses)}</div>`;
  const imageType = ["image/svg+xml", "image/png", "image/jpeg", "image/gif"].find((type) => data[type]);
  if (imageType) {
    const base64 = imageType === "image/svg+xml" ? Buffer.from(text(imageType)).toString("base64") : text(imageType);
    return `<img src="data:${imageType};base64,${escapeHtml(base64)}" alt="${escapeHtml(text("text/plain"))}">`;
  }
  return printed(text("text/plain"), "");
}
