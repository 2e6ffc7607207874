// The package as a user gets it, outside the checkout. The git URL gives what has been committed.
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { temporaryFolder } from "../support/command-line";
import { startLab } from "../support/lab";
import { describeInstallation } from "../support/optional";

const shell = (command: string, cwd: string) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

const SOURCES = {
  "npm pack": (folder: string) =>
    join(folder, JSON.parse(shell(`npm pack --json --pack-destination "${folder}"`, "."))[0].filename),
  "a git URL": () => `git+${pathToFileURL(resolve(".")).href}`,
};

// The line through (1, 3), (2, 5) and (3, 7) has the slope 2.
const SLOPE = "leastSquares([[1, 1], [1, 2], [1, 3]], [3, 5, 7]).coefficients[1].toFixed(6)";
const SCRIPT = `import { leastSquares, toDataFrame } from "tracebook";
const slope: string = ${SLOPE};
const rows: number = toDataFrame([{ area: 1 }]).shape[0];
console.log(slope, rows);
// @ts-expect-error the library's types are there
export const wrong = () => leastSquares("text");
// @ts-expect-error and so are danfo's
export const unknown = () => toDataFrame([{ area: 1 }]).head("five");
`;

describeInstallation("the installed package", () => {
  it.each(Object.entries(SOURCES))("works from %s", { timeout: 1_200_000 }, async (_, source) => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "package.json"), "{}");
    shell(`npm install --allow-git=root --no-audit --no-fund "${source(folder)}"`, folder);

    shell("npx --no tracebook init work", folder);
    expect(shell("npx --no tracebook run work/notebooks/start-here.ipynb", folder)).toMatch(/^ok/);
    const lab = await startLab(
      join(folder, "work"),
      ["--port", "0"],
      join(folder, "node_modules/tracebook/dist/cli.js"),
    );
    onTestFinished(() => lab.stop());
    for (const path of ["/lab", "/static/main.js", "/plotly.min.js", "/api/contents/notebooks/start-here.ipynb"]) {
      expect((await fetch(`${lab.address.origin}${path}?token=${lab.token}`, { method: "HEAD" })).status).toBe(200);
    }

    writeFileSync(join(folder, "old.cjs"), `const { leastSquares } = require("tracebook");\nconsole.log(${SLOPE});`);
    writeFileSync(join(folder, "new.mjs"), `import { leastSquares } from "tracebook";\nconsole.log(${SLOPE});`);
    for (const file of ["old.cjs", "new.mjs"]) expect(shell(`node ${file}`, folder)).toBe("2.000000");

    for (const file of ["script.ts", "module.mts"]) writeFileSync(join(folder, file), SCRIPT);
    shell(`node "${resolve("node_modules/typescript/bin/tsc")}" --strict --module node16 script.ts module.mts`, folder);
    for (const file of ["script.js", "module.mjs"]) expect(shell(`node ${file}`, folder)).toBe("2.000000 1");
  });
});
