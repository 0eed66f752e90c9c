// The interpreter as the page uses it: a worker for each model, the files that they share, and the laboratory.

import { Build } from "./build";
import { Lab } from "./lab";
import type { FileChanges } from "./messages";
import type { Interpreter, Mode } from "./protocol";
import { Runner } from "./runner";

export function startInterpreter(mode: Mode): Interpreter {
  const builds = { V6: new Build("V6"), V4: new Build("V4") };
  const runner = new Runner(builds, mode);
  const lab = new Lab();
  const files = new Map<string, Uint8Array<ArrayBuffer>>();

  const share = (changes: FileChanges, source?: Build) => {
    for (const [path, content] of changes) {
      if (content) files.set(path, content);
      else files.delete(path);
    }
    for (const build of Object.values(builds)) if (build !== source) build.changeFiles(changes);
  };
  for (const build of Object.values(builds)) {
    build.initialFiles = () => files;
    build.onFiles = (changes) => share(changes, build);
  }

  // With both models, a draft is read as V4 reads it, since that has all of V6's names and notations.
  const reader = () => (runner.mode === "V6" ? builds.V6 : builds.V4);

  return {
    setMode: (mode) => void (runner.mode = mode),
    run: (script, onEvent) => runner.run(script, false, onEvent),
    enter: (text, onEvent) => runner.run(text, true, onEvent),
    stop: () => runner.stop(),

    analyse: (draft) => reader().call("analyse", draft),
    hover: (draft, at) => reader().call("hover", { ...draft, at }),
    complete: (draft, at) => reader().call("complete", { ...draft, at }),

    files,
    setFile: (path, content) => share(new Map([[path, content]])),

    catalogue: () => lab.catalogue(),
    checkCatalogue: (indices, onJudgement, signal) => lab.checkCatalogue(indices, onJudgement, signal),
    checkLaws: (text, signal) => lab.check({ text }, signal),
    explain: (text, model, values, signal) => lab.explain(text, model, values, signal),
  };
}
