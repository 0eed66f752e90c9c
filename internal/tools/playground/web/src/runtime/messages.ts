// What passes between the page and a worker.

import type { Analysis, Completions, Draft, Hover, Law, Verdict } from "./protocol";

/** The methods of the Go Service, each with its parameters and its result. */
export interface Methods {
  reset: [{ fresh: boolean; comparing: boolean }, unknown];
  run: [{ text: string; atPrompt: boolean }, unknown];
  answer: [string, string];
  reply: [string, unknown];
  stop: [Record<string, never>, unknown];
  analyse: [Draft, Analysis];
  hover: [Draft & { at: number }, Hover | null];
  complete: [Draft & { at: number }, Completions];
  catalogue: [Record<string, never>, Law[]];
  check: [{ text: string } | { indices: number[] }, { law: Law; verdict: Verdict }[]];
  explain: [{ text: string; values: boolean }, string];
}

/** New contents of files, by path. A file that is gone has null. */
export type FileChanges = Map<string, Uint8Array<ArrayBuffer> | null>;

export type ToWorker =
  | { type: "start"; module: WebAssembly.Module }
  | { type: "files"; changes: FileChanges }
  | { type: "call"; id: number; method: keyof Methods; params: string };

export type FromWorker =
  | { type: "event"; event: string }
  | { type: "files"; changes: FileChanges }
  | { type: "done"; id: number; result: string }
  | { type: "failed"; id: number; message: string }
  | { type: "died"; message: string };
