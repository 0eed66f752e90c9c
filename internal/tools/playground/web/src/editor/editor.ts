import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, tooltips } from "@codemirror/view";
import type { Interpreter } from "../runtime/protocol";
import { analysis } from "./analysis";
import { bracketMatching } from "./brackets";
import { completion, helpOnHover } from "./help";

export interface EditorOptions {
  text: string;
  label: string;
  atPrompt: boolean;
  /** Its keys come before the usual ones. */
  extension: Extension;
}

/** Makes an editor of Nial. Tab is left to move the focus, unless there is a completion to accept. */
export function nialEditor(interpreter: Interpreter, { text, label, atPrompt, extension }: EditorOptions): EditorView {
  return new EditorView({
    doc: text,
    extensions: [
      extension,
      history(),
      analysis((text) => interpreter.analyse({ text, atPrompt })),
      bracketMatching,
      completion((text, at) => interpreter.complete({ text, atPrompt }, at)),
      helpOnHover((text, at) => interpreter.hover({ text, atPrompt }, at)),
      tooltips({ position: "fixed" }),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
    ],
  });
}

/** The change that replaces the whole of an editor's text. */
export function replacement(view: EditorView, text: string) {
  return { from: 0, to: view.state.doc.length, insert: view.state.toText(text) };
}
