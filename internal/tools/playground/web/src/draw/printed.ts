import { el } from "../dom";

/** How much is kept from each end of a long text. */
const keptCharacters = 20_000;
const keptLines = 250;

/** Text that a program prints. However much comes, and however fast, it holds the two ends and draws once a frame. */
export class Printed {
  readonly element: HTMLElement;
  private head = "";
  private tail = "";
  private omittedCharacters = 0;
  private isStale = false;

  constructor(readonly kind: "text" | "warning") {
    this.element = el("pre", { class: `printed ${kind}` });
  }

  add(text: string): void {
    this.tail += text;
    if (this.tail.length > 8 * keptCharacters) this.shorten();
    if (!this.element.hasChildNodes()) return this.draw();
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => this.draw());
  }

  private shorten(): void {
    if (this.head === "") {
      if (this.tail.length <= 2 * keptCharacters && this.tail.split("\n").length <= 2 * keptLines) return;
      this.head = this.tail.slice(0, keptCharacters).split("\n").slice(0, keptLines).join("\n") || "\n";
      this.tail = this.tail.slice(this.head.length);
    }
    const kept = this.tail.slice(-keptCharacters).split("\n").slice(-keptLines).join("\n");
    this.omittedCharacters += this.tail.length - kept.length;
    this.tail = kept;
  }

  private draw(): void {
    this.isStale = false;
    this.shorten();
    const gap = this.omittedCharacters > 0 ? el("span", { class: "omission" }, `${this.omittedCharacters.toLocaleString("en")} characters are left out`) : "";
    this.element.replaceChildren(this.head, gap, this.tail);
  }
}
