import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { temporaryFolder } from "../support/command-line";
import { shippedFiles } from "../support/shipped";

const ROOT = resolve(__dirname, "../..");
const pageNames = shippedFiles("docs").filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...pageNames.map((name) => `docs/${name}`)].map((name) => {
  const text = readFileSync(join(ROOT, name), "utf8");
  return { name, text, blocks: [...text.matchAll(/^```ts\n(.*?)^```/gms)].map((match) => match[1]) };
});

/** The blocks of a page are the cells of one notebook: each may import a name again. */
function scriptOf(blocks) {
  const names = new Set();
  const body = blocks.join("\n").replace(/^import \{([^}]*)\} from "tracebook";/gm, (_, list) => {
    for (const name of list.split(",")) if (name.trim()) names.add(name.trim());
    return "";
  });
  return `import { ${[...names].join(", ")} } from "tracebook";\n${body}`;
}

describe("the manual", () => {
  it.each(pages.filter((page) => page.blocks.length > 0))("has examples that run: $name", ({ blocks }) => {
    const folder = temporaryFolder();
    const link = join(folder, "node_modules/tracebook");
    mkdirSync(dirname(link));
    symlinkSync(ROOT, link, "junction");
    writeFileSync(join(folder, "page.mjs"), transformSync(scriptOf(blocks), { loader: "ts" }).code);
    const { status, stderr } = spawnSync(process.execPath, ["page.mjs"], { cwd: folder, encoding: "utf8" });
    unlinkSync(link);
    expect(stderr).toBe("");
    expect(status).toBe(0);
  });

  it.each(pages)("links only to files and headings that exist: $name", ({ name, text }) => {
    const prose = text.replace(/```.*?```|`[^`\n]*`/gs, "");
    const links = [...prose.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map((match) => match[1]);
    const broken = links.filter((link) => {
      const [path, anchor] = link.split("#");
      const file = path ? join(ROOT, dirname(name), path) : join(ROOT, name);
      if (!existsSync(file) || !anchor) return !existsSync(file);
      const headings = readFileSync(file, "utf8").match(/(?<=^#+ ).*/gm) ?? [];
      const slug = (heading) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, "")
          .replaceAll(" ", "-");
      return !headings.map(slug).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});

it.each([...pages.map(({ name }) => name), ...shippedFiles("notebooks").map((name) => `notebooks/${name}`)])(
  "no command fetches a package of our name from a registry: %s",
  (name) => {
    expect(readFileSync(join(ROOT, name), "utf8")).not.toMatch(
      /\b(npx|npm (i|install|exec))(\.cmd)?( -[gy])? tracebook\b/,
    );
  },
);
