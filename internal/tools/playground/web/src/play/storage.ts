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

/** Says whether leaving the page would lose a program of the user's. */
export function hasUnsavedWork(): boolean {
  return "earlier" in refused || ("program" in refused && recall("edited") === true);
}
