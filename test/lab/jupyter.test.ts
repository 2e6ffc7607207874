// The same notebooks in a Jupyter that is not ours.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { temporaryFolder, tracebook } from "../support/command-line";
import { watchLab } from "../support/lab";
import { code, outputsIn, PLOT_CELL, printedIn, writeNotebook } from "../support/notebooks";
import { describeWithJupyterNotebook, describeWithNbconvert, JUPYTER, openBrowser } from "../support/optional";

function withKernelInstalled() {
  const cwd = temporaryFolder();
  const env = { ...process.env, JUPYTER_DATA_DIR: join(cwd, "data"), JUPYTER_CONFIG_DIR: join(cwd, "config") };
  expect(tracebook(["kernel", "install"], { env }).status).toBe(0);
  return { cwd, env };
}

describeWithNbconvert("jupyter nbconvert --execute", () => {
  const execute = (file: string, place: ReturnType<typeof withKernelInstalled>) =>
    spawnSync(JUPYTER, ["nbconvert", "--execute", "--to", "notebook", "--output-dir", "out", file], {
      ...place,
      encoding: "utf8",
    });

  it("runs Start here, plots included", () => {
    const place = withKernelInstalled();
    tracebook(["init", place.cwd]);
    const { status, stderr } = execute("notebooks/start-here.ipynb", place);
    expect(status, stderr).toBe(0);
    expect(stderr, "the kernel ends without a crash").not.toContain("Napi::Error");
    const bundles = outputsIn(join(place.cwd, "out", "start-here.ipynb")).flatMap((output) =>
      "data" in output ? output.data : [],
    );
    expect(bundles.some((data) => data["application/vnd.plotly.v1+json"] && data["text/html"])).toBe(true);
  });

  it("prints, and fails on a cell that throws", () => {
    const place = withKernelInstalled();
    expect(execute(writeNotebook(join(place.cwd, "good.ipynb"), code("6 * 7")), place).status).toBe(0);
    expect(printedIn(join(place.cwd, "out", "good.ipynb"))).toBe("42\n");
    const failed = execute(
      writeNotebook(join(place.cwd, "bad.ipynb"), code('throw new Error("burnt " + "toast")')),
      place,
    );
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining("burnt toast") });
  });
});

describeWithJupyterNotebook("Jupyter Notebook", () => {
  it("draws a plot with nothing from the network, and interrupts without a signal, as on Windows", async () => {
    const place = withKernelInstalled();
    writeNotebook(join(place.cwd, "a.ipynb"), code(PLOT_CELL), code('console.log("loop" + "ing");\nwhile (true) {}'));
    const specification = readFileSync(join(place.cwd, "data", "kernels", "tracebook", "kernel.json"), "utf8");
    expect(JSON.parse(specification).interrupt_mode).toBe("message");
    const server = await watchLab(
      spawn(JUPYTER, ["notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1"], place),
    );
    onTestFinished(() => server.stop());

    const { page, requests } = await openBrowser();
    await page.goto(`${server.address.origin}/notebooks/a.ipynb?token=${server.token}`);
    // The first selector of each pair is Notebook 6's, the second Notebook 7's.
    await page.locator('.kernel_idle_icon, .jp-Notebook-ExecutionIndicator[data-status="idle"]').waitFor();
    await page.locator(".code_cell .CodeMirror, .jp-CodeCell .cm-content").first().click();
    await page.keyboard.press("Control+Enter");
    await expect.poll(() => page.locator(".point").count()).toBe(3);
    expect(requests.filter((url) => !/^(data|blob):/.test(url) && new URL(url).host !== server.address.host)).toEqual(
      [],
    );

    await page.locator(".code_cell .CodeMirror, .jp-CodeCell .cm-content").nth(1).click();
    await page.keyboard.press("Control+Enter");
    await page.getByText("looping").waitFor();
    await page.locator('[title="interrupt the kernel" i]').first().click();
    await page.getByText("The cell was interrupted.").waitFor();
  });
});
