import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import type { Example } from "../src/views/gallery";
import { browserTest, phone, siteFolder } from "./harness";
import { outcome, programText } from "./playing";

async function ask(page: Page, label: string, text: string): Promise<void> {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
  await answered(page);
}

const answered = (page: Page) => page.locator(".sheet:visible .answers:not([aria-busy])").waitFor({ state: "attached" });
const verdicts = (page: Page) => page.locator(".answers .verdict-badge").allTextContents();

browserTest(
  "an equation gets both verdicts, and its counterexample goes to the editor",
  async (page) => {
    await answered(page);
    assert.deepEqual(await verdicts(page), ["fails", "holds"]);

    await ask(page, "An equation", "link EACH link A = link link A");
    assert.deepEqual(await verdicts(page), ["holds", "fails"]);
    assert.deepEqual(await page.locator(".answers figure:has(.value) figcaption").allTextContents(), ["A", "link EACH link A", "link link A"]);
    await page.getByRole("button", { name: "Open in the editor" }).click();
    assert.match(await programText(page), /A := 0 reshape \[\[Null,1\]\]/);

    await page.goBack();
    await ask(page, "An equation", "L = first A");
    assert.match(await page.locator(".answers").innerText(), /truth value/);

    await ask(page, "An equation", "first (A = A");
    assert.notEqual(await page.locator(".question").getByRole("alert").innerText(), "");
    assert.deepEqual(await verdicts(page), []);

    await ask(page, "An equation", "'<img src=x>' = 0");
    assert.match(await page.locator(".judgement > header").innerText(), /<img src=x>/);
    assert.equal(await page.locator(".answers img").count(), 0);

    await page.reload();
    assert.equal(await page.getByLabel("An equation").inputValue(), "'<img src=x>' = 0");
  },
  { fragment: "#laws" },
);

browserTest(
  "the catalogue is searched, run, filtered and stopped",
  async (page) => {
    const catalogue = page.locator(".catalogue");
    const names = () => catalogue.locator(".law:visible > summary > :first-child").allTextContents();
    await catalogue.getByLabel("Topic").selectOption("The three laws");
    assert.deepEqual(await names(), ["Law 1", "Law 2", "Law 3"]);
    await catalogue.getByLabel("Search").fill("ROWS mix");
    assert.deepEqual(await names(), ["Law 2"]);
    await catalogue.locator(".law:visible > summary").press("Enter");
    await catalogue.getByText("0 1 reshape Null").first().waitFor();

    await catalogue.getByLabel("Search").fill("");
    await catalogue.getByLabel("Only where the models differ").check();
    await catalogue.getByText("3 of 3 laws checked. The models differ on 2.").waitFor();
    assert.deepEqual(await names(), ["Law 2", "Law 3"]);

    await catalogue.getByLabel("Topic").selectOption("All topics");
    await catalogue.getByRole("button", { name: "Check all" }).click();
    await catalogue.locator("progress:not([value='0'])").waitFor();
    await catalogue.getByRole("button", { name: "Stop" }).click();
    await catalogue.getByText("Stopped.").waitFor();
    assert.ok(await catalogue.getByRole("button", { name: "Check all" }).isEnabled());
  },
  { fragment: "#laws/catalogue" },
);

browserTest(
  "an expression is explained, once where the models agree",
  async (page) => {
    const steps = () => page.locator(".steps li").evaluateAll((rows) => rows.map((row) => [...row.children].slice(1).map((cell) => cell.textContent)));
    await ask(page, "An expression", "tally first 'a   b'");
    assert.deepEqual(await steps(), [
      ["tally first 'a   b'", ""],
      ["(tally first) 'a   b'", "forming composition"],
      ["tally (first 'a   b')", "composition application"],
    ]);

    await page.getByLabel("Evaluate it too").check();
    await ask(page, "An expression", "1 2 3 + 10 20");
    assert.deepEqual(await page.locator(".steps li:last-child code").allTextContents(), ["??conform", "11 22"]);

    await ask(page, "An expression", "sum (1");
    assert.notEqual(await page.locator(".answers").getByRole("alert").innerText(), "");

    await page.getByLabel("An expression").fill("WHILE l DO 1 ENDWHILE");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Stop" }).click();
    await page.getByText("Stopped.").waitFor();
    await page.getByRole("button", { name: "No precedence" }).click();
    await answered(page);
    assert.equal((await steps()).at(-1)?.[0], "20");
  },
  { fragment: "#explain" },
);

browserTest("every example of the gallery runs, and prints what the command prints", async (page, address) => {
  const examples = JSON.parse(await readFile(`${siteFolder}examples.json`, "utf8")) as Example[];
  assert.ok(examples.length > 0);
  await outcome(page);
  for (const { name, title, output } of examples) {
    await page.goto(`${address}#gallery`);
    await page.getByRole("button", { name: title, exact: true }).click();
    const log = page.getByRole("region", { name: "Output" });
    assert.equal(await outcome(page), "Done", name);
    const printed = (await log.locator(".column pre").allTextContents()).join("\n").replace(/\s+/g, " ");
    // The command draws a plot in text, at the end.
    const expected = (await log.locator(".plot").count()) > 0 ? output.slice(0, output.indexOf("\n\n")) : output;
    assert.equal(printed.trim(), expected.replace(/\s+/g, " ").trim(), name);
  }
});

browserTest(
  "no view is wider than a phone",
  async (page, address) => {
    const views = { laws: ".judgement", explain: ".steps", gallery: ".thumbnail", "manual/reference": ".names", "manual/laws": ".sample" };
    for (const [route, part] of Object.entries(views)) {
      await page.goto(`${address}#${route}`);
      await page.locator(part).first().waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport?.width, route);
    }
  },
  { ...phone, fragment: "#gallery" },
);
