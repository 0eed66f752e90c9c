// Tests the workers through the Interpreter, without the views.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import type { Interpreter, Mode, RunEvent } from "../src/runtime/protocol";
import { browserTest } from "./harness";

declare const runtime: { startInterpreter(mode: Mode): Interpreter };
declare const nial: Interpreter;

function runtimeTest(name: string, mode: Mode, body: (page: Page) => Promise<void>) {
  const entryPoints = [fileURLToPath(new URL("../src/runtime/interpreter.ts", import.meta.url))];
  browserTest(
    name,
    async (page) => {
      const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: "runtime" });
      await page.addScriptTag({ content: outputFiles[0]?.text });
      await page.evaluate((mode) => void Object.assign(globalThis, { nial: runtime.startInterpreter(mode) }), mode);
      await body(page);
    },
    { fragment: "examples.json", bypassCSP: true }, // Any page of the site will do, and this one starts no workers.
  );
}

/** Enters a text, stops it after a time if that is given, and returns a line for each thing that happened. */
async function enter(page: Page, text: string, stopAfter?: number): Promise<string[]> {
  const events = await page.evaluate(
    async ({ text, stopAfter }) => {
      const events: RunEvent[] = [];
      await nial.enter(text, (event) => {
        if (event.type === "action" && stopAfter) setTimeout(() => nial.stop(), stopAfter);
        events.push(event);
      });
      return events;
    },
    { text, stopAfter },
  );
  return events.flatMap((event) => {
    if (event.type === "action") return [];
    if (event.type === "notice") return event.text;
    if (event.type === "comparison") return event.comparison.differs ? `differs ${event.comparison.notes}` : [];
    const { output } = event;
    return output.kind === "value" ? output.value.picture : output.kind === "error" ? output.message : output.text.trim();
  });
}

runtimeTest("limits give their usual errors, and the workspace survives them and Stop", "V6", async (page) => {
  await enter(page, "Kept := 7;");
  const deep = "f IS OP N { IF N = 0 THEN 0 ELSE 1 + first EACH f [N - 1] ENDIF }; f 20000";
  assert.deepEqual(await enter(page, deep), ["20000"]);
  assert.match((await enter(page, "g IS OP N { EACH g [N] }; g 1")).join(), /^recursion too deep: the limit is 50000 calls/);
  assert.match((await enter(page, "h IS OP N { 1 + h N }; h 1")).join(), /^recursion too deep: the limit is 2000000 calls/);
  assert.match((await enter(page, "5000 FOLD solitary 1")).join(), /^value nested too deep/);
  assert.match((await enter(page, "tell 1000000000")).join(), /^out of memory/);
  assert.match((await enter(page, "999 FOLD solitary 1")).join(), /Shortened/);
  for (const text of ["WHILE l DO 1 ENDWHILE", "sleep 1000", "WHILE l DO SORT <= random 300000 ENDWHILE"]) {
    assert.deepEqual(await enter(page, text, 100), ["interrupted"], text);
  }
  assert.deepEqual(await enter(page, "Kept"), ["7"]);
});

runtimeTest("programs read and write files, which both models and the page share", "V6", async (page) => {
  await page.evaluate(() => nial.setFile("in.csv", new TextEncoder().encode("a;b\n1;é\n2;y\n")));
  const program = `R := readcsv 'in.csv'; writecsv 'out.csv' R; mkdir 'd'; putfile 'd/x' ['1']; appendfile 'd/x' ['2']; rename 'd/x' 'd/y';
    F := open "direct "d; writearray F 0 (2 3); close F; sum ('a' field R)`;
  assert.deepEqual(await enter(page, program), ["3"]);
  assert.deepEqual(await enter(page, 'save "kept'), []);
  const files = await page.evaluate(() => Object.fromEntries([...nial.files].map(([path, data]) => [path, new TextDecoder().decode(data)])));
  assert.deepEqual(Object.keys(files).sort(), ["d/y", "direct.ndx", "direct.rec", "in.csv", "kept.nws", "out.csv"]);
  assert.equal(files["out.csv"]?.replaceAll("\r", ""), "a,b\n1,é\n2,y\n");
  assert.equal(files["d/y"], "1\n2\n");

  await page.evaluate(() => nial.setMode("V4"));
  assert.deepEqual(await enter(page, "link getfile 'd/y'\n\ngetfile 'nope'\n\nhost 'ls'"), [
    "12",
    "?cannot read nope: No such file or directory",
    "?cannot run ls: a browser runs no commands",
  ]);
});

runtimeTest("both models run side by side, and stop together", "both", async (page) => {
  const [v6, v4, finding] = await enter(page, "isfault first Null");
  assert.deepEqual([v6, v4], ["l", "o"]);
  assert.match(finding ?? "", /^differs The runs first part at/);
  assert.deepEqual(await enter(page, "WHILE l DO 1 ENDWHILE", 100), ["interrupted"]);
  assert.deepEqual(await enter(page, "WHILE not isfault first Null DO 1 ENDWHILE", 300), ["interrupted"]);
  assert.deepEqual(await enter(page, "write 1 2;"), ["1 2", "1 2"]);
});
