// The editor's help, and the keyboard.

import assert from "node:assert/strict";
import { browserTest } from "./harness";
import { assertShows, choose, editor, enter, outcome, programText, prompt, run, start, write } from "./playing";

browserTest("names are coloured by role, and brackets are matched outside strings and comments", async (page) => {
  await write(page, "twice IS 2 *; EACH twice ([1, ')', `)] % ] ; )");
  await assertShows(editor(page).locator(".role-transformer"), "EACH");
  await editor(page).locator(".role-comment", { hasText: "]" }).waitFor();
  assert.equal(await editor(page).locator(".role-operation", { hasText: "twice" }).count(), 2);
  assert.deepEqual(await editor(page).locator(".bracket-matched").allInnerTexts(), ["(", ")"]);
  await page.keyboard.type(")");
  await assertShows(editor(page).locator(".bracket-unmatched"), ")");
});

browserTest("errors are underlined as they are typed, and where a run fails", async (page) => {
  const underlined = editor(page).locator(".cm-lintRange-error");
  await write(page, "'😀' link nothing");
  await assertShows(underlined, "nothing");
  await underlined.hover();
  await page.getByText("unknown name nothing").waitFor();

  assert.equal(await run(page, "1\n\n'😀' link (tell 9999999999)"), "Error");
  await underlined.filter({ hasText: "tell" }).waitFor();
  await editor(page).press("End");
  await page.keyboard.type(" ");
  await underlined.waitFor({ state: "detached" });
});

browserTest("what only V4 can read is pointed out while V6 runs", async (page) => {
  await outcome(page);
  await write(page, "2 * . 3 + 4");
  await choose(page, "V6");
  await editor(page).locator(".cm-lintRange").waitFor();
  await choose(page, "V4");
  await editor(page).locator(".cm-lintRange").waitFor({ state: "detached" });
});

browserTest("names are completed and explained", async (page) => {
  await outcome(page);
  await write(page, "2 ");
  await page.keyboard.type("resha");
  await page.getByRole("option", { name: "reshape" }).waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await programText(page), "2 reshape");
  await page.locator(".help-line code", { hasText: "reshape" }).waitFor();
  await editor(page).getByText("reshape").hover();
  await page.locator(".help .usage", { hasText: "reshape" }).waitFor();

  await enter(page, "Harvest := 1;");
  await prompt(page).pressSequentially("harv");
  await page.getByRole("option", { name: "Harvest" }).waitFor();
});

browserTest("Tab passes through the page, and Escape stops a program", async (page) => {
  await outcome(page);
  const reached = new Set<string>();
  for (let presses = 0; presses < 30; presses++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent ?? ""));
  }
  for (const name of ["Add file", "Share", "Program", "Output", "Prompt", "Enter"]) assert.ok(reached.has(name), name);

  await start(page, "WHILE l DO 1 ENDWHILE");
  await page.locator(".play.running").waitFor();
  await page.keyboard.press("Escape");
  assert.equal(await outcome(page), "Stopped");
});
