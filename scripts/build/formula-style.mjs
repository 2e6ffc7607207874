import { readFileSync } from "node:fs";

/** KaTeX's style sheet with its fonts inside, in the one format that every current browser reads. */
export function formulaStyle() {
  const folder = "node_modules/katex/dist";
  return readFileSync(`${folder}/katex.min.css`, "utf8").replace(
    /src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(data:font/woff2;base64,${readFileSync(`${folder}/${font}`, "base64")})`,
  );
}
