// The Play view, which joins the editor, the prompt, the output and the files to the interpreter.

import { closeCompletion } from "@codemirror/autocomplete";
import { button, type Child, el, messageOf } from "../dom";
import { reanalyse, underlineRunError } from "../editor/analysis";
import type { Interpreter, Mode, RunEvent } from "../runtime/protocol";
import type { View } from "../shell";
import { Banner, Choice } from "./controls";
import { Files } from "./files";
import { decodeLink, encodeLink } from "./link";
import { Program } from "./program";
import { Prompt } from "./prompt";
import { recall, remember } from "./storage";
import { Transcript } from "./transcript";
import { firstProgram, threeLaws } from "./welcome";

const runKeys = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘ Enter" : "Ctrl Enter";
const invitation = "Press Run to see what the program gives.";

type Listener = (event: RunEvent) => void;

export class Play implements View {
  readonly element: HTMLElement;
  private readonly program: Program;
  private readonly prompt: Prompt;
  private readonly files: Files;
  private readonly transcript = new Transcript();
  private readonly banner = new Banner();
  private readonly status = el("span", { class: "run-status", role: "status" });
  private readonly runButton = button(el("span", {}, "Run", el("kbd", { "aria-hidden": "true" }, runKeys)), () => void this.run(), {
    class: "primary",
    "aria-keyshortcuts": "Control+Enter Meta+Enter",
  });
  private readonly stopButton = button("Stop", () => this.stop(), { disabled: true, title: "Esc", "aria-keyshortcuts": "Escape" });
  private readonly modes = new Choice<Mode>("Model", [["V6", "V6"], ["V4", "V4"], ["both", "Both"]], (mode) => this.switchMode(mode));
  /** The run or entry under way. */
  private job?: { done: Promise<void>; isStopped: boolean };
  /** The text whose output is on show, if the user chose to run it. */
  private lastRun?: string;
  private isLoaded = false;
  private isGreeted = false;

  constructor(private readonly interpreter: Interpreter, private mode: Mode) {
    this.program = new Program(interpreter, firstProgram);
    this.prompt = new Prompt(interpreter, (text) => this.enter(text));
    this.files = new Files(interpreter, { added: (name) => this.announceFile(name), failed: (message) => this.banner.warn(message) });
    this.element = el(
      "div",
      { class: "play" },
      threeLaws(interpreter),
      el(
        "section",
        { class: "bench card", "aria-label": "Workspace" },
        this.toolbar(),
        this.banner.element,
        el("div", { class: "panes" }, el("div", { class: "program" }, this.program.view.dom, this.files.element, this.program.helpLine), this.transcript.element),
        this.prompt.element,
      ),
    );
    this.setMode(mode);
    this.transcript.clear(invitation);
    this.listenForKeys();
    interpreter.analyse({ text: "", atPrompt: false }).then(
      () => (this.isLoaded = true),
      (error: unknown) => this.banner.warn(messageOf(error)),
    );
  }

  show(): void {
    this.files.list();
    // Only the playground's own first program runs unasked. Any other may have come from a link, or may never end.
    if (!this.isGreeted && this.program.text === firstProgram) void this.startAfresh(this.mode, true);
    this.isGreeted = true;
  }

  open(text: string, { mode = this.mode, run = false }: { mode?: Mode; run?: boolean } = {}, ...message: Child[]): void {
    this.isGreeted = true;
    const displaced = this.program.open(text);
    if (displaced !== undefined) {
      const restore = () => {
        this.program.restore(displaced);
        this.banner.clear();
      };
      message.push("Your own program is kept under Earlier. ", button("Restore it", restore));
    }
    if (message.length > 0) this.banner.say(...message);
    else this.banner.clear();
    void this.startAfresh(mode, run);
  }

  /** The focus goes to Run, since in the editor it would bring up a phone's keyboard. */
  focus(): void {
    this.runButton.focus();
  }

  async openLink(fragment: string): Promise<void> {
    this.isGreeted = true;
    try {
      const { program, mode } = await decodeLink(fragment);
      this.open(program, { mode }, "This program came from a link, and runs when you press Run. ");
    } catch (error) {
      this.banner.warn(messageOf(error));
    }
  }

  private get isShown(): boolean {
    return this.element.isConnected && !this.element.hidden;
  }

  private toolbar(): HTMLElement {
    const showValues = (form: "boxes" | "text") => {
      document.documentElement.dataset.values = form;
      remember("pictures", form === "text");
      forms.select(form);
    };
    const forms = new Choice("Show values as", [["boxes", "Boxes"], ["text", "Text"]], showValues);
    showValues(recall("pictures") ? "text" : "boxes");
    return el(
      "div",
      { class: "toolbar" },
      el("div", {}, this.runButton, this.stopButton, this.status),
      el("div", {}, this.modes.element, forms.element),
      el("div", {}, this.program.earlier, this.files.chooser, button("Share", () => void this.share(), { class: "quiet" })),
    );
  }

  private listenForKeys(): void {
    const run = (event: KeyboardEvent) => {
      if (!this.isShown || event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      event.stopPropagation();
      void this.run();
    };
    addEventListener("keydown", run, { capture: true });
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !event.defaultPrevented) this.stop();
    });
  }

  private setMode(mode: Mode): void {
    this.mode = mode;
    this.interpreter.setMode(mode);
    this.modes.select(mode);
    this.transcript.setMode(mode);
    remember("mode", mode);
    reanalyse(this.program.view);
  }

  /** A program whose output is on show is run again in the new mode, since the point of switching is to compare. */
  private switchMode(mode: Mode): void {
    void this.startAfresh(mode, this.lastRun === this.program.text && !this.job);
  }

  private run(): Promise<void> {
    // On a phone the output is below the editor, and may be out of sight.
    this.transcript.element.scrollIntoView({ block: "nearest" });
    return this.startAfresh(this.mode, true);
  }

  private async startAfresh(mode: Mode, run: boolean): Promise<void> {
    while (this.job) {
      this.stop();
      await this.job.done;
    }
    this.setMode(mode);
    this.lastRun = undefined;
    this.status.textContent = "";
    this.transcript.clear(!run ? invitation : this.isLoaded ? "" : "Loading the interpreter…");
    if (!run) return;
    closeCompletion(this.program.view); // Escape would otherwise go to that, even before it shows, and not stop the run.
    const text = this.program.text;
    const render = this.transcript.run();
    const underline: Listener = (event) => {
      render(event);
      if (event.type !== "output" || event.output.kind !== "error" || !event.output.span || this.program.text !== text) return;
      underlineRunError(this.program.view, { ...event.output.span, message: event.output.message });
    };
    this.lastRun = text;
    this.perform((listener) => this.interpreter.run(text, listener), underline);
  }

  private enter(text: string): boolean {
    if (this.job) {
      this.status.textContent = "Still running…";
      return false;
    }
    this.interpreter.setMode(this.mode);
    this.perform((listener) => this.interpreter.enter(text, listener), this.transcript.entry());
    return true;
  }

  private perform(start: (listener: Listener) => Promise<void>, render: Listener): void {
    let outcome = "Done";
    const listener: Listener = (event) => {
      if (event.type === "output" && event.output.kind === "error") outcome = "Error";
      render(event);
    };
    const done = start(listener)
      .catch((error: unknown) => {
        outcome = "Error";
        render({ type: "notice", text: messageOf(error) });
      })
      .then(() => {
        if (this.job?.isStopped) this.lastRun = undefined;
        this.finish(this.job?.isStopped ? "Stopped" : outcome);
      });
    this.job = { done, isStopped: false };
    this.stopButton.disabled = false;
    this.status.textContent = "Running…";
    this.element.classList.add("running");
  }

  private finish(outcome: string): void {
    this.job = undefined;
    // A button that is disabled cannot hold the focus.
    if (document.activeElement === this.stopButton) this.focus();
    this.stopButton.disabled = true;
    this.status.textContent = outcome;
    this.element.classList.remove("running");
    this.transcript.setPlaceholder(outcome === "Done" ? "The program ran and showed nothing. An action that ends with a semicolon has no value." : "");
    this.files.list();
    reanalyse(this.prompt.view);
  }

  private stop(): void {
    if (!this.job) return;
    this.job.isStopped = true;
    this.interpreter.stop();
  }

  private async share(): Promise<void> {
    try {
      const link = new URL(`#${await encodeLink({ program: this.program.text, mode: this.mode })}`, location.href).href;
      const field = el("input", { readonly: true, value: link, "aria-label": "Link to this program" });
      this.banner.say((await copy(link)) ? "The link is copied. " : "Copy this link. ", field);
      field.focus();
      field.select();
    } catch (error) {
      this.banner.warn(messageOf(error));
    }
  }

  private announceFile(name: string): void {
    if (!this.isShown) location.hash = "play";
    const reading = `${/\.(csv|tsv)$/i.test(name) ? "readcsv" : "getfile"} '${name.replaceAll("'", "''")}'`;
    this.banner.say("Until you leave the page, programs can read the file with ", el("code", {}, reading), " ", button("Try it", () => this.enter(reading)));
  }
}

/** Says whether the text reached the clipboard, which a browser may refuse or lack. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
