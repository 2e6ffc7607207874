import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import { IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import { createMarkdownParser } from "@jupyterlab/markedparser-extension";
import { ILatexTypesetter, IMarkdownParser } from "@jupyterlab/rendermime";
import { formulaHtml } from "../page/formula";

const FORMULA_CLASS = "tracebook-formula";

/**
 * JupyterLab takes the formulas out of Markdown, leaving `@@1@@`, and puts them back after parsing. Marking those
 * places lets only true formulas be typeset, never a sample's name that happens to hold dollar signs.
 */
const markdownParser: JupyterFrontEndPlugin<IMarkdownParser> = {
  id: "tracebook:markdown",
  provides: IMarkdownParser,
  requires: [IEditorLanguageRegistry],
  activate(_app, languages: IEditorLanguageRegistry) {
    const parser = createMarkdownParser(languages);
    const mark = (found: string): string =>
      found[0] === "<" ? found : `<span class="${FORMULA_CLASS}">${found}</span>`;
    return { ...parser, render: async (source) => (await parser.render(source)).replace(/<[^>]*>|@@\d+@@/g, mark) };
  },
};

function typeset(place: Element): void {
  const source = (place.textContent ?? "").trim();
  const [, opening, formula = source] = /^(\$\$|\$|\\\[|\\\()([^]*?)(?:\$\$|\$|\\\]|\\\))$/.exec(source) ?? [];
  if (!place.querySelector(".katex")) place.innerHTML = formulaHtml(formula, opening !== "$" && opening !== "\\(");
}

const typesetter: JupyterFrontEndPlugin<ILatexTypesetter> = {
  id: "tracebook:typesetter",
  provides: ILatexTypesetter,
  activate: () => ({
    typeset(host: HTMLElement) {
      if (host.classList.contains("jp-RenderedLatex")) typeset(host);
      else host.querySelectorAll(`.${FORMULA_CLASS}`).forEach(typeset);
    },
  }),
};

export const formulaPlugins = [markdownParser, typesetter];
