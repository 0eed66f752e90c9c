// What the page remembers between visits. Storage may be forbidden, full, or hold what another page put there.

import type { Mode } from "../runtime/protocol";

export interface Stored {
  program: string;
  /** Whether the program holds the user's own work, and not only an example or a link as it came. */
  edited: boolean;
  /** The user's programs that something replaced, newest first. */
  earlier: string[];
  mode: Mode;
  pictures: boolean;
  lawsOpen: boolean;
  prompt: string;
  history: string[];
  /** The texts in the views Laws and Explain. */
  equation: string;
  expression: string;
}

export const isMode = (value: unknown): value is Mode => value === "V6" || value === "V4" || value === "both";
const isString = (value: unknown) => typeof value === "string";
const isBoolean = (value: unknown) => typeof value === "boolean";
const isStrings = (value: unknown) => Array.isArray(value) && value.every(isString);

const checks: { [Key in keyof Stored]: (value: unknown) => value is Stored[Key] } = {
  program: isString,
  edited: isBoolean,
  earlier: isStrings,
  mode: isMode,
  pictures: isBoolean,
  lawsOpen: isBoolean,
  prompt: isString,
  history: isStrings,
  equation: isString,
  expression: isString,
};

/** What storage refused is held here, so that it lasts at least as long as the page. */
const refused: Partial<Stored> = {};

export function recall<Key extends keyof Stored>(key: Key): Stored[Key] | undefined {
  if (key in refused) return refused[key];
  try {
    const value: unknown = JSON.parse(localStorage.getItem(`nial.${key}`) ?? "null");
    return checks[key](value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function remember<Key extends keyof Stored>(key: Key, value: Stored[Key]): void {
  try {
    localStorage.setItem(`nial.${key}`, JSON.stringify(value));
    delete refused[key];
  } catch {
    refused[key] = value;
  }
}

/** Each tab also keeps its own program, so that a reload does not bring up that of another tab. */
export function recallInTab(): Pick<Stored, "program" | "edited"> | undefined {
  try {
    const program = sessionStorage.getItem("nial.program");
    return program === null ? undefined : { program, edited: sessionStorage.getItem("nial.edited") === "true" };
  } catch {
    return undefined;
  }
}

export function rememberInTab(program: string, edited: boolean): void {
  try {
    // If the new text is refused, an old one must not be left to outrank the one that all tabs share.
    sessionStorage.removeItem("nial.program");
    sessionStorage.setItem("nial.edited", String(edited));
    sessionStorage.setItem("nial.program", program);
  } catch {
    // The program that all tabs share will serve.
  }
}

/** Says whether leaving the page would lose a program of the user's. */
export function hasUnsavedWork(): boolean {
  return "earlier" in refused || ("program" in refused && recall("edited") === true);
}
