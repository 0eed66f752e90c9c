import { insertNewline } from "@codemirror/commands";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { button, el } from "../dom";
import { nialEditor, replacement } from "../editor/editor";
import type { Interpreter } from "../runtime/protocol";
import { recall, remember } from "./storage";

const mostHistory = 200;

/** The line at which one talks to the workspace. The arrow keys go through what was entered before. */
export class Prompt {
  readonly view: EditorView;
  readonly element: HTMLElement;
  private history = recall("history") ?? [];
  private position = this.history.length;
  /** What was being typed before the arrow keys left it. */
  private draft = "";

  /** onEnter says whether it took the text. If not, the text stays. */
  constructor(interpreter: Interpreter, private readonly onEnter: (text: string) => boolean) {
    this.view = nialEditor(interpreter, {
      text: recall("prompt") ?? "",
      label: "Prompt",
      atPrompt: true,
      extension: [
        placeholder("Try an expression here"),
        keymap.of([
          { key: "Enter", run: () => this.submit(), shift: insertNewline },
          { key: "ArrowUp", run: () => this.browse(-1) },
          { key: "ArrowDown", run: () => this.browse(1) },
        ]),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) remember("prompt", update.state.doc.toString());
        }),
      ],
    });
    const enter = button("Enter", () => this.submit(), { class: "quiet" });
    this.element = el("div", { class: "prompt" }, el("span", { class: "prompt-mark", "aria-hidden": "true" }, "›"), this.view.dom, enter);
  }

  private submit(): boolean {
    const text = this.view.state.doc.toString();
    if (text.trim() === "" || !this.onEnter(text)) return true;
    if (this.history.at(-1) !== text) this.history = [...this.history, text].slice(-mostHistory);
    remember("history", this.history);
    this.position = this.history.length;
    this.show("");
    return true;
  }

  /** Within a text of several lines, the key is left to move the cursor. */
  private browse(step: -1 | 1): boolean {
    const { doc, selection } = this.view.state;
    if (doc.lineAt(selection.main.head).number !== (step < 0 ? 1 : doc.lines)) return false;
    const position = this.position + step;
    if (position < 0 || position > this.history.length) return false;
    if (this.position === this.history.length) this.draft = doc.toString();
    this.position = position;
    this.show(this.history[position] ?? this.draft);
    return true;
  }

  private show(text: string): void {
    const changes = replacement(this.view, text);
    this.view.dispatch({ changes, selection: { anchor: changes.insert.length } });
  }
}
