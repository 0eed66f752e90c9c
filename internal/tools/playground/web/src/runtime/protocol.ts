// The data that passes between the page and the interpreter. Package playground has the same types in Go.
// Every string is plain text, and every offset counts UTF-16 units, as JavaScript does.

export type Model = "V6" | "V4";
export type Mode = Model | "both";

/** A value as it is drawn. */
export type Box = Atom | ArrayBox | { kind: "omitted" };

export interface Atom {
  kind: "boolean" | "integer" | "real" | "complex" | "character" | "phrase" | "fault";
  text: string;
}

export interface ArrayBox {
  kind: "array";
  /** It is empty for a single that is not an atom. */
  shape: number[];
  /** How much of each axis is drawn. It is less than the shape where a huge value is shortened. */
  shown: number[];
  /** The items that are drawn, in row-major order. A string has text in their place. */
  items?: Box[];
  text?: string;
  /** The virtual item of an empty array, in V4. */
  virtual?: Box;
}

export interface Value {
  box: Box;
  /** The text picture, as the prompt shows it. */
  picture: string;
}

export interface Span {
  from: number;
  to: number;
}

export type Output =
  | { kind: "text" | "warning"; text: string } // from standard output, or standard error; a line may come in pieces
  | { kind: "plot"; text: string } // an SVG document
  | { kind: "value"; value: Value }
  | { kind: "error"; text: string; message: string; span?: Span }; // text is the whole report; span is in the text that was run

/** What happens during a run, in order. */
export type RunEvent =
  | { type: "action"; text: string; line: number }
  | { type: "output"; model: Model; output: Output }
  | { type: "comparison"; comparison: Comparison } // after each action, when both models run
  | { type: "notice"; text: string }; // from the playground itself, such as that the workspace was lost

export interface Comparison {
  differs: boolean;
  /** What the models printed and showed as text, line by line. nial compare marks a row that differs with a bar. */
  rows: { v6: string; v4: string; differs: boolean }[];
  /** The differences that the rows do not show, in values that look alike and in variables. */
  unseen: Comparison["rows"];
  /** The rest of what nial compare prints: where the runs part and why. It is laid out in columns. */
  notes: string;
  /** The rule that explains the first of those places, or "". */
  rule: string;
}

export type Class =
  | "comment" | "keyword" | "number" | "string" | "phrase"
  | "variable" | "expression" | "operation" | "transformer";

export interface Analysis {
  highlights: (Span & { class: Class })[];
  errors: (Span & { message: string; needsV4: boolean })[];
}

/** Any field but usage may be empty. */
export interface Description {
  usage: string;
  kind: string;
  help: string;
  example: string;
  result: string;
}

export interface Hover extends Span {
  description: Description | null;
  /** The expression around the place, with parentheses that show how it is read, or "". */
  reading: string;
}

export interface Completions extends Span {
  words: (Description & { text: string; class: Class })[];
}

/** A text that is being edited. That of the prompt may use the names in the workspace. */
export interface Draft {
  text: string;
  atPrompt: boolean;
}

export interface Law {
  topic: string;
  name: string;
  text: string;
}

export interface Verdict {
  status: "holds" | "fails" | "vacuous" | "cut off" | "needs V4";
  /** As in the table of nial laws, such as "holds (1831 cases)". */
  summary: string;
  /** What nial laws prints below the table. It is laid out in columns, and may be empty. */
  details: string;
  /** The variables of the counterexample, and then the sides of the equation. An operation has no value. */
  bindings: Binding[];
  sides: Binding[];
  /** A script that shows the counterexample, or "". */
  program: string;
  /** What the law may have been meant to say. The details start with these too. */
  warnings?: string[];
}

export interface Binding {
  name: string;
  text: string;
  value: Value | null;
}

export interface Judgement {
  law: Law;
  V6: Verdict;
  V4: Verdict;
}

/** The interpreter as the page uses it. A promise is rejected with an Error whose message is meant for the user. */
export interface Interpreter {
  /** Changing the mode starts a new workspace. */
  setMode(mode: Mode): void;
  /** Runs a script in a new workspace, up to its first error, and gives the value of each action that has one. */
  run(script: string, onEvent: (event: RunEvent) => void): Promise<void>;
  /** Runs what was typed at the prompt, in the workspace as it is. */
  enter(text: string, onEvent: (event: RunEvent) => void): Promise<void>;
  /** Ends run or enter within about a second. The promise of that call is then fulfilled. */
  stop(): void;

  analyse(draft: Draft): Promise<Analysis>;
  hover(draft: Draft, at: number): Promise<Hover | null>;
  complete(draft: Draft, at: number): Promise<Completions>;

  /** The files that programs can read, by path. Those that a run writes are here when it ends. */
  readonly files: ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
  /** Adds or replaces a file, or with null removes it. */
  setFile(path: string, content: Uint8Array<ArrayBuffer> | null): void;

  catalogue(): Promise<Law[]>;
  /** Checks laws of the catalogue, given by their indices, and reports each as it is done. An abort rejects the promise. */
  checkCatalogue(indices: number[], onJudgement: (index: number, judgement: Judgement) => void, signal: AbortSignal): Promise<void>;
  /** Checks the user's equations, one to a line, among which there may be definitions. */
  checkLaws(text: string, signal: AbortSignal): Promise<Judgement[]>;
  /** What nial explain prints, and with values, nial explain --values. */
  explain(text: string, model: Model, values: boolean, signal: AbortSignal): Promise<string>;
}
