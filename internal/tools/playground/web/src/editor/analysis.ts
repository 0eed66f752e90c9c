// Colours and underlines. Both come from the interpreter's own parser, since the role of a name depends on the definitions before it.

import { type Diagnostic, forceLinting, linter } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Analysis, Span } from "../runtime/protocol";

type Analyse = (text: string) => Promise<Analysis>;
type RunError = Span & { message: string };

const setColours = StateEffect.define<DecorationSet>();
const addRunError = StateEffect.define<RunError>();
const startOver = StateEffect.define();

export const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) => transaction.effects.find((effect) => effect.is(setColours))?.value ?? marks.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The errors of the last run. An edit may have mended them, so it clears them. */
const runErrors = StateField.define<RunError[]>({
  create: () => [],
  update(errors, transaction) {
    if (transaction.docChanged || transaction.effects.some((effect) => effect.is(startOver))) return [];
    const added = transaction.effects.find((effect) => effect.is(addRunError));
    return added ? [...errors, added.value] : errors;
  },
});

export function underlineRunError(view: EditorView, error: RunError): void {
  view.dispatch({ effects: addRunError.of(error) });
  forceLinting(view);
}

/** Forgets the last run's errors and reads the text again, as is needed when the model or the workspace changes. */
export function reanalyse(view: EditorView): void {
  view.dispatch({ effects: startOver.of(null) });
}

const startsOver = (update: ViewUpdate) => update.transactions.some(({ effects }) => effects.some((effect) => effect.is(startOver)));

export function analysis(analyse: Analyse): Extension {
  // An interpreter that cannot answer says why when the program is run. Until then the text is merely plain.
  const quietly: Analyse = (text) => analyse(text).catch(() => ({ highlights: [], errors: [] }));
  return [colours, runErrors, colourer(quietly), underliner(quietly)];
}

/** Asks for colours after each change, with one question outstanding at a time. */
function colourer(analyse: Analyse): Extension {
  return ViewPlugin.define((view) => {
    let isAsking = false;
    let isStale = false;
    async function ask() {
      isStale = true;
      if (isAsking) return;
      isAsking = true;
      while (isStale) {
        isStale = false;
        const { highlights } = await analyse(view.state.doc.toString());
        if (isStale) continue;
        const marks = highlights.filter(({ from, to }) => from < to).map((word) => Decoration.mark({ class: `role-${word.class}` }).range(word.from, word.to));
        view.dispatch({ effects: setColours.of(Decoration.set(marks, true)) });
      }
      isAsking = false;
    }
    void ask();
    return {
      update(update) {
        // The view's state is the new one only once this update is over.
        if (update.docChanged || startsOver(update)) queueMicrotask(() => void ask());
      },
    };
  });
}

function underliner(analyse: Analyse): Extension {
  async function diagnose({ state }: EditorView): Promise<Diagnostic[]> {
    const { errors } = await analyse(state.doc.toString());
    const all = [...errors, ...state.field(runErrors).map((error) => ({ ...error, needsV4: false }))];
    return all
      .filter((error, index) => index === all.findIndex(({ from, message }) => from === error.from && message === error.message))
      .map(({ from, to, message, needsV4 }) => ({
        from: Math.min(from, state.doc.length),
        to: Math.min(to, state.doc.length),
        message,
        severity: needsV4 ? "warning" : "error",
      }));
  }
  return linter(diagnose, {
    delay: 600,
    needsRefresh: (update) => startsOver(update) || update.state.field(runErrors) !== update.startState.field(runErrors),
  });
}
