import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { describeIf, isCi } from "./describe-if";

const USUAL_BROWSERS = [
  "/usr/bin/chromium",
  "/usr/bin/chromium-browser",
  "/usr/bin/google-chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];
const browserFile = (process.env.TRACEBOOK_BROWSER ? [process.env.TRACEBOOK_BROWSER] : USUAL_BROWSERS).find(existsSync);

export const JUPYTER = process.env.TRACEBOOK_JUPYTER ?? "jupyter";
const jupyterHas = (command: string) => spawnSync(JUPYTER, [command, "--version"]).status === 0;

const testsInstallation = isCi || process.env.TRACEBOOK_TEST_INSTALL === "1";

let browser: Promise<Browser> | undefined;

/** The tests of such a suite share one browser, each with a profile of its own. */
function sharingBrowser(describeSuite: ReturnType<typeof describeIf>) {
  return (name: string, suite: () => void) =>
    describeSuite(name, () => {
      afterAll(async () => {
        const closing = browser;
        browser = undefined;
        await (await closing)?.close();
      });
      suite();
    });
}

export const describeWithBrowser = sharingBrowser(
  describeIf(() => Boolean(browserFile), "no Chromium was found (TRACEBOOK_BROWSER names one)"),
);
export const describeWithNbconvert = describeIf(() => jupyterHas("nbconvert"), "jupyter nbconvert was not found");
export const describeWithJupyterNotebook = sharingBrowser(
  describeIf(() => Boolean(browserFile) && jupyterHas("notebook"), "jupyter notebook or Chromium was not found"),
);
export const describeInstallation = sharingBrowser(
  describeIf(
    () => testsInstallation,
    "installing takes minutes and the network (TRACEBOOK_TEST_INSTALL=1 asks for it)",
  ),
);

/** A browser's page for the running test, with the errors that it logs and the addresses that it asks for. */
export async function openBrowser({ offline = false } = {}) {
  browser ??= chromium.launch({ executablePath: browserFile, args: ["--enable-unsafe-swiftshader"] });
  const page = await (await browser).newPage({ offline, viewport: { width: 1280, height: 1000 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(60_000);
  const errors: string[] = [];
  const requests: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on(
    "console",
    (message) => message.type() === "error" && errors.push(`${message.text()} ${message.location().url}`),
  );
  page.on("request", (request) => requests.push(request.url()));
  page.on("websocket", (socket) => requests.push(socket.url()));
  return { page, errors, requests };
}
