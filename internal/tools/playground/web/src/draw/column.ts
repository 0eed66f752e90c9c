import { el } from "../dom";
import type { Model, Output, Value } from "../runtime/protocol";
import { drawValue } from "./box";
import { Printed } from "./printed";

/** Beyond so many pieces, plots are only counted and all text goes into one piece, so that an endless loop cannot fill the page. */
const mostPieces = 40;
/** About how many characters fit in half a pane. */
const columnWidth = 40;

/** What one action gives in one model. */
export class Column {
  readonly element: HTMLElement;
  /** Whether it holds something that would be cramped in half a pane. */
  isWide = false;
  private printed?: Printed;
  private result?: { value: Value; element: HTMLElement };
  private omittedPlots = 0;
  private readonly omission = el("span", { class: "omission" });

  constructor(model: Model) {
    this.element = el("div", { class: "column", role: "group", "aria-label": model, "data-model": model });
  }

  add(output: Output): void {
    this.isWide ||= (output.kind === "value" ? output.value.picture : output.text).split("\n").some((line) => line.length > columnWidth);
    const isFull = this.element.childElementCount >= mostPieces;
    switch (output.kind) {
      case "text":
      case "warning":
        if (!this.printed || (!isFull && (this.printed.kind !== output.kind || this.printed.element !== this.element.lastChild))) {
          this.printed = new Printed(output.kind);
          this.element.append(this.printed.element);
        }
        return this.printed.add(output.text);
      case "plot":
        if (!isFull) return this.element.append(drawPlot(output.text));
        this.omission.textContent = `Plots left out: ${++this.omittedPlots}`;
        return this.element.append(this.omission);
      case "value":
        this.result = { value: output.value, element: drawValue(output.value) };
        return this.element.append(this.result.element);
      case "error":
        this.isWide = true;
        return this.element.append(el("pre", { class: "error-report" }, output.text));
    }
  }

  /** The comparison of the models sees their texts and values, but not their plots or the wording of their errors. */
  isSameAs(other: Column): boolean {
    const unseen = ({ element }: Column) => [...element.querySelectorAll(".plot, .error-report")];
    const [own, others] = [unseen(this), unseen(other)];
    return own.length === others.length && own.every((piece, index) => piece.isEqualNode(others[index] ?? null));
  }

  /** Marks the parts of the value that differ from the other model's. */
  contrast(other: Column): void {
    if (this.result && other.result) this.result.element.replaceWith(drawValue(this.result.value, other.result.value));
  }
}

/** A browser runs no script in an image and fetches nothing for it, whatever the SVG holds. */
function drawPlot(svg: string): HTMLElement {
  const title = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.getAttribute("aria-label");
  return el("img", { class: "plot", alt: title ?? "A plot", src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
}
