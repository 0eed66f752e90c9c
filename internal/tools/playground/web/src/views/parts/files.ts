import type { Interpreter, Mode } from "../../runtime/protocol";
import type { Shell } from "../../shell";

const encode = (text: string) => new TextEncoder().encode(text);

export function putFiles(interpreter: Interpreter, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) interpreter.setFile(name, encode(text));
}

/** Runs a program in the editor, with the files that it reads. It asks before it replaces other contents, which may be the user's. */
export function openWithFiles(shell: Shell, program: string, files: Record<string, string>, mode: Mode): void {
  const clashes = Object.entries(files).flatMap(([name, text]) => {
    const present = shell.interpreter.files.get(name);
    return present && present.join() !== encode(text).join() ? [name] : [];
  });
  if (clashes.length > 0 && !confirm(`This example has its own ${clashes.join(" and ")}. Replace what you have?`)) return;
  putFiles(shell.interpreter, files);
  shell.open(program, { mode, run: true });
}
