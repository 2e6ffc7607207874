import type { Page } from "playwright-core";

export const NOTEBOOK = ".jp-NotebookPanel:not(.lm-mod-hidden)";

export async function chooseFromMenu(page: Page, menu: string, ...items: string[]) {
  await page.locator(".lm-MenuBar-item").getByText(menu, { exact: true }).click();
  for (const item of items) await page.locator(".lm-Menu-item").getByText(item, { exact: true }).click();
}

export async function runInLastCell(page: Page, source: string) {
  await page.locator(`${NOTEBOOK} .jp-CodeCell .cm-content`).last().click();
  await page.keyboard.insertText(source);
  await page.keyboard.press("Shift+Enter");
}
