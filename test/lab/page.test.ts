import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { notebookPage } from "../../lab/page/page";
import { temporaryFolder, tracebook } from "../support/command-line";
import { code, markdown, notebookOf, PLOT_CELL, writeNotebook } from "../support/notebooks";
import { describeWithBrowser, openBrowser } from "../support/optional";

const bodyOf = (...cells: Parameters<typeof notebookOf>) =>
  /<main>(.*)<\/main>/s.exec(
    notebookPage(notebookOf(...cells), { file: "course/a.ipynb", pageFolder: "out/deep" }),
  )![1];

describe("a notebook's page", () => {
  it.each([
    ["$a_1 * b_2 * c$", 1],
    ["Text\n$$\na\n- b\n$$\nmore", 1],
    ["| $a$ | $b$ |\n|---|---|\n| 1 | 2 |", 2],
    ["`$a$` costs \\$5", 0],
    ["```\n$a$\n```", 0],
  ])("typesets the formulas of %j", (source, count) => {
    const body = bodyOf(markdown(source));
    expect(body.split('class="katex"').length - 1).toBe(count);
    expect(body).not.toMatch(/katex-error|<em>|<li>/);
  });

  it("links to the pages of notebooks, and to other files where they lie", () => {
    const body = bodyOf(markdown("[a](../b/c.ipynb#Top) [b](../docs/my%20page.md) [c](#Here)"));
    expect(body.match(/(?<=href=")[^"]*/g)).toEqual(["../b/c.html#Top", "../../docs/my%20page.md", "#Here"]);
  });

  it("keeps code and printed text as text", () => {
    const body = bodyOf(
      code('const a = "<b>";', { outputs: [{ output_type: "stream", name: "stdout", text: "<b>" }] }),
    );
    expect(body).not.toContain("<b>");
    expect(body).toContain('<span class="hljs-keyword">const</span>');
  });
});

describeWithBrowser("pages in a browser with no network", () => {
  it("draw plots, flat and in three dimensions, and lead to one another", async () => {
    const cwd = temporaryFolder();
    writeNotebook(join(cwd, "course", "a.ipynb"), markdown("$x^2$ [Next](more/b.ipynb)"), code(PLOT_CELL));
    const solid = PLOT_CELL.replace('"scatter"', '"scatter3d", z: [1, 2, 3]');
    writeNotebook(join(cwd, "course", "more", "b.ipynb"), code(solid));
    expect(tracebook(["run", "course"], { cwd }).status).toBe(0);

    const { page, errors, requests } = await openBrowser({ offline: true });
    await page.goto(pathToFileURL(join(cwd, "pages", "a.html")).href);
    await page.locator(".point").nth(1).hover({ force: true });
    expect(await page.locator(".hovertext").textContent()).toContain("47");
    expect(
      await page.evaluate("document.fonts.ready.then((all) => [...all].some((font) => font.status === 'loaded'))"),
    ).toBe(true);
    await page.getByText("Next").click();
    await page.waitForSelector(".gl-container canvas");
    expect(errors).toEqual([]);
    expect(requests.filter((address) => !/^(data|blob):/.test(address))).toHaveLength(2);
  });

  it("run no script from a stored output", async () => {
    const file = join(temporaryFolder(), "a.html");
    const data = { "text/html": '<script>window.ran = 1</script><img src="data:," onerror="window.ran = 2">' };
    writeFileSync(
      file,
      notebookPage(notebookOf(code("1", { outputs: [{ output_type: "display_data", data, metadata: {} }] })), { file }),
    );
    const { page } = await openBrowser({ offline: true });
    await page.goto(pathToFileURL(file).href);
    expect(await page.locator(".rich img").count()).toBe(1);
    expect(await page.evaluate("window.ran")).toBeUndefined();
  });
});
