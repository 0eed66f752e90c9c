// Reloads, links and files.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { encodeLink } from "../src/play/link";
import { browserTest } from "./harness";
import { assertShows, column, editor, enter, lastAction, outcome, output, press, programText, run, write } from "./playing";

async function follow(page: Page, link: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(link);
  await page.locator(".banner").waitFor();
}

/** The interpreter answers in order, so a run that began with the page would have shown by the time the prompt has answered. */
async function assertNotRun(page: Page): Promise<void> {
  await enter(page, "1");
  assert.deepEqual(await output(page).locator(".source").allInnerTexts(), ["1"]);
}

browserTest("a link carries the program and the mode, and waits for Run, even after a reload", async (page) => {
  const program = "write 'naïve 😀 &#%';\n\nsecond [4]";
  await run(page, program, "V4");
  await press(page, "Share");
  const link = await page.getByLabel("Link to this program").inputValue();
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));

  await follow(page, link);
  assert.equal(await programText(page), program);
  await assertNotRun(page);
  await page.reload();
  assert.equal(await programText(page), program);
  await assertNotRun(page);
  await press(page, "Run");
  await outcome(page);
  await assertShows(column(lastAction(page), "V4"), "4");
});

browserTest("a program that links replace can be had back, by undoing or after a reload", async (page, address) => {
  const link = async (program: string) => `${address}#${await encodeLink({ program, mode: "V6" })}`;
  await write(page, "'mine'");
  await page.goto(await link("'theirs'"));
  await editor(page).getByText("theirs").waitFor();
  await editor(page).press("ControlOrMeta+z");
  assert.equal(await programText(page), "'mine'");

  await follow(page, await link("'second'"));
  await follow(page, await link("'third'"));
  await page.reload();
  const earlier = page.getByLabel("Restore an earlier program");
  assert.deepEqual(await earlier.locator("option").allTextContents(), ["Earlier", "'mine'"]);
  await earlier.selectOption("'mine'");
  assert.equal(await programText(page), "'mine'");
});

browserTest("a damaged link says so, and leaves the program alone", async (page, address) => {
  await write(page, "'mine'");
  const fragment = await encodeLink({ program: "sum count 100", mode: "both" });
  for (const damaged of [fragment.slice(0, 15), fragment.replace(/...&/, "&"), fragment.replace(/(?<=^.{12})./, "_"), "code=%&mode=V6"]) {
    await follow(page, `${address}#${damaged}`);
    assert.match(await page.locator(".banner").innerText(), /link is damaged/);
    assert.equal(await programText(page), "'mine'");
  }
});

browserTest("two tabs do not lose each other's programs", async (page, address) => {
  const other = await page.context().newPage();
  await other.goto(address);
  await write(other, "'there'");
  await page.waitForFunction(() => localStorage.getItem("nial.program")?.includes("there"));
  await write(page, "'here'");
  await page.reload();
  assert.equal(await programText(page), "'here'");
  assert.deepEqual(await page.getByLabel("Restore an earlier program").locator("option").allTextContents(), ["Earlier", "'there'"]);
  await other.reload();
  assert.equal(await programText(other), "'there'");
});

browserTest("a dropped or chosen file can be read, and a written one downloaded", async (page) => {
  await outcome(page);
  const before = await programText(page);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["item,count\ntea,3\ncocoa,4\n"], "sales.csv"));
    return transfer;
  });
  await editor(page).dispatchEvent("drop", { dataTransfer });
  await press(page, "Try it");
  assert.equal(await outcome(page), "Done");
  assert.match(await column(lastAction(page), "V6").innerText(), /cocoa/);
  assert.equal(await programText(page), before);

  await page.locator("input[type=file]").setInputFiles({ name: "more.csv", mimeType: "text/csv", buffer: Buffer.from("count\n10\n") });
  await page.getByRole("button", { name: "Download more.csv" }).waitFor();
  await run(page, `writecsv 'out.csv' (readcsv 'more.csv');\n\nsum ("count field readcsv 'sales.csv')`);
  await assertShows(column(lastAction(page), "V6"), "7");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download out.csv")]);
  assert.equal(download.suggestedFilename(), "out.csv");
  assert.equal(await readFile(await download.path(), "utf8"), "count\r\n10\r\n");

  await press(page, "Remove sales.csv");
  await enter(page, "readcsv 'sales.csv'");
  assert.doesNotMatch(await lastAction(page).innerText(), /cocoa/);
});

browserTest("without storage the page still runs, and warns before the program is lost", async (page) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.reload();
  assert.equal(await run(page, "6 * 7"), "Done");
  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  assert.equal(dialog.type(), "beforeunload");
  await dialog.accept();
});
