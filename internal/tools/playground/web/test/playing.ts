// The steps that the tests of the Play view share.

import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";

export const editor = (page: Page) => page.getByRole("textbox", { name: "Program", exact: true });
export const prompt = (page: Page) => page.getByRole("textbox", { name: "Prompt" });
export const output = (page: Page) => page.getByRole("region", { name: "Output" });
export const lastAction = (page: Page) => output(page).locator(".action").last();
export const column = (action: Locator, model: "V6" | "V4") => action.getByRole("group", { name: model, exact: true });
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
export const choose = (page: Page, name: string) => page.getByRole("radio", { name }).check();

export async function programText(page: Page): Promise<string> {
  return (await editor(page).locator(".cm-line").allTextContents()).join("\n");
}

/** Waits until nothing runs, and gives the word that says how the run ended. */
export async function outcome(page: Page): Promise<string> {
  return page.locator(".run-status", { hasText: /Done|Error|Stopped/ }).innerText();
}

export async function write(page: Page, program: string): Promise<void> {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
}

export async function start(page: Page, program: string, mode = "V6"): Promise<void> {
  await page.locator(".play:not(.running)").waitFor();
  await write(page, program);
  await choose(page, mode);
  await editor(page).press("Control+Enter");
}

export async function run(page: Page, program: string, mode = "V6"): Promise<string> {
  await start(page, program, mode);
  return outcome(page);
}

export async function enter(page: Page, text: string): Promise<string> {
  await prompt(page).fill(text);
  await prompt(page).press("Enter");
  return outcome(page);
}

/** Compares the words on show, whatever the space between them. */
export async function assertShows(place: Locator, words: string): Promise<void> {
  assert.equal((await place.innerText()).trim().replace(/\s+/g, " "), words);
}
