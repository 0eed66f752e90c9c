import { button, el } from "../../dom";
import { startInterpreter } from "../../runtime/interpreter";
import type { Interpreter } from "../../runtime/protocol";
import type { Shell } from "../../shell";
import { openWithFiles, putFiles } from "./files";
import { drawJudgement } from "./judgement";
import type { Sample } from "./samples";
import { drawExplanations } from "./steps";
import { Task } from "./task";

/** Runs the samples of the manual, one at a time. It has its own interpreter, so that the user's workspace and files stay as they are. */
export class SampleRunner {
  private interpreter?: Interpreter;
  private task?: Task;
  private finished: Promise<unknown> = Promise.resolve();

  constructor(private readonly shell: Shell) {}

  /** Makes a button that runs the samples, and the panel in which it shows the results. */
  controls(samples: Sample[], label: Node | string): { start: HTMLButtonElement; panel: HTMLElement } {
    const results = el("div", { class: "sample-results" });
    const start = button(label, () => {
      this.stop();
      this.task = task;
      panel.hidden = false;
      results.replaceChildren();
      // Below a long example, the results would arrive out of sight.
      if (panel.getBoundingClientRect().top > innerHeight * 0.8) panel.scrollIntoView({ block: "center" });
      const earlier = this.finished;
      this.finished = task.start("Running…", async (signal) => {
        await earlier;
        results.replaceChildren();
        for (const sample of samples) await this.run(sample, results, signal);
      });
    });
    const task = new Task(start);
    const close = () => {
      task.stop();
      panel.hidden = true;
      start.focus();
    };
    const tools = el("div", { class: "controls" }, task.status, task.stopButton, this.editButton(samples), button("Close", close, { class: "quiet" }));
    const panel = el("div", { class: "sample-panel", hidden: true }, results, task.error, tools);
    return { start, panel };
  }

  stop(): void {
    this.task?.stop();
  }

  private editButton([sample]: Sample[]): HTMLElement | undefined {
    if (sample?.kind !== "actions" && sample?.kind !== "script") return undefined;
    const [program, files] = sample.kind === "script" ? [sample.program, sample.files] : [`${sample.actions.join("\n\n")}\n`, {}];
    return button("Open in the editor", () => openWithFiles(this.shell, program, files, sample.mode), { class: "quiet" });
  }

  private async run(sample: Sample, into: HTMLElement, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { shell } = this;
    if (sample.kind === "explain") return into.append(...(await drawExplanations(shell.interpreter, sample.text, sample.values, signal)));
    if (sample.kind === "laws") return into.append(...(await shell.interpreter.checkLaws(sample.text, signal)).map((one) => drawJudgement(shell, one)));

    const interpreter = (this.interpreter ??= startInterpreter(sample.mode));
    interpreter.setMode(sample.mode);
    for (const name of [...interpreter.files.keys()]) interpreter.setFile(name, null);
    const stop = () => interpreter.stop();
    signal.addEventListener("abort", stop);
    try {
      const render = shell.renderRun(into);
      if (sample.kind === "script") {
        putFiles(interpreter, sample.files);
        return await interpreter.run(sample.program, render);
      }
      // An empty script starts a new workspace. The actions are entered one by one, because an error must not end a transcript.
      await interpreter.run("", () => {});
      for (const action of sample.actions) if (!signal.aborted) await interpreter.enter(action, render);
    } finally {
      signal.removeEventListener("abort", stop);
    }
  }
}
