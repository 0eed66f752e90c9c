// What a first visit shows.

import { el, messageOf } from "../dom";
import type { Interpreter, Judgement, Model } from "../runtime/protocol";
import { recall, remember } from "./storage";

export const firstProgram = `# Arrays nest:

rows (2 3 reshape count 6)

# V4's empties hide an item,

rows (0 3 reshape 7)

# so this sum keeps its width.

sum rows (0 3 reshape 7)`;

/** Shows the three laws, and checks them in both models once the panel is open. */
export function threeLaws(interpreter: Interpreter): HTMLElement {
  const cards = el("div", { class: "three-laws", "aria-busy": "true" }, ...[1, 2, 3].map(() => el("div", { class: "card waiting" })));
  const panel = el(
    "details",
    { class: "welcome" },
    el("summary", {}, el("h1", {}, "No array theory keeps all three of these laws."), " ", el("span", { class: "muted" }, "Nial has two theories, V6 and V4, and each gives up one.")),
    cards,
  );
  let isStarted = false;
  panel.addEventListener("toggle", () => {
    remember("lawsOpen", panel.open);
    if (!panel.open || isStarted) return;
    isStarted = true;
    check(interpreter, cards)
      .catch((error: unknown) => cards.replaceChildren(el("p", { class: "notice" }, `The laws could not be checked. ${messageOf(error)}`)))
      .finally(() => cards.removeAttribute("aria-busy"));
  });
  panel.open = recall("lawsOpen") ?? true;
  return panel;
}

async function check(interpreter: Interpreter, cards: HTMLElement): Promise<void> {
  const laws = [...(await interpreter.catalogue()).entries()].filter(([, law]) => law.topic === "The three laws");
  const drawn = new Map(laws.map(([index, law]) => [index, drawLaw(law.text)]));
  cards.replaceChildren(...drawn.values());
  const show = (index: number, judgement: Judgement) => drawn.get(index)?.replaceWith(drawLaw(judgement.law.text, judgement));
  await interpreter.checkCatalogue([...drawn.keys()], show, new AbortController().signal);
}

function drawLaw(text: string, judgement?: Judgement): HTMLElement {
  const drawVerdict = (model: Model) => {
    const verdict = judgement?.[model];
    const summary = verdict?.summary ?? "checking…";
    const word = /^\w*/.exec(summary)?.[0] ?? "";
    return el("p", { "data-status": verdict?.status }, el("span", { class: `model-${model}` }, model), " ", el("b", {}, word), el("span", { class: "evidence" }, summary.slice(word.length)));
  };
  return el("div", { class: "card" }, el("code", {}, text), drawVerdict("V6"), drawVerdict("V4"));
}
