import { execFileSync, spawn, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ESLint } from "eslint";
import { getFileInfo } from "prettier";
import { expect, it, onTestFinished } from "vitest";
import { copyCourse } from "../../lab/workspace/copy-course";
import { courseFiles } from "../../lab/workspace/course-files";
import { temporaryFolder } from "../support/command-line";
import { watchLab } from "../support/lab";
import { chooseFromMenu, NOTEBOOK } from "../support/lab-page";
import { code, notebookOf } from "../support/notebooks";
import { describeIf } from "../support/describe-if";
import { describeWithBrowser, openBrowser } from "../support/optional";
import { shippedFiles } from "../support/shipped";

const describeWithGit = describeIf(() => spawnSync("git", ["--version"]).status === 0, "git was not found");
const read = (...path) => readFileSync(join(...path), "utf8");
const git = (cwd, ...words) =>
  execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", ...words], {
    cwd,
    stdio: "pipe",
    encoding: "utf8",
  });

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function release(origin, files) {
  write(origin, files);
  for (const words of [["init"], ["add", "."], ["commit", "-m", "Release"]]) git(origin, ...words);
}

function cloneOf(files) {
  const [origin, clone] = [temporaryFolder(), temporaryFolder()];
  release(origin, {
    ".gitignore": read(".gitignore").replace("node_modules/", "node_modules"),
    "package.json": "{}",
    ...files,
  });
  git(origin, "clone", ".", clone);
  return { origin, clone, workspace: join(clone, "workspace") };
}

const start = (folder) => copyCourse(courseFiles(folder), folder, join(folder, "workspace"));

describeWithGit("the workspace of a clone", () => {
  it("gets new and corrected notebooks with an update, and keeps edited ones", () => {
    const { origin, clone, workspace } = cloneOf({ "notebooks/a": "1", "notebooks/b": "1", "notebooks/c": "1" });
    start(clone);
    write(workspace, { "notebooks/a": "mine", "notebooks/c": "mine" });
    release(origin, { "notebooks/a": "2", "notebooks/b": "2", "notebooks/d": "2" });
    git(clone, "pull");
    expect(start(clone)).toMatchObject({ added: ["notebooks/d"], updated: ["notebooks/b"], outdated: ["notebooks/a"] });
    expect([..."abcd"].map((name) => read(workspace, "notebooks", name))).toEqual(["mine", "2", "mine", "2"]);
  });

  it("takes over work saved in notebooks/, once, and keeps it when the clone is tidied", () => {
    const { clone, workspace } = cloneOf({ "notebooks/a": "1" });
    write(clone, { "notebooks/a": "mine", "notebooks/Untitled.ipynb": "new", "notebooks/µ/peaks.csv": "data" });
    expect(start(clone).carried).toHaveLength(3);
    expect(read(workspace, "notebooks/µ/peaks.csv")).toBe("data");
    rmSync(join(workspace, "notebooks/Untitled.ipynb"));
    git(clone, "checkout", ".");
    start(clone);
    expect([read(workspace, "notebooks/a"), existsSync(join(workspace, "notebooks/Untitled.ipynb"))]).toEqual([
      "mine",
      false,
    ]);
  });

  it("is not tested or linted, and nor is anything else that a user saves in the clone", async () => {
    const { clone } = cloneOf({ "notebooks/a.ipynb": "1" });
    write(clone, { "notebooks/Untitled.ipynb": "new" });
    expect(shippedFiles("notebooks", clone)).toEqual(["a.ipynb"]);
    const isFormatted = async (path) => !(await getFileInfo(path, { ignorePath: ".prettierignore" })).ignored;
    const eslint = new ESLint();
    for (const folder of ["workspace", "notebooks", "report", "datasets/mine", ".", "lab"]) {
      expect(await isFormatted(`${folder}/report.html`), folder).toBe(folder === "lab");
      expect(await eslint.isPathIgnored(`${folder}/own.ts`), folder).toBe(folder !== "lab");
    }
  });

  describeWithBrowser("in a browser", () => {
    it("is where the lab starts, so that saving leaves nothing for git to trip over", async () => {
      const notebook = (source) => JSON.stringify(notebookOf(code(source)));
      const { origin, clone, workspace } = cloneOf({ "notebooks/start-here.ipynb": notebook("// first") });
      cpSync("dist", join(clone, "dist"), { recursive: true });
      symlinkSync(resolve("node_modules"), join(clone, "node_modules"), "junction");
      write(clone, { "notebooks/earlier.ipynb": notebook("// earlier") });
      const env = { ...process.env, HOME: workspace, USERPROFILE: workspace };
      const lab = await watchLab(
        spawn(process.execPath, ["dist/cli.js", "lab", "--no-browser", "--port", "0"], { cwd: clone, env }),
      );
      onTestFinished(() => lab.stop());

      const { page } = await openBrowser();
      await page.goto(lab.address.href);
      await page.locator(".jp-DirListing-item").getByText("earlier.ipynb").waitFor();
      await page.locator(`${NOTEBOOK} .cm-content`).click();
      await page.keyboard.insertText(" and mine");
      await chooseFromMenu(page, "File", "Save Notebook");
      await expect.poll(() => read(workspace, "notebooks/start-here.ipynb")).toContain("and mine");

      expect(git(clone, "status", "--porcelain")).toBe("?? notebooks/earlier.ipynb\n");
      release(origin, { "notebooks/start-here.ipynb": notebook("// second") });
      git(clone, "pull");
      expect(start(clone).outdated).toEqual(["notebooks/start-here.ipynb"]);
      expect(read(workspace, "notebooks/start-here.ipynb")).toContain("and mine");
    });
  });
});

it("replaces nothing that it copied from a folder without git, where edits cannot be told apart", () => {
  const folder = temporaryFolder();
  for (const text of ["perhaps mine", "shipped"]) {
    write(folder, { "notebooks/a": text });
    start(folder);
  }
  expect(read(folder, "workspace/notebooks/a")).toBe("perhaps mine");
});

it("updates what init of release 0.1.0 copied, unless it was changed", () => {
  const name = "datasets/din-32645/blanks.csv";
  const installed = join(temporaryFolder(), "node_modules", "tracebook");
  write(installed, { [name]: "corrected" });
  const released = read(__dirname, "../files/fixtures/release-0.1.0/init/blanks.csv");
  for (const [before, after] of [
    [released, "corrected"],
    [`${released}1`, `${released}1`],
  ]) {
    const target = temporaryFolder();
    write(target, { [name]: before });
    copyCourse(courseFiles(installed), installed, target);
    expect(read(target, name)).toBe(after);
  }
});
