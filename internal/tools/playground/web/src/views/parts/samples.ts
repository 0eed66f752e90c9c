// Finds what can be run in the fenced blocks of the manual.

import type { Mode } from "../../runtime/protocol";

export type Sample =
  | { kind: "actions"; mode: Mode; actions: string[] }
  | { kind: "script"; mode: Mode; program: string; files: Record<string, string> }
  | { kind: "laws"; text: string }
  | { kind: "explain"; text: string; values: boolean };

export const prompt = "     ";

const transcriptModes: Record<string, Mode> = { nial: "V6", "nial-v6": "V6", "nial-v4": "V4" };

/** Gives the samples of a block, by the mark on its fence. */
export function samplesOf(mark: string, text: string): Sample[] {
  const mode = transcriptModes[mark];
  const samples: Sample[] = mode ? [{ kind: "actions", mode, actions: actionsOf(text) }] : mark === "console" ? commandSamples(text) : [];
  return samples.filter((sample) => !(sample.kind === "actions" && sample.actions.some(needsSystem)));
}

/** Tells whether a text needs a command, standard input or a command line, none of which a page has. */
export function needsSystem(text: string): boolean {
  return /\b(host|readscreen|Readchar|Sys_argv)\b|"p[rw]\b/.test(text);
}

/** The input of a transcript follows the prompt. A line that is indented further goes on with the action before it. */
export function startsAction(typedLine: string): boolean {
  return !typedLine.startsWith(`${prompt} `);
}

function actionsOf(transcript: string): string[] {
  const actions: string[][] = [];
  for (const line of transcript.split("\n").filter((line) => line.startsWith(prompt))) {
    if (startsAction(line)) actions.push([]);
    actions.at(-1)?.push(line.slice(prompt.length));
  }
  return actions.map((lines) => lines.join("\n"));
}

function commandSamples(session: string): Sample[] {
  const files: Record<string, string> = {};
  return session.split(/^\$ /m).flatMap((step) => {
    const [command = "", ...printed] = step.split("\n");
    const [program, ...args] = words(command);
    if (program === "cat" && args[0]) files[args[0]] = printed.join("\n");
    return (program === "nial" || program === "nial4" ? nialSample(program === "nial" ? "V6" : "V4", args, files) : undefined) ?? [];
  });
}

/** Splits a command as a shell does, up to any pipe. */
function words(command: string): string[] {
  const all: string[] = command.match(/'[^']*'|"(?:[^"\\]|\\.)*"|\S+/g) ?? [];
  const unquote = (word: string) => (word.startsWith("'") ? word.slice(1, -1) : word.startsWith('"') ? word.slice(1, -1).replace(/\\(["\\$`])/g, "$1") : word);
  return (all.includes("|") ? all.slice(0, all.indexOf("|")) : all).map(unquote);
}

/** A command with a flag that the playground lacks gives nothing. */
function nialSample(mode: Mode, args: string[], files: Record<string, string>): Sample | undefined {
  const [first = "", ...rest] = args;
  const isFlag = (word: string) => /^--?[a-z]/.test(word);
  if (first === "compare") return nialSample("both", rest, files);
  if (first === "laws") return rest.some(isFlag) || rest.length === 0 ? undefined : { kind: "laws", text: rest.map((word) => files[word] ?? word).join("\n") };
  if (first === "explain") {
    const [text, ...others] = rest.filter((word) => word !== "--values");
    return text && others.length === 0 ? { kind: "explain", text, values: rest.includes("--values") } : undefined;
  }
  if (args.length > 0 && args.every((word, at) => at % 2 === 1 || word === "-e")) return { kind: "actions", mode, actions: args.filter((_, at) => at % 2 === 1) };

  const { [first]: script, ...data } = files;
  if (script === undefined) return undefined;
  // A page has no command line, so the script gets its arguments written in.
  const commandLine = `[${args.map((word) => `'${word}'`).join(", ")}]`;
  return { kind: "script", mode, program: script.replace(/^#!.*\n+/, "").replace(/\bSys_argv\b/gi, commandLine), files: data };
}
