// A worker runs one build of the interpreter, with files of its own.

import { MemoryFiles } from "./files";
import type { FromWorker, ToWorker } from "./messages";
import { nodeInterface } from "./nodefs";

type Call = (id: number, method: string, params: string) => void;

// Go's wasm_exec.js defines this class.
declare const Go: new () => {
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
};
declare function importScripts(url: string): void;

const post = (message: FromWorker) => postMessage(message);
const files = new MemoryFiles();
let lastWords = ""; // What Go's runtime has written to standard error.

/** Sends the files that a call has changed ahead of its result. */
function postResult(message: FromWorker) {
  const changes = files.takeChanges();
  if (changes.size > 0) post({ type: "files", changes });
  post(message);
}

function die(reason: unknown) {
  const text = `${String(reason)} ${lastWords}`;
  let message = `the interpreter failed: ${String(reason)}`;
  if (/call stack|too much recursion/i.test(text)) message = "recursion too deep: the browser's stack is full";
  if (/out of memory|cannot allocate/i.test(text)) message = "out of memory: the browser gives no more";
  post({ type: "died", message });
}

const started = new Promise<Call>((ready) => {
  const nialHost = {
    ready,
    event: (event: string) => post({ type: "event", event }),
    done: (id: number, result: string) => postResult({ type: "done", id, result }),
    failed: (id: number, message: string) => postResult({ type: "failed", id, message }),
  };
  Object.assign(globalThis, { nialHost }, nodeInterface(files, (text) => (lastWords = (lastWords + text).slice(0, 2000))));
});

async function start(module: WebAssembly.Module) {
  importScripts("wasm_exec.js");
  const go = new Go();
  go.env = { HOME: "/", TMPDIR: "/" };
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  throw new Error("it has ended");
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") start(data.module).catch(die);
  else if (data.type === "files") files.apply(data.changes);
  else started.then((call) => call(data.id, data.method, data.params)).catch(die);
});

addEventListener("error", (event) => {
  event.preventDefault();
  die(event.message);
});
