import type { Source } from "../../quantification/batch";
import type { Status } from "../../quantification/evaluation";
import { version } from "../../version";
import { tableHtml } from "../tables/html";
import { tableOfRows, type Table } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { SIMULATED, STATUS_WORDS } from "../text/words";
import { PAGE_STYLES } from "./styles";

export interface Section {
  title: string;
  /** HTML in which users' text is already escaped. A section without any is left out. A long one may come in pieces. */
  html: string | Iterable<string>;
}

export interface Page {
  title: string;
  subtitle?: string;
  simulated?: boolean;
  /** The banner under the title. */
  verdict?: { status: Status; text: string };
  sections: Section[];
  /** Captions of the lines to sign on. */
  signatures?: string[];
  /** Further CSS. */
  styles?: string;
}

export function paragraphHtml(text: string): string {
  return `<p>${escapeHtml(text)}</p>`;
}

/** A table, unless it is empty. The page says once, at its top, that the data are simulated. */
export function filledHtml(table: Table, maxRows = Infinity): string {
  return table.rows.length > 0 ? tableHtml({ ...table, simulated: false }, { maxRows }) : "";
}

export function listHtml(items: readonly string[]): string {
  return items.length ? `<ul>${items.map((item) => `<li>${escapeHtml(item)}</li>`).join("")}</ul>` : "";
}

/** The input files with their hashes. */
export function sourcesTable(sources: readonly Source[]): Table {
  const rows = sources.map(({ name, format, sha256 }) => [name, format, sha256]);
  const notes = rows.length ? [] : ["The data were not read from files, so there is no hash to record."];
  return tableOfRows(["File", "Read as", "SHA-256"], rows, { title: "Input files", notes });
}

function cssString(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}

/** A printable page in one file. It holds no script, and its policy lets it load nothing. */
export function* pagePieces({
  title,
  subtitle,
  simulated,
  verdict,
  sections,
  signatures,
  styles = "",
}: Page): Generator<string> {
  const filled = sections.filter((section) => section.html);
  const fullTitle = [simulated && SIMULATED, title, subtitle].filter(Boolean).join(" · ");
  const runningFoot = `@page { @bottom-left { content: ${cssString([simulated && SIMULATED, title].filter(Boolean).join(" · "))}; font: 8pt sans-serif } }`;
  const links = filled.map((section, index) => `<a href="#section-${index + 1}">${escapeHtml(section.title)}</a>`);
  const head = [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(fullTitle)}</title>`,
    `<style>${PAGE_STYLES}\n${runningFoot}\n${styles}</style>\n</head>\n<body>`,
    `<h1>${escapeHtml(title)}</h1>`,
    subtitle && `<p class="subtitle">${escapeHtml(subtitle)}</p>`,
    simulated && `<p class="simulated">${SIMULATED}: nothing in this report was measured.</p>`,
    verdict &&
      `<p class="verdict ${verdict.status}"><strong>${STATUS_WORDS[verdict.status]}</strong> ${escapeHtml(verdict.text)}</p>`,
    `<nav>${links.join("")}</nav>`,
  ];
  yield head.filter(Boolean).join("\n");
  for (const [index, { title, html }] of filled.entries()) {
    yield `\n<h2 id="section-${index + 1}">${escapeHtml(title)}</h2>\n`;
    yield* typeof html === "string" ? [html] : html;
  }
  const foot = [
    signatures &&
      `<div class="signatures">${signatures.map((line) => `<div>${escapeHtml(line)}</div>`).join("")}</div>`,
    `<footer>Written by Tracebook ${version}.</footer>\n</body>\n</html>\n`,
  ];
  yield foot.filter(Boolean).join("\n");
}

/** {@link pagePieces} as one text. */
export function htmlPage(page: Page): string {
  return [...pagePieces(page)].join("");
}
