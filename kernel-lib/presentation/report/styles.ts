import { STATUS_CSS } from "../tables/html";

const statusRules = Object.entries(STATUS_CSS).map(([status, css]) => `.${status} { ${css} }`);

/** The style sheet of every report, for the screen and for A4 or Letter paper. */
export const PAGE_STYLES = `
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: #222; background: #fff;
  max-width: 1060px; margin: 0 auto; padding: 28px; overflow-wrap: break-word }
h1 { font-size: 1.8em; margin: 0 }
h2 { font-size: 1.3em; margin: 1.7em 0 .5em; padding-bottom: .15em; border-bottom: 2px solid #0072b2 }
h3 { font-size: 1.1em; margin: 1.4em 0 .4em }
h2, h3, h2 + p, .caption { break-after: avoid }
a { color: #005a8d }
ul { margin: .4em 0; padding-left: 1.4em }
nav { margin: .8em 0 }
nav a { margin-right: 1em; display: inline-block }
.subtitle { font-size: 1.15em; margin: .2em 0 .8em }
.simulated { border: 2px dashed #222; padding: .45em .8em; font-weight: bold; margin: .8em 0 }
.verdict { border-left: 6px solid; padding: .55em .9em; margin: .8em 0; font-weight: normal !important }
.verdict strong { font-size: 1.2em; margin-right: .6em }
.caption { margin: 1.1em 0 .3em }
.note { font-size: .88em; color: #555; margin-top: .25em; break-before: avoid }
.table { overflow-x: auto; margin-top: .3em }
table { border-collapse: collapse; font-size: .93em; font-variant-numeric: tabular-nums }
th, td { padding: .22em .7em; text-align: left; vertical-align: top; white-space: nowrap; border-bottom: 1px solid #ddd }
th { vertical-align: bottom; border-bottom: 1.5px solid #555 }
tr, .whole, figure { break-inside: avoid }
#section-1 + .whole { break-inside: auto }
figure { margin: 1em 0 }
tr:has(+ .remark) td { border-bottom: 0 }
.remark { break-before: avoid }
.remark td { white-space: normal; font-style: italic; color: #444; padding-top: 0 }
.long { white-space: normal }
td.long { overflow-wrap: anywhere; min-width: 11em }
.number { text-align: right }
${statusRules.join("\n")}
.signatures { display: flex; gap: 2em; margin-top: 4.5em; break-inside: avoid }
.signatures div { flex: 1; border-top: 1px solid #222; font-size: .88em }
footer { margin-top: 2.5em; font-size: .88em; color: #555 }
@page { margin: 16mm 14mm 18mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif } }
@media print {
  body { font-size: 9pt; max-width: none; padding: 0 }
  nav { display: none }
  a { color: inherit; text-decoration: none }
  .table { overflow: visible }
  .signatures, footer { break-before: avoid }
  th, td { padding: .12em .45em }
  td.long { min-width: 7em }
  td.words:not(:has(~ .last)) { white-space: normal }
}`;

/** What the test report adds: samples that are laid out only when scrolled to, and calculations that open. */
export const TEST_REPORT_STYLES = `
.sample { content-visibility: auto; contain-intrinsic-size: auto 1800px }
.sample h3 { font-size: 1.25em; margin-top: 2em; padding: .25em .5em; background: #e8f1f7 }
.samples a { display: inline-block; margin: 0 .4em .3em 0; padding: .1em .5em; text-decoration: none }
td.last { white-space: normal; width: 100%; color: #444 }
td.long:has(~ .last) { white-space: nowrap }
td.last details { float: left; margin-right: 1.2em }
td.last details[open] { float: none; margin: 0 0 .5em; color: #222; white-space: pre-line }
summary { cursor: pointer; color: #005a8d }
details hr { border: 0; margin: .35em }
.formula { margin: .25em 0 }
.curves { display: grid; grid-template-columns: repeat(3, 1fr); gap: .8em; margin: .5em 0 }
.curves svg { width: 100% }
.equation { break-inside: avoid; margin: .9em 0 }
@media print {
  .sample { content-visibility: visible }
  .samples:has(+ .sample) { display: none }
  .sample h3 + .whole { break-after: avoid }
  td.last details:not([open]), summary { display: none }
}`;
