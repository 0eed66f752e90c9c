// Laws and explanations. They have workers of their own, so that ending one costs the user no workspace.

import { Build } from "./build";
import type { Methods } from "./messages";
import type { Judgement, Law, Model } from "./protocol";

/** Few enough laws that progress is smooth, and enough that preparing a check does not count. */
const lawsInBatch = 6;

export class Lab {
  private readonly idle: Record<Model, Build[]> = { V6: [], V4: [] };
  private laws: Promise<Law[]> | undefined;

  catalogue(): Promise<Law[]> {
    this.laws ??= this.call("V6", "catalogue", {});
    this.laws.catch(() => (this.laws = undefined));
    return this.laws;
  }

  async checkCatalogue(indices: number[], onJudgement: (index: number, judgement: Judgement) => void, signal: AbortSignal) {
    for (let start = 0; start < indices.length; start += lawsInBatch) {
      const batch = indices.slice(start, start + lawsInBatch);
      const judgements = await this.check({ indices: batch }, signal);
      batch.forEach((index, i) => judgements[i] && onJudgement(index, judgements[i]));
    }
  }

  async check(laws: Methods["check"][0], signal: AbortSignal): Promise<Judgement[]> {
    const [v6, v4] = await Promise.all([this.call("V6", "check", laws, signal), this.call("V4", "check", laws, signal)]);
    return v6.flatMap(({ law, verdict }, i) => (v4[i] ? [{ law, V6: verdict, V4: v4[i].verdict }] : []));
  }

  explain(text: string, model: Model, values: boolean, signal: AbortSignal): Promise<string> {
    return this.call(model, "explain", { text, values }, signal);
  }

  /** Each call has a worker to itself, so that an abort ends only that call. */
  private async call<M extends keyof Methods>(model: Model, method: M, params: Methods[M][0], signal?: AbortSignal) {
    signal?.throwIfAborted();
    const build = this.idle[model].pop() ?? new Build(model);
    const abort = () => build.end("stopped");
    signal?.addEventListener("abort", abort);
    try {
      return await build.call(method, params);
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener("abort", abort);
      if (this.idle[model].length === 0) this.idle[model].push(build);
      else build.end("it is not needed");
    }
  }
}
