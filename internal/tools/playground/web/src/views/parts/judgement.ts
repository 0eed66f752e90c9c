import { button, el } from "../../dom";
import type { Binding, Judgement, Model, Verdict } from "../../runtime/protocol";
import type { Shell } from "../../shell";
import { columns, modelName, models } from "./common";

export function badge({ status }: Verdict): HTMLElement {
  return el("span", { class: "verdict-badge", "data-status": status }, status);
}

/** A law with the verdicts of both models. */
export function drawJudgement(shell: Shell, judgement: Judgement): HTMLElement {
  const { name, text } = judgement.law;
  const title = el("header", {}, name !== "" && name !== text && el("strong", {}, name), el("code", {}, text));
  return el("article", { class: "judgement card" }, title, drawVerdicts(shell, judgement));
}

export function drawVerdicts(shell: Shell, judgement: Judgement): HTMLElement {
  // A report is too wide for half of the card.
  const isStacked = models.some((model) => showsReport(judgement[model]));
  return el("div", { class: isStacked ? "by-model stacked" : "by-model" }, ...models.map((model) => drawVerdict(shell, model, judgement[model])));
}

/** The report is folded away when the drawings say what it says. */
function showsReport({ details, bindings, sides }: Verdict): boolean {
  return details.trim() !== "" && bindings.length + sides.length === 0;
}

function drawVerdict(shell: Shell, model: Model, verdict: Verdict): HTMLElement {
  const { status, summary, bindings, sides, program, details, warnings = [] } = verdict;
  const remark = (summary.startsWith(status) ? summary.slice(status.length) : summary).replace(/^:? *\((.*)\)$|^: */, "$1");
  const figures = (caption: string, list: Binding[]) =>
    list.length > 0 && el("div", {}, el("p", { class: "caption" }, caption), el("div", { class: "figures" }, ...list.map((one) => drawBinding(shell, one))));
  return el(
    "section",
    { class: "verdict", "aria-label": `The verdict of ${model}` },
    el("p", { class: "verdict-line" }, modelName(model), badge(verdict), bindings.length === 0 && el("span", { class: "muted" }, remark)),
    ...(showsReport(verdict) ? [] : warnings.map((warning) => el("p", { class: "verdict-warning" }, warning))),
    figures(status === "fails" ? "The counterexample" : "The case", bindings),
    figures(sides.length === 1 ? "What it gives" : status === "fails" ? "The sides differ" : "The sides", sides),
    program !== "" && button("Open in the editor", () => shell.open(program, { mode: model, run: true })),
    details.trim() !== "" && el("details", { open: showsReport(verdict) }, el("summary", {}, "The full report"), columns(details)),
  );
}

function drawBinding(shell: Shell, { name, text, value }: Binding): HTMLElement {
  const spelling = value?.box.kind !== "array" && value?.picture.trim() === text ? null : el("code", { class: value ? "muted" : "" }, text);
  return el("figure", {}, el("figcaption", {}, el("code", {}, name)), value && shell.drawValue(value), spelling);
}
