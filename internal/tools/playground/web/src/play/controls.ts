import { button, type Child, el } from "../dom";

/** A row of radio buttons that looks like one switch. */
export class Choice<Option extends string> {
  readonly element: HTMLElement;
  private readonly inputs = new Map<Option, HTMLInputElement>();

  constructor(name: string, options: [Option, string][], onChange: (option: Option) => void) {
    this.element = el("div", { class: "choice", role: "radiogroup", "aria-label": name });
    for (const [option, label] of options) {
      const input = el("input", { type: "radio", name, value: option, autocomplete: "off" });
      input.addEventListener("change", () => onChange(option));
      this.inputs.set(option, input);
      this.element.append(el("label", {}, input, label));
    }
  }

  select(chosen: Option): void {
    for (const [option, input] of this.inputs) input.checked = option === chosen;
  }
}

/** A message above the editor. It stays until it is dismissed or replaced. */
export class Banner {
  readonly element = el("div", { role: "status" });

  say(...message: Child[]): void {
    this.show("banner", message);
  }

  warn(message: string): void {
    this.show("banner trouble", [message]);
  }

  clear(): void {
    this.element.replaceChildren();
  }

  private show(style: string, message: Child[]): void {
    const dismiss = button("×", () => this.clear(), { class: "quiet", "aria-label": "Dismiss" });
    this.element.replaceChildren(el("div", { class: style }, el("p", {}, ...message), dismiss));
  }
}
