import { el, messageOf } from "../../dom";
import type { Interpreter, Model } from "../../runtime/protocol";
import { modelName, models } from "./common";

/** Explains a text in each model. Where both say the same, it is shown once. */
export async function drawExplanations(interpreter: Interpreter, text: string, values: boolean, signal: AbortSignal): Promise<HTMLElement[]> {
  const explain = (model: Model) =>
    interpreter.explain(text, model, values, signal).then(
      (report) => ({ report, failed: false }),
      (error) => ({ report: messageOf(error), failed: true }),
    );
  const [V6, V4] = await Promise.all([explain("V6"), explain("V4")]);
  signal.throwIfAborted();
  const card = ({ report, failed }: typeof V6, ...title: (Node | string)[]) =>
    el("article", { class: "explanation card" }, el("header", {}, ...title), failed ? el("pre", { class: "task-error", role: "alert" }, report) : drawSteps(report));
  if (V6.report === V4.report) return [card(V6, modelName("V6"), " and ", modelName("V4"), " agree")];
  return models.map((model) => card({ V6, V4 }[model], modelName(model)));
}

/** The report starts with a line for each step, which has its rule after a gap of three blanks or more. */
function drawSteps(report: string): HTMLElement {
  const lines = report.trimEnd().split("\n");
  const end = lines.findIndex((line) => !/^[= ] /.test(line));
  const steps = end < 0 ? lines : lines.slice(0, end);
  const column = ruleColumn(steps.slice(1));
  const drawStep = (line: string, index: number) => {
    const characters = [...line];
    const split = index === 0 ? Infinity : column;
    const [text, rule] = [characters.slice(2, split).join("").trimEnd(), characters.slice(split).join("")];
    return el("li", {}, el("span", { class: "muted" }, line.startsWith("=") ? "=" : ""), el("code", {}, text), el("span", { class: "muted" }, rule));
  };
  const remarks = lines.slice(steps.length).map((line) => (line.startsWith("  ") ? el("code", {}, line.trim()) : el("p", { class: "muted" }, line)));
  return el("div", {}, el("ol", { class: "steps" }, ...steps.map(drawStep)), el("div", { class: "remarks" }, ...remarks));
}

/** Finds where the rules start: the first column that follows a gap in every line. A gap in one line alone may be within a string. */
function ruleColumn(lines: string[]): number {
  const rows = lines.map((line) => [...line]);
  const startsRule = (at: number) => rows.every((row) => /^ {3}\S$/.test(row.slice(at - 3, at + 1).join("")));
  return rows[0]?.map((_, at) => at).find((at) => at >= 3 && startsRule(at)) ?? Infinity;
}
