import { el } from "../../dom";
import type { Interpreter } from "../../runtime/protocol";

export interface SourceLine {
  element: HTMLElement;
  startsAction: boolean;
}

/** Colours the lines of one program by role. They are read together, since a name has the role that an earlier line gave it. */
export async function colour(interpreter: Interpreter, lines: SourceLine[]): Promise<void> {
  let text = "";
  const placed = lines.map(({ element, startsAction }) => {
    if (startsAction) text += "\n";
    const start = text.length;
    text += element.textContent;
    return { element, start, end: text.length };
  });
  // If the interpreter cannot answer, the text stays plain, and Run says why.
  const { highlights } = await interpreter.analyse({ text, atPrompt: false }).catch(() => ({ highlights: [] }));
  for (const { element, start, end } of placed) {
    let at = start;
    element.replaceChildren();
    for (const word of highlights) {
      const [from, to] = [Math.max(word.from, at), Math.min(word.to, end)];
      if (from >= to) continue;
      element.append(text.slice(at, from), el("span", { class: `role-${word.class}` }, text.slice(from, to)));
      at = to;
    }
    element.append(text.slice(at, end));
  }
}
