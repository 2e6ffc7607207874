/** Users' text stays text. Each place where text is interpreted has its own escape. */

const NAMED_ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

function entity(character: string): string {
  return NAMED_ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** For the content of an HTML element or a quoted attribute. */
export function escapeHtml(text: string): string {
  // Most text has nothing to escape, and a test is much the quicker.
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, entity) : text;
}

/** For any text in a figure. Plotly reads tags and entities, `$…$` as a formula and `%{…}` as a placeholder. */
export function escapeLabel(text: string): string {
  return text.replace(/[&<>$]|(?<=%)\{/g, entity);
}

/** For a value within a line of Markdown: no markup, link or formula can come of it. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<>&|~#@]|:(?=\/\/)|(?<=www)\./gi, entity)
    .replaceAll("$", "<span>&#36;</span>");
}

/** For a terminal, which would obey control characters. */
export function escapeTerminal(text: string): string {
  return text.replace(/[\t\r\n]+/g, " ").replace(/\p{Cc}/gu, "\uFFFD");
}
