/** An attribute that is false or undefined is left out, and one that is true is empty. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/** A child that is null, undefined or false is left out. */
export type Child = Node | string | null | undefined | false;

/** Makes an element. Strings become text nodes, so that no text is ever read as markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes = {}, ...children: Child[]): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) continue;
    const text = value === true ? "" : String(value);
    // The Content-Security-Policy may refuse the attribute, but never the property.
    if (name === "style") element.style.cssText = text;
    else element.setAttribute(name, text);
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** The words with which to tell the user of something that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
