import { el } from "../dom";
import { modelHeads, renderRun } from "../draw/run";
import type { Mode, RunEvent } from "../runtime/protocol";

/** The pane that shows the last run and what was entered at the prompt since. */
export class Transcript {
  private readonly log = el("div", { class: "log", role: "region", "aria-label": "Output", tabindex: 0 });
  private readonly placeholder = el("p", { class: "placeholder" });
  private readonly heads = el("div", { class: "pane-head" });
  readonly element = el("div", { class: "transcript" }, this.heads, this.log);
  private mode: Mode = "both";

  setMode(mode: Mode): void {
    this.mode = mode;
    this.heads.replaceChildren(mode === "both" ? modelHeads() : el("span", { class: `model-${mode}` }, mode));
  }

  /** Empties the pane, but for a message that lasts until there is output. */
  clear(message: string): void {
    this.setPlaceholder(message);
    this.log.replaceChildren(this.placeholder);
  }

  /** Starts the output of a program. It is read from the top, so the pane scrolls only to show an error or a notice. */
  run(): (event: RunEvent) => void {
    const render = renderRun(this.log, { both: this.mode === "both" });
    return (event) => {
      render(event);
      if (this.log.querySelector(".action, .notice")) this.placeholder.remove();
      if (event.type === "notice" || (event.type === "output" && event.output.kind === "error")) this.scrollToEnd();
    };
  }

  /** Starts the output of a line at the prompt, and keeps its end in sight. */
  entry(): (event: RunEvent) => void {
    const render = renderRun(this.log, { both: this.mode === "both", echo: true });
    this.placeholder.remove();
    let isFollowing = false;
    return (event) => {
      render(event);
      if (isFollowing) return;
      isFollowing = true;
      requestAnimationFrame(() => {
        isFollowing = false;
        this.scrollToEnd();
      });
    };
  }

  /** Says what the pane should show if the program gave no output. */
  setPlaceholder(message: string): void {
    this.placeholder.textContent = message;
  }

  private scrollToEnd(): void {
    this.log.scrollTop = this.log.scrollHeight;
  }
}
