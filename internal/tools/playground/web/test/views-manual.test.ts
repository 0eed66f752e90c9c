import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import type { Page } from "playwright-core";
import type { ManualPage } from "../src/views/manual";
import { samplesOf } from "../src/views/parts/samples";
import { browserTest, siteFolder } from "./harness";

test("a transcript is split into actions", () => {
  assert.deepEqual(samplesOf("nial-v4", "     f IS OP A {\n       A }\n     f 1\n1\n"), [{ kind: "actions", mode: "V4", actions: ["f IS OP A {\n  A }", "f 1"] }]);
  assert.deepEqual(samplesOf("nial", "     host 'ls'\n"), []);
  assert.deepEqual(samplesOf("text", "     1\n"), []);
});

test("the commands of a console block become samples, unless they need what a page lacks", () => {
  const session = [
    "$ cat a.txt\none",
    "$ cat a.ndf\n#!/usr/bin/env nial\n\ngetfile last Sys_argv",
    "$ nial a.ndf a.txt",
    `$ nial compare -e '1 + 2' -e "'a' \\"b"`,
    "$ nial laws 'A = A' | tail -1",
    "$ nial explain --values 'sum 1'",
    "$ nial laws --json 'A = A'",
    "$ nial -memory 1M -e 1",
    "$ echo $?",
  ];
  assert.deepEqual(samplesOf("console", `${session.join("\n")}\n`), [
    { kind: "script", mode: "V6", program: "getfile last ['a.ndf', 'a.txt']\n", files: { "a.txt": "one\n" } },
    { kind: "actions", mode: "both", actions: ["1 + 2", `'a' "b`] },
    { kind: "laws", text: "A = A" },
    { kind: "explain", text: "sum 1", values: true },
  ]);
});

/** Clicks each example of the page in turn, and gives what the page shows for it beside what its run showed. */
function runExamples(page: Page) {
  return page.evaluate(async () => {
    const textOf = (root: Element, selector: string) => [...root.querySelectorAll(selector)].map((part) => part.textContent).join("\n");
    const results = [];
    // Laying out the long reference after each click would take most of the time.
    document.body.hidden = true;
    for (const start of document.querySelectorAll<HTMLElement>(".sample-run, .inline-run")) {
      start.click();
      const block = start.closest<HTMLElement>(".sample");
      const panel = (block ?? start.closest("tr")?.nextElementSibling)?.querySelector(".sample-panel");
      const status = panel?.querySelector(":scope > .controls > .task-status");
      if (!panel || !status) throw new Error(`${start.textContent} has no panel`);
      await new Promise((resolve) => new MutationObserver(resolve).observe(status, { childList: true }));
      results.push({
        isTranscript: block?.dataset.mark?.startsWith("nial") ?? false,
        source: block ? textOf(block, ":scope > pre") : start.textContent,
        expected: block ? textOf(block, ":scope > pre .printed") : "",
        shown: textOf(panel, ".column pre"),
        errors: textOf(panel, ".error-report, .task-error:not([hidden]), .notice"),
      });
      panel.querySelector<HTMLElement>(":scope > .controls > :last-child")?.click();
    }
    document.body.hidden = false;
    return results;
  });
}

/** Like the examples that are no transcripts, these need only run without an error that the page does not show. */
const shownOtherwise = [
  /<table> \d/, // A hash table is drawn without its heading.
  /run it with nial4/, // A page names its own switch.
  /no such file/, // Go spells the system's errors with a capital in a browser.
];

browserTest(
  "every example of the manual runs, and each transcript shows what the page says",
  async (page, address) => {
    const pages = JSON.parse(await readFile(`${siteFolder}manual.json`, "utf8")) as ManualPage[];
    const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();
    const wrong: string[] = [];
    let count = 0;
    for (const { name } of pages) {
      await page.goto(`${address}#manual/${name}`);
      await page.locator(`h1[id^='manual/${name}/']`).waitFor();
      for (const { isTranscript, source, expected, shown, errors } of await runExamples(page)) {
        count++;
        const isExact = isTranscript && !shownOtherwise.some((pattern) => pattern.test(source));
        const isRight = isExact ? squeezed(shown) === squeezed(expected) : squeezed(expected).includes(squeezed(errors.replace(/^prompt:/, "").replace("switch to V4", "run it with nial4")));
        if (!isRight) wrong.push(`In ${name}:\n${source}\nshows:\n${shown || errors}\n`);
      }
    }
    assert.ok(wrong.length === 0, wrong.join("\n"));
    assert.ok(count > 300, `only ${count} examples have a button`);
  },
  { fragment: "#manual" },
);

browserTest(
  "links lead to their headings, and an example leaves the user's files alone",
  async (page, address) => {
    await page.getByRole("navigation", { name: "Pages of the manual" }).getByRole("link", { name: "Overview" }).press("Enter");
    await page.getByRole("link", { name: "the same digits" }).press("Enter");
    await page.locator("h2:focus", { hasText: "Processors" }).waitFor();

    await page.goBack();
    await page.goBack();
    await page.getByRole("heading", { name: "Tutorial" }).waitFor();

    await page.goto(`${address}#manual/no-such-page`);
    await page.getByRole("heading", { name: "No such page" }).waitFor();

    await page.goto(`${address}#manual/reference`);
    await page.getByLabel("Find a name").fill("PUTFILE");
    assert.deepEqual(await page.locator(".prose h2:visible").allTextContents(), ["Files and processes"]);
    await page.locator(".inline-run:visible").press("Enter");
    await page.locator(".result-row .value").waitFor();
    await page.getByRole("button", { name: "Open in the editor" }).waitFor();
    assert.equal(await page.locator(".files li").count(), 0);

    await page.getByRole("link", { name: "Reshaping" }).first().click();
    await page.locator("h2:focus", { hasText: "Reshaping" }).waitFor();
  },
  { fragment: "#manual" },
);
