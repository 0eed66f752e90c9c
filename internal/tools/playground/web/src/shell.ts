import type { Interpreter, Mode, RunEvent, Value } from "./runtime/protocol";

/** What the page offers to each of its views. */
export interface Shell {
  interpreter: Interpreter;
  /** Puts a program in the editor, in such a way that the earlier text can be restored, and shows Play. */
  open(program: string, options?: { mode?: Mode; run?: boolean }): void;
  /** Draws a value as boxes or as its text picture, following the user's choice even when that changes later. */
  drawValue(value: Value): HTMLElement;
  /** Gives a listener that draws the events of one run at the end of an element. */
  renderRun(into: HTMLElement): (event: RunEvent) => void;
}

export interface View {
  element: HTMLElement;
  /** It is called whenever the fragment names the view. In #manual/models/trimming the place is "models/trimming". */
  show?(place: string): void;
}
