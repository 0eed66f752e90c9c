import { button, el, type Child } from "../../dom";
import { recall, remember } from "../../play/storage";
import { Task } from "./task";

export interface Suggestion {
  label: string;
  text: string;
}

export interface QuestionOptions {
  /** The key under which the text survives a reload. */
  key: "equation" | "expression";
  label: string;
  verb: string;
  doing: string;
  /** On a first visit, the first of them is answered at once. */
  suggestions: [Suggestion, ...Suggestion[]];
  controls?: Child[];
  answer: (text: string, signal: AbortSignal) => Promise<HTMLElement[]>;
}

/** A field for some Nial text, with suggestions to click and the answer below. */
export function question({ key, label, verb, doing, suggestions, controls = [], answer }: QuestionOptions) {
  const field = el("textarea", { "aria-label": label, placeholder: label, rows: 1, spellcheck: "false", autocapitalize: "off", autocorrect: "off" });
  const submit = button(verb, () => ask(), { class: "primary", title: "Enter. Shift-Enter starts a new line." });
  const task = new Task(submit);
  const answers = el("div", { class: "answers" });
  let latest: AbortSignal | undefined;

  function edited(): void {
    field.rows = field.value.split("\n").length;
    remember(key, field.value);
  }

  function ask(text = field.value): void {
    field.value = text;
    edited();
    if (text.trim() === "") return field.focus();
    answers.setAttribute("aria-busy", "true");
    void task.start(doing, async (signal) => {
      latest = signal;
      let shown: HTMLElement[] = [];
      try {
        shown = await answer(text, signal);
      } finally {
        // An earlier answer must not stand below a text that it does not belong to.
        if (latest === signal) {
          answers.replaceChildren(...shown);
          answers.removeAttribute("aria-busy");
        }
      }
    });
  }

  field.addEventListener("input", edited);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    ask();
  });

  // The user's own text waits, since it may be what kept the page busy before the reload.
  const text = recall(key) || suggestions[0].text;
  field.value = text;
  edited();
  if (suggestions.some((suggestion) => suggestion.text === text)) ask();

  const element = el(
    "div",
    { class: "question" },
    el("div", { class: "question-field" }, field, submit),
    el(
      "div",
      { class: "suggestions", role: "group", "aria-label": "Suggestions" },
      el("span", { class: "muted" }, "Try"),
      ...suggestions.map((suggestion) => button(suggestion.label, () => ask(suggestion.text), { title: suggestion.text })),
    ),
    el("div", { class: "controls" }, ...controls, task.status, task.stopButton),
    task.error,
    answers,
  );
  return { element, ask };
}
