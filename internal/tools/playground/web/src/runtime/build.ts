// One build of the interpreter in a worker, as the page calls it.

import type { FileChanges, FromWorker, Methods, ToWorker } from "./messages";
import type { Model } from "./protocol";

const modules = new Map<Model, Promise<WebAssembly.Module>>();

/** Each build is fetched and compiled once, however many workers run it. */
function moduleOf(model: Model): Promise<WebAssembly.Module> {
  const module = modules.get(model) ?? compile(model === "V4" ? "nial4.wasm" : "nial.wasm");
  modules.set(model, module);
  module.catch(() => modules.delete(model));
  return module;
}

async function compile(file: string): Promise<WebAssembly.Module> {
  const response = await fetch(file).catch(() => undefined);
  if (!response?.ok) throw new Error(`cannot load ${file}; the page must come from a file server, and that must be reachable`);
  // Not every server knows the type that streaming needs.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** The error of a call whose worker has ended. */
export class WorkerLost extends Error {}

interface Waiter {
  resolve(result: string): void;
  reject(error: Error): void;
}

export class Build {
  onEvent: (event: string) => void = () => undefined;
  onFiles: (changes: FileChanges) => void = () => undefined;
  /** The files that a new worker starts with. */
  initialFiles: () => FileChanges = () => new Map();

  private worker: Worker | undefined;
  private readonly waiters = new Map<number, Waiter>();
  private calls = 0;

  constructor(private readonly model: Model) {}

  /** Starts a worker if there is none. */
  async call<M extends keyof Methods>(method: M, params: Methods[M][0]): Promise<Methods[M][1]> {
    const id = ++this.calls;
    const result = new Promise<string>((resolve, reject) => this.waiters.set(id, { resolve, reject }));
    this.worker ??= this.start();
    this.post({ type: "call", id, method, params: JSON.stringify(params) });
    return JSON.parse(await result) as Methods[M][1];
  }

  changeFiles(changes: FileChanges) {
    this.post({ type: "files", changes });
  }

  /** Ends the worker whatever it is doing, and fails the calls that wait for it. */
  end(reason: string) {
    this.worker?.terminate();
    this.worker = undefined;
    for (const waiter of this.waiters.values()) waiter.reject(new WorkerLost(reason));
    this.waiters.clear();
  }

  private post(message: ToWorker, worker = this.worker) {
    worker?.postMessage(message);
  }

  private start(): Worker {
    if (location.protocol === "file:") throw new Error("The playground needs a web server, such as the one that make playground starts.");
    const worker = new Worker("worker.js");
    const fail = (reason: string) => worker === this.worker && this.end(reason);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => worker === this.worker && this.receive(data);
    worker.onerror = (event) => fail(`the interpreter cannot start: ${event.message ?? "worker.js did not load"}`);
    this.post({ type: "files", changes: this.initialFiles() }, worker);
    moduleOf(this.model).then(
      (module) => this.post({ type: "start", module }, worker),
      (error: Error) => fail(error.message),
    );
    return worker;
  }

  private receive(message: FromWorker) {
    switch (message.type) {
      case "event":
        return this.onEvent(message.event);
      case "files":
        return this.onFiles(message.changes);
      case "died":
        return this.end(message.message);
      case "done":
        this.waiters.get(message.id)?.resolve(message.result);
        break;
      case "failed":
        this.waiters.get(message.id)?.reject(new Error(message.message));
    }
    this.waiters.delete(message.id);
  }
}
