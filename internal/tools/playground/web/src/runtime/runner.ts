// Runs programs in one model or both, and stops them.

import { WorkerLost, type Build } from "./build";
import type { Mode, Model, RunEvent, Span } from "./protocol";

/** A place in a text, as Go gives it. A column counts characters from 1. */
interface Place {
  Line: number;
  Column: number;
  Text: string;
}

type WorkerEvent = (RunEvent & { output?: { place?: Place } }) | { type: "ask"; text: string };

/** How many milliseconds a program has to notice Stop, before its worker is ended. */
const patience = 1000;

/** Returns the word at a place, unless the place is in some other text. */
function spanAt(text: string, place: Place): Span | undefined {
  const lines = text.split("\n");
  if (lines[place.Line - 1] !== place.Text) return undefined;
  const column = [...place.Text].slice(0, place.Column - 1).join("").length;
  const from = lines.slice(0, place.Line - 1).reduce((sum, line) => sum + line.length + 1, column);
  return { from, to: from + (/^([\p{L}\d_&]+|\S)/u.exec(place.Text.slice(column))?.[0].length ?? 0) };
}

export class Runner {
  private needsWorkspace = true;
  private latest = Promise.resolve();
  private stopRun: (() => void) | undefined;

  constructor(
    private readonly builds: Record<Model, Build>,
    private currentMode: Mode,
  ) {}

  get mode(): Mode {
    return this.currentMode;
  }

  set mode(mode: Mode) {
    if (mode === this.currentMode) return;
    this.stop();
    [this.currentMode, this.needsWorkspace] = [mode, true];
  }

  /** Runs a text when the runs before it have ended. */
  run(text: string, atPrompt: boolean, onEvent: (event: RunEvent) => void): Promise<void> {
    const run = this.latest.then(() => this.runNow(text, atPrompt, onEvent));
    this.latest = run.catch(() => undefined);
    return run;
  }

  stop() {
    this.stopRun?.();
  }

  private async runNow(text: string, atPrompt: boolean, onEvent: (event: RunEvent) => void) {
    const { V6, V4 } = this.builds;
    const comparing = this.mode === "both";
    const leader = this.mode === "V4" ? V4 : V6;
    const sides = comparing ? [V6, V4] : [leader];
    const endAll = (reason: string) => sides.forEach((side) => side.end(reason));

    const receive = (event: WorkerEvent) => {
      if (event.type === "ask") {
        const replied = V4.call("answer", event.text).then((outcome) => V6.call("reply", outcome));
        replied.catch((error: Error) => endAll(error.message));
        return;
      }
      if (event.type === "output" && event.output.kind === "error" && event.output.place) {
        event.output.span = spanAt(text, event.output.place);
      }
      onEvent(event);
    };
    for (const side of sides) side.onEvent = (event) => receive(JSON.parse(event) as WorkerEvent);

    let [isStopped, hasStarted] = [false, false];
    let deadline: ReturnType<typeof setTimeout> | undefined;
    this.stopRun = () => {
      isStopped = true;
      if (hasStarted) for (const side of sides) side.call("stop", {}).catch(() => undefined);
      deadline ??= setTimeout(() => endAll("the program could be stopped only by force"), patience);
    };
    try {
      const fresh = this.needsWorkspace || !atPrompt;
      this.needsWorkspace = false;
      await Promise.all(sides.map((side) => side.call("reset", { fresh, comparing })));
      hasStarted = true;
      if (!isStopped) await leader.call("run", { text, atPrompt });
    } catch (error) {
      if (!(error instanceof WorkerLost)) throw error;
      endAll(error.message);
      this.needsWorkspace = true;
      if (!hasStarted && !isStopped) throw error;
      if (hasStarted) onEvent({ type: "notice", text: `The workspace is now empty: ${error.message}.` });
    } finally {
      clearTimeout(deadline);
      this.stopRun = undefined;
    }
  }
}
