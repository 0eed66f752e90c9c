import { el } from "../dom";
import type { Shell, View } from "../shell";
import { checkbox, heading } from "./parts/common";
import { question } from "./parts/question";
import { drawExplanations } from "./parts/steps";

export function explainView(shell: Shell): View {
  const values = checkbox("Evaluate it too, step by step", () => expression.ask());
  const expression: ReturnType<typeof question> = question({
    key: "expression",
    label: "An expression",
    verb: "Explain",
    doing: "Reading…",
    suggestions: [
      { label: "Strands and currying", text: "7 2 4 * count 3" },
      { label: "No precedence", text: "2 + 3 * 4" },
      { label: "An atlas", text: "/ [sum, tally] 2 4 9" },
      { label: "A transformer", text: "EACH sum rows (2 3 reshape count 6)" },
      { label: "A fork", text: "TRAIN [sum, /, tally] 1 2 3" },
      { label: "Unknown names", text: "A f g B" },
    ],
    controls: [values.element],
    answer: (text, signal) => drawExplanations(shell.interpreter, text, values.input.checked, signal),
  });
  const lead = heading(
    "Explain",
    "Nial has no precedence. It gathers strands, and then pairs things off from the left. Type an expression to see it read, one rule at a time. ",
    el("a", { href: "#manual/laws/explaining-an-expression" }, "More on explain"),
  );
  return { element: el("div", { class: "sheet" }, lead, expression.element) };
}
