// Completion, and the help for the name under the pointer or the cursor.

import { acceptCompletion, autocompletion, type CompletionSource, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type Command, EditorView, hoverTooltip, keymap } from "@codemirror/view";
import { el } from "../dom";
import type { Completions, Description, Hover } from "../runtime/protocol";

export type Ask<Answer> = (text: string, at: number) => Promise<Answer>;

/** Nothing in the list is selected at first, so that Enter still ends a line whose last word begins a longer name. */
export function completion(complete: Ask<Completions>): Extension {
  const source: CompletionSource = async (context) => {
    if (!context.explicit && !context.matchBefore(/[a-z_]\w+/i)) return null;
    const found = await complete(context.state.doc.toString(), context.pos).catch(() => null);
    if (!found) return null;
    const options = found.words.map((word) => ({
      label: word.text,
      detail: word.class,
      type: word.class,
      info: word.help ? () => drawHelp(word) : undefined,
      boost: -Math.min(word.text.length, 99), // The short names are the common ones.
    }));
    return { from: found.from, to: context.pos, options };
  };
  const acceptFirst: Command = (view) => (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);
  return [
    autocompletion({ override: [source], selectOnOpen: false, icons: false, interactionDelay: 0, optionClass: ({ type }) => `role-${type}` }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}

export function helpOnHover(hover: Ask<Hover | null>): Extension {
  return hoverTooltip(async (view, at, side) => {
    const found = await hover(view.state.doc.toString(), side < 0 ? Math.max(0, at - 1) : at).catch(() => null);
    if (!found || (!found.description && !found.reading)) return null;
    return { pos: found.from, end: found.to, create: () => ({ dom: drawHelp(found.description, found.reading) }) };
  }, { hideOnChange: true });
}

/** Reports the description of the name at the cursor, which serves a keyboard or a finger as hovering serves a mouse. */
export function helpAtCursor(hover: Ask<Hover | null>, report: (description: Description | null) => void): Extension {
  let timer: number | undefined;
  async function ask(view: EditorView) {
    const { doc, selection } = view.state;
    const word = view.state.wordAt(selection.main.head);
    const found = await hover(doc.toString(), word?.from ?? selection.main.head).catch(() => null);
    if (view.state.selection.eq(selection)) report(found?.description ?? null);
  }
  return EditorView.updateListener.of((update) => {
    if (!update.selectionSet && !update.docChanged) return;
    clearTimeout(timer);
    timer = window.setTimeout(() => void ask(update.view), 200);
  });
}

function drawHelp(description: Description | null, reading = ""): HTMLElement {
  return el(
    "div",
    { class: "help" },
    description && el("p", {}, el("code", { class: "usage" }, description.usage), " ", el("span", { class: "muted" }, description.kind)),
    description?.help && el("p", {}, description.help),
    description?.example && el("pre", {}, `     ${description.example}\n${description.result}`),
    reading && el("p", {}, el("span", { class: "muted" }, "Read as "), el("code", {}, reading)),
  );
}
