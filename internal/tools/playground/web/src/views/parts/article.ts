// Turns a page of the manual into elements, and gives its examples their colours and buttons.

import { el } from "../../dom";
import type { Interpreter } from "../../runtime/protocol";
import { colour } from "./colours";
import { nameSearch } from "./names";
import type { SampleRunner } from "./runner";
import { needsSystem, prompt, samplesOf, startsAction } from "./samples";

/** The HTML is the generator's, which lets no markup of a page's own through. */
export function drawArticle(html: string, interpreter: Interpreter, runner: SampleRunner): HTMLElement {
  const article = el("article", { class: "prose" }, ...new DOMParser().parseFromString(html, "text/html").body.childNodes);
  for (const code of article.querySelectorAll("pre > code")) enlivenBlock(code, interpreter, runner);
  for (const table of article.querySelectorAll("table")) {
    const titles = [...table.querySelectorAll("th")].map((cell) => cell.textContent).join();
    if (titles.startsWith("Name,Usage,Meaning")) table.classList.add("names");
    if (titles === "Name,Usage,Meaning,Example") for (const row of table.querySelectorAll<HTMLTableRowElement>("tbody tr")) enlivenRow(row, runner);
    wrap(table, el("div", { class: "table-frame" }));
  }
  for (const link of article.querySelectorAll("a:not([href^='#'])")) Object.assign(link, { target: "_blank", rel: "noreferrer" });
  if (article.querySelector(".names")) article.querySelector("h1")?.after(nameSearch(article));
  return article;
}

function wrap(element: Element, frame: HTMLElement): void {
  element.replaceWith(frame);
  frame.prepend(element);
}

function enlivenBlock(code: Element, interpreter: Interpreter, runner: SampleRunner): void {
  const mark = code.className.replace("language-", "");
  const text = code.textContent;
  const frame = el("div", { class: "sample card", "data-mark": mark });
  wrap(code.parentElement ?? code, frame);
  if (mark === "console") code.replaceChildren(...drawSession(text, interpreter));
  else if (mark.startsWith("nial")) code.replaceChildren(...drawTranscript(text, interpreter));

  const samples = samplesOf(mark, text);
  if (samples.length === 0) return;
  const { start, panel } = runner.controls(samples, mark === "nial-v4" ? "Run in V4" : "Run");
  start.classList.add("sample-run");
  frame.prepend(start);
  frame.append(panel);
}

function drawTranscript(text: string, interpreter: Interpreter): HTMLElement[] {
  const lines = text.split(/(?<=\n)/).map((line) => el("span", { class: line.startsWith(prompt) ? "typed" : "printed" }, line));
  const typed = lines.filter((line) => line.className === "typed");
  void colour(interpreter, typed.map((element) => ({ element, startsAction: startsAction(element.textContent) })));
  return lines;
}

function drawSession(text: string, interpreter: Interpreter): HTMLElement[] {
  return text.split(/^(?=\$ )/m).flatMap((step) => {
    const command = step.slice(0, step.indexOf("\n") + 1);
    const isScript = /^\$ cat \S+\.ndf$/m.test(command);
    const element = el("span", { class: isScript ? "typed" : "printed" }, step.slice(command.length));
    if (isScript) void colour(interpreter, [{ element, startsAction: false }]);
    return [el("span", { class: "command" }, command), element];
  });
}

/** The example in a row of the reference becomes its own button, and its result gets a row below. */
function enlivenRow(row: HTMLTableRowElement, runner: SampleRunner): void {
  const code = row.cells[3]?.querySelector("code");
  if (!code || needsSystem(code.textContent)) return;
  const mode = row.cells[0]?.textContent.includes("V4 only") ? "V4" : "V6";
  const { start, panel } = runner.controls([{ kind: "actions", mode, actions: [code.textContent] }], code.cloneNode(true));
  start.classList.add("inline-run");
  start.title = "Run this example";
  code.replaceWith(start);
  const addRow = () => row.after(el("tr", { class: "result-row" }, el("td", { colspan: 4 }, panel)));
  start.addEventListener("click", addRow, { once: true, capture: true });
}
