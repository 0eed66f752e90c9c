// Draws the events of a run, with the models side by side when both run.

import { el } from "../dom";
import type { Comparison, Model, RunEvent } from "../runtime/protocol";
import { Column } from "./column";

/** Older output gives way once a pane holds so many elements. */
const mostElements = 30_000;
const mostComparedRows = 500;
const mostSourceLines = 3;

export interface RunOptions {
  /** Without this, the second column appears when the events show that there is one. */
  both?: boolean;
  /** Shows even the actions that give nothing, as a prompt does. */
  echo?: boolean;
}

export function renderRun(into: HTMLElement, { both = false, echo = false }: RunOptions = {}): (event: RunEvent) => void {
  const run = el("div", { class: "run" }, modelHeads());
  run.classList.toggle("both", both);
  run.classList.toggle("entered", echo);
  into.append(run);
  const models = new Set<Model>();
  let action = new Action("");
  const show = () => {
    if (!action.element.parentNode) run.append(action.element);
  };
  return (event) => {
    switch (event.type) {
      case "action":
        if (action.element.parentNode || !run.querySelector(".action")) makeRoom(into);
        action = new Action(event.text);
        if (echo) show();
        break;
      case "output":
        if (models.add(event.model).size > 1) run.classList.add("both");
        action.columns[event.model].add(event.output);
        show();
        break;
      case "comparison":
        run.classList.add("both");
        action.compare(event.comparison);
        if (event.comparison.differs) show();
        break;
      case "notice":
        run.append(el("p", { class: "notice" }, event.text));
    }
  };
}

export function modelHeads(): HTMLElement {
  return el("div", { class: "sides heads", "aria-hidden": "true" }, el("span", { class: "model-V6" }, "V6"), el("span"), el("span", { class: "model-V4" }, "V4"));
}

/** Removes the oldest actions from a pane that has grown too large to stay quick. */
function makeRoom(pane: HTMLElement): void {
  const size = (element: Element) => element.querySelectorAll("*").length;
  let excess = size(pane) - mostElements;
  if (excess <= 0) return;
  for (const action of pane.querySelectorAll(".action")) {
    if (excess <= -mostElements / 4) break;
    excess -= size(action);
    action.remove();
  }
  pane.querySelector(":scope > .omission")?.remove();
  pane.prepend(el("span", { class: "omission" }, "Earlier output is left out"));
}

class Action {
  readonly columns = { V6: new Column("V6"), V4: new Column("V4") };
  readonly element: HTMLElement;
  private readonly bar = el("span", { class: "bar" });

  constructor(source: string) {
    const lines = source.trim().split("\n");
    const start = lines.length > mostSourceLines ? [...lines.slice(0, mostSourceLines), "…"] : lines;
    this.element = el(
      "div",
      { class: "action" },
      source !== "" && el("pre", { class: "source" }, start.map((line) => line.slice(0, 300)).join("\n")),
      el("div", { class: "sides results" }, this.columns.V6.element, this.bar, this.columns.V4.element),
    );
  }

  compare({ differs, rows, unseen, notes, rule }: Comparison): void {
    if (differs) {
      this.element.classList.add("differs");
      this.bar.append(el("span", { class: "visually-hidden" }, "differs from"));
      this.columns.V6.contrast(this.columns.V4);
      this.columns.V4.contrast(this.columns.V6);
      // The rows stand in for the columns when those hold nothing but text. The style sheet decides, as that depends on the switch.
      if (rows.length <= mostComparedRows && rows.some((row) => row.differs)) this.element.append(drawRows(rows, "compared-rows"));
    } else if (this.columns.V6.isWide && this.columns.V6.isSameAs(this.columns.V4)) {
      this.element.classList.add("shared");
      this.columns.V6.element.before(el("span", { class: "agreement" }, "The same in both models"));
    }
    for (const row of unseen.slice(0, mostComparedRows)) this.element.append(drawRows([row], "unseen"));
    if (rule !== "") this.element.append(el("details", { class: "notes" }, el("summary", {}, rule), el("pre", {}, notes.trimEnd())));
    else if (notes.trim() !== "") this.element.append(el("p", { class: "notes" }, notes.trim()));
  }
}

/** Draws the two texts line by line, with a bar beside each line that differs. */
function drawRows(rows: Comparison["rows"], role: string): HTMLElement {
  const side = (model: "v6" | "v4") => el("pre", {}, el("div", {}, ...rows.map((row) => el("div", { class: row.differs && "unlike" }, row[model] || " "))));
  return el("div", { class: `sides rows ${role}` }, side("v6"), el("pre", { class: "bars" }, rows.map((row) => (row.differs ? "|" : " ")).join("\n")), side("v4"));
}
