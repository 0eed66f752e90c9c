// Running programs, and how their results are drawn.

import assert from "node:assert/strict";
import { browserTest, phone } from "./harness";
import { assertShows, choose, column, enter, lastAction, outcome, output, press, programText, prompt, run, start } from "./playing";

browserTest("a first visit shows the three laws, and a program on which the models differ", async (page) => {
  await page.locator(".three-laws:not([aria-busy])").waitFor();
  assert.deepEqual(await page.locator(".three-laws b").allInnerTexts(), ["holds", "holds", "fails", "holds", "holds", "fails"]);
  assert.equal(await outcome(page), "Done");
  await assertShows(output(page).getByRole("group", { name: "virtual item" }), "7 7 7");
  await assertShows(column(lastAction(page), "V6"), "0");
  await assertShows(column(lastAction(page), "V4"), "0 0 0");
  assert.equal(await output(page).locator(".differs").count(), 2);
});

browserTest("arrays are drawn as boxes, or as text", async (page) => {
  await run(page, "2 2 reshape [1, 'it''s', single 3 4, 0 3 reshape 0]");
  const table = output(page).getByRole("group", { name: "table of shape 2 2" });
  await assertShows(table, "2×2 1 'it''s' single 3 4 0×3");
  await assertShows(table.getByRole("group", { name: "single" }).getByRole("group", { name: "list of shape 2" }), "3 4");

  await enter(page, "2 1 2 reshape count 4");
  assert.deepEqual(await lastAction(page).locator(".plane").allTextContents(), ["12", "34"]);

  await enter(page, "1000 1000 reshape 5");
  assert.match(await column(lastAction(page), "V6").innerText(), /^1000×1000\s+5[\s5]+…[^]*⋮$/);

  await enter(page, "[1, 2 3]");
  await choose(page, "Text");
  assert.equal(await column(lastAction(page), "V6").innerText(), "+-+---+\n|1|2 3|\n+-+---+");
});

browserTest("differences are marked by item, by line and by variable", async (page) => {
  await run(page, "5 take 4 5 6", "Both");
  assert.deepEqual(await lastAction(page).locator(".boxes .unlike").allInnerTexts(), ["0", "0", "4", "4"]);
  assert.match(await lastAction(page).locator("summary").innerText(), /^Selection is total/);

  await enter(page, "write 1; write (9 pick 4 5);");
  assert.deepEqual(await lastAction(page).locator(".unlike:visible").allInnerTexts(), ["?address", "4"]);
  assert.equal(await lastAction(page).locator(".bars").textContent(), " \n|");

  await enter(page, "Y := 3 take 1 2;");
  await assertShows(lastAction(page).locator(".unseen"), "Y is 1 2 0 | Y is 1 2 1");

  await enter(page, "sum 4 5 6");
  await assertShows(lastAction(page).locator(".results"), "15 15");
  assert.equal(await lastAction(page).locator(".unlike").count(), 0);
});

browserTest("a change of model runs the program on show again", async (page) => {
  await run(page, "second [4]", "V4");
  await assertShows(column(lastAction(page), "V4"), "4");
  await choose(page, "V6");
  await outcome(page);
  assert.match(await column(lastAction(page), "V6").innerText(), /\?address/);
});

browserTest("the prompt shares the program's workspace, and remembers its lines", async (page) => {
  await run(page, "double IS 2 *\n\nA := 20;");
  assert.match(await output(page).innerText(), /showed nothing/);
  await enter(page, "B := A + 1;");
  await enter(page, "double B");
  await assertShows(column(lastAction(page), "V6"), "42");

  await prompt(page).fill("unfinished");
  await page.reload();
  for (const [key, text] of [["ArrowUp", "double B"], ["ArrowUp", "B := A + 1;"], ["ArrowDown", "double B"], ["ArrowDown", "unfinished"]] as const) {
    await prompt(page).press(key);
    await assertShows(prompt(page), text);
  }
});

for (const mode of ["V6", "Both"]) {
  browserTest(`Stop ends endless loops in ${mode}`, async (page) => {
    for (const loop of ["WHILE l DO 1 ENDWHILE", "WHILE l DO write 'again' ENDWHILE", "WHILE l DO plot 1 2 ENDWHILE"]) {
      await start(page, `'started'\n\n${loop}`, mode);
      await output(page).locator(".value").first().waitFor();
      await page.waitForTimeout(1000);
      await press(page, "Stop");
      assert.equal(await outcome(page), "Stopped");
      assert.ok((await output(page).innerText()).length < 50_000);
      assert.ok((await output(page).locator("*").count()) < 200);
      assert.equal(await programText(page), `'started'\n\n${loop}`);
      assert.equal(await enter(page, "6 * 7"), "Done");
      await assertShows(column(lastAction(page), "V6"), "42");
    }
  });
}

browserTest("long output keeps both of its ends, and old output gives way", async (page) => {
  await run(page, "FOR N WITH count 5000 DO write N ENDFOR;");
  await output(page).getByText(/5000\s*$/).and(page.locator(".printed")).waitFor();
  assert.match(await column(lastAction(page), "V6").innerText(), /^1\n2\n[^]*characters are left out[^]*\n4999\n5000\s*$/);

  await run(page, `${"50 50 reshape 1\n\n".repeat(30)}'last'`);
  await assertShows(column(lastAction(page), "V6"), "'last'");
  await output(page).getByText("Earlier output is left out").waitFor();
  assert.ok((await output(page).locator("*").count()) < 35_000);
});

browserTest("endless recursion through EACH gives the usual error, and the workspace survives", async (page) => {
  for (const mode of ["V6", "V4"] as const) {
    assert.equal(await run(page, "Kept := 42;\n\ndeep IS OP A { EACH deep [A] }\n\ndeep 1", mode), "Error");
    assert.match(await output(page).locator(".error-report").innerText(), /recursion too deep/);
    await enter(page, "Kept");
    await assertShows(column(lastAction(page), mode), "42");
  }
});

browserTest("markup that is printed, shown, plotted or reported stays text", async (page) => {
  const markup = "</text><b id=marked>bold</b><img src=missing.png>";
  await run(page, `write '${markup}';\n\n['${markup}', phrase '${markup}']\n\n['${markup}', 'b'] barplot 1 2\n\n'${markup}' unknown`);
  assert.equal((await output(page).locator(".printed").innerText()).trim(), markup);
  assert.deepEqual(await output(page).locator(".atom").allInnerTexts(), [`'${markup}'`, markup]);
  assert.ok((await output(page).locator(".error-report").innerText()).includes(markup));
  const width = await output(page).locator("img").evaluate(async (plot: HTMLImageElement) => plot.decode().then(() => plot.naturalWidth));
  assert.equal(width, 720);
  assert.equal(await page.locator("#marked, .log svg, .log b").count(), 0);
});

browserTest("nothing is wider than a phone", async (page) => {
  await run(page, `count 100\n\n30 30 reshape 1000\n\n5 take 4 5 6\n\nplot 1 2\n\nwrite (300 reshape 'x');\n\n${"unknown".repeat(20)}`, "Both");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
}, phone);

browserTest("an interpreter that cannot be fetched is reported", async (page) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.reload();
  assert.equal(await outcome(page), "Error");
  assert.match(await output(page).innerText(), /nial4?\.wasm/);
  await page.getByText("The laws could not be checked").waitFor();
});
