import { el, messageOf, type Child } from "../../dom";
import type { Model } from "../../runtime/protocol";

export const models = ["V6", "V4"] as const satisfies Model[];

export function modelName(model: Model): HTMLElement {
  return el("span", { class: `model-${model}` }, model);
}

export function heading(title: string, ...lead: Child[]): HTMLElement {
  return el("header", { class: "sheet-heading" }, el("h1", {}, title), el("p", { class: "muted" }, ...lead));
}

export function checkbox(label: string, onChange: () => void): { element: HTMLElement; input: HTMLInputElement } {
  const input = el("input", { type: "checkbox" });
  input.addEventListener("change", onChange);
  return { element: el("label", { class: "checkbox" }, input, label), input };
}

/** Text that is laid out in columns. It takes the focus so that the keyboard can scroll it. */
export function columns(text: string): HTMLElement {
  return el("pre", { tabindex: 0 }, text.replace(/^\n+|\s+$/g, ""));
}

export function failure(error: unknown): HTMLElement {
  return el("pre", { class: "task-error", role: "alert" }, messageOf(error));
}

/** Fetches a file that the site's generator wrote. */
export async function fetchData<Data>(name: string): Promise<Data> {
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} could not be loaded. Check the connection, and reload the page.`);
  return (await response.json()) as Data;
}
