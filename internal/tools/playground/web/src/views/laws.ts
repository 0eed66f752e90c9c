import { el } from "../dom";
import type { Shell, View } from "../shell";
import { catalogue } from "./parts/catalogue";
import { heading } from "./parts/common";
import { drawJudgement } from "./parts/judgement";
import { question } from "./parts/question";

export function lawsView(shell: Shell): View {
  const equation = question({
    key: "equation",
    label: "An equation",
    verb: "Check",
    doing: "Searching for a counterexample…",
    suggestions: [
      { label: "V6 loses Law 2", text: "mix rows A = A" },
      { label: "V4 loses Law 3", text: "link EACH link A = link link A" },
      { label: "A true guess", text: "reverse reverse A = A" },
      { label: "A false guess", text: "reverse (A link B) = reverse A link reverse B" },
      { label: "A condition", text: "not empty A => first EACH f A = f first A" },
      { label: "A derivation", text: "tally mix rows list A\n= tally list A\n= tally A" },
    ],
    answer: async (text, signal) => (await shell.interpreter.checkLaws(text, signal)).map((judgement) => drawJudgement(shell, judgement)),
  });
  const laws = catalogue(shell);
  const lead = heading(
    "Laws",
    "Type an equation, and both models search for a counterexample. A new name with a capital, like ",
    el("code", {}, "A"),
    ", stands for any array, and one without, like ",
    el("code", {}, "f"),
    ", for any operation. A pass is evidence, not a proof. Read ",
    el("a", { href: "#manual/laws/your-own-equations" }, "more on equations"),
    ", or browse ",
    el("a", { href: "#laws/catalogue" }, "the catalogue"),
    ".",
  );
  return {
    element: el("div", { class: "sheet" }, lead, equation.element, laws),
    show(place) {
      if (place === "catalogue") laws.scrollIntoView();
    },
  };
}
