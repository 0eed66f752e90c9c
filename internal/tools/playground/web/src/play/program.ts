// The editor of the program, and the keeping of its text.

import { isolateHistory } from "@codemirror/commands";
import { Annotation } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { el } from "../dom";
import { nialEditor, replacement } from "../editor/editor";
import { helpAtCursor } from "../editor/help";
import type { Interpreter } from "../runtime/protocol";
import { hasUnsavedWork, recall, recallInTab, remember, rememberInTab } from "./storage";

const mostEarlier = 30;
const hint = "A blank line ends an action. Point at a name for help.";

/** Marks the arrival of a text that can be had again from where it came. */
const borrowed = Annotation.define<boolean>();

export class Program {
  readonly view: EditorView;
  readonly helpLine = el("p", { class: "help-line" }, hint);
  /** The menu of the user's programs that were replaced. */
  readonly earlier = el("select", { class: "earlier", "aria-label": "Restore an earlier program" });
  private saved: string;
  private isEdited: boolean;

  constructor(interpreter: Interpreter, firstText: string) {
    const own = recallInTab();
    this.saved = own?.program ?? recall("program") ?? firstText;
    this.isEdited = own?.edited ?? recall("edited") ?? false;
    rememberInTab(this.saved, this.isEdited);
    this.view = nialEditor(interpreter, {
      text: this.saved,
      label: "Program",
      atPrompt: false,
      extension: [
        lineNumbers(),
        placeholder("Write a program, such as: sum count 100"),
        helpAtCursor(
          (text, at) => interpreter.hover({ text, atPrompt: false }, at),
          (found) => this.helpLine.replaceChildren(...(found ? [el("code", {}, found.usage), " ", found.help || found.kind] : [hint])),
        ),
        EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          this.isEdited = !update.transactions.some((transaction) => transaction.annotation(borrowed));
          this.save();
        }),
      ],
    });
    this.listEarlier(recall("earlier") ?? []);
    this.earlier.addEventListener("change", () => this.restore(this.earlier.value));
    addEventListener("beforeunload", (event) => {
      if (hasUnsavedWork()) event.preventDefault();
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Puts an example or a link in the editor. If that displaces work of the user's, it keeps the work and returns it. */
  open(text: string): string | undefined {
    if (text === this.text) return undefined;
    const displaced = this.isEdited && this.text.trim() !== "" ? this.text : undefined;
    this.replace(text, true);
    return displaced;
  }

  restore(text: string): void {
    this.replace(text, false);
    this.listEarlier(recall("earlier") ?? []);
    this.view.focus();
  }

  private replace(text: string, isBorrowed: boolean): void {
    if (this.isEdited) this.keep(this.text);
    this.view.dispatch({
      changes: replacement(this.view, text),
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: [isolateHistory.of("full"), borrowed.of(isBorrowed)],
    });
  }

  private save(): void {
    // Another tab may have stored its own program since this one last did.
    const stored = recall("program");
    if (stored !== undefined && stored !== this.saved && recall("edited")) this.keep(stored);
    this.saved = this.text;
    remember("program", this.saved);
    remember("edited", this.isEdited);
    rememberInTab(this.saved, this.isEdited);
  }

  private keep(text: string): void {
    if (text.trim() === "") return;
    const texts = [text, ...(recall("earlier") ?? []).filter((other) => other !== text)].slice(0, mostEarlier);
    remember("earlier", texts);
    this.listEarlier(texts);
  }

  private listEarlier(texts: string[]): void {
    this.earlier.hidden = texts.length === 0;
    this.earlier.replaceChildren(
      el("option", { value: "", disabled: true, selected: true }, "Earlier"),
      ...texts.map((text) => el("option", { value: text }, text.trim().slice(0, 200).replace(/\s+/g, " ").slice(0, 60))),
    );
  }
}
