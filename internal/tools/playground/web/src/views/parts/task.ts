import { button, el, messageOf } from "../../dom";

/** Work that may take long, with its Stop button and a place for its progress or its error. Starting it again stops the earlier work. */
export class Task {
  readonly stopButton = button("Stop", () => this.stop(), { hidden: true });
  readonly status = el("span", { class: "task-status", role: "status" });
  readonly error = el("pre", { class: "task-error", role: "alert", hidden: true });
  private running?: AbortController;

  /** The starter is the control that takes the focus when the Stop button goes. */
  constructor(private readonly starter: HTMLElement) {}

  async start(doing: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.stop();
    const running = (this.running = new AbortController());
    this.status.textContent = doing;
    this.error.hidden = true;
    this.stopButton.hidden = false;
    let failure = "";
    try {
      await work(running.signal);
    } catch (error) {
      if (!running.signal.aborted) failure = messageOf(error);
    }
    if (this.running !== running) return;
    if (document.activeElement === this.stopButton) this.starter.focus();
    this.stopButton.hidden = true;
    this.status.textContent = running.signal.aborted ? "Stopped." : "";
    this.error.textContent = failure;
    this.error.hidden = failure === "";
  }

  stop(): void {
    this.running?.abort();
  }
}
