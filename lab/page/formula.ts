import katex from "katex";

/** A formula, typeset. One that cannot be parsed shows as its source, in red. The lab and the pages share this. */
export function formulaHtml(formula: string, displayMode: boolean): string {
  // KaTeX warns of signs such as µ and ‰, which the browser then draws well enough, and no option stops it.
  const { warn } = console;
  console.warn = () => {};
  try {
    return katex.renderToString(formula, { displayMode, throwOnError: false, strict: false });
  } finally {
    console.warn = warn;
  }
}
