import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { escapeHtml } from "../../kernel-lib/presentation/text/escape";
import { formulaHtml } from "./formula";

highlighter.registerLanguage("typescript", typescript);

export interface Addresses {
  link: (address: string) => string;
  /** The image as a `data:` address, if it can be had. */
  image: (address: string) => string | undefined;
}

export function codeHtml(code: string): string {
  return `<pre class="code"><code>${highlighter.highlight(code, { language: "typescript" }).value}</code></pre>`;
}

/** `$$...$$`, `$...$` and `\begin{...}...\end{...}`, as JupyterLab finds them. */
const FORMULA = /^(?:\$\$([^]+?)\$\$|\$((?:\\.|[^$\\])+?)\$|(\\begin\{([a-z]+\*?)\}[^]+?\\end\{\4\}))/;

function formula(level: "block" | "inline"): TokenizerAndRendererExtension {
  return {
    name: `${level}-formula`,
    level,
    start: (text) => (level === "inline" ? /\$|\\begin\{/.exec(text)?.index : /\n\$\$/.exec(text)?.index),
    tokenizer(text) {
      const match = FORMULA.exec(text);
      if (!match) return undefined;
      const displayMode = match[2] === undefined;
      // On the level of blocks, so that a line of a formula that starts with + or - does not become a list.
      if (level === "block" && !displayMode) return undefined;
      return { type: `${level}-formula`, raw: match[0], formula: match[1] ?? match[2] ?? match[3], displayMode };
    },
    renderer: ({ formula, displayMode }) => formulaHtml(formula, displayMode),
  };
}

/** Markdown as HTML, with formulas typeset and with the heading anchors of JupyterLab. */
export function markdownHtml(markdown: string, addresses: Addresses): string {
  const marked = new Marked({
    extensions: [formula("block"), formula("inline")],
    walkTokens(token) {
      if (token.type === "link") token.href = addresses.link(token.href);
    },
    renderer: {
      code: ({ text, lang }) => (/^(ts|typescript|js|javascript)\b/.test(lang ?? "") ? codeHtml(text) : false),
      heading({ tokens, depth }) {
        const html = this.parser.parseInline(tokens);
        const anchor = html
          .replace(/<[^>]*>/g, "")
          .replaceAll(" ", "-")
          .replaceAll('"', "&quot;");
        return `<h${depth} id="${anchor}">${html}</h${depth}>\n`;
      },
      image({ href, text }) {
        const data = addresses.image(href);
        if (data) return `<img src="${escapeHtml(data)}" alt="${escapeHtml(text)}">`;
        return `<a href="${escapeHtml(addresses.link(href))}">${escapeHtml(text || href)}</a>`;
      },
    },
  });
  return marked.parse(markdown, { async: false });
}
