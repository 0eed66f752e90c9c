import { button, el, messageOf } from "../dom";
import type { Interpreter } from "../runtime/protocol";

const mostMegabytes = 64;
const mostListed = 200;

interface Listener {
  added(name: string): void;
  failed(message: string): void;
}

/** The files that programs can read: those that the user dropped or chose, and those that programs wrote. */
export class Files {
  readonly element = el("ul", { class: "files", "aria-label": "Files", hidden: true });
  readonly chooser: HTMLElement;

  constructor(private readonly interpreter: Interpreter, private readonly listener: Listener) {
    const input = el("input", { type: "file", multiple: true, hidden: true });
    input.addEventListener("change", () => {
      void this.add([...(input.files ?? [])]);
      input.value = "";
    });
    this.chooser = el("span", {}, input, button("Add file", () => input.click(), { class: "quiet", title: "Choose a file for programs to read, or drop one on the page" }));
    this.acceptDrops();
  }

  list(): void {
    const files = [...this.interpreter.files];
    const items = files.slice(0, mostListed).map(([path, content]) => this.drawFile(path, content));
    if (files.length > mostListed) items.push(el("li", { class: "muted" }, `and ${files.length - mostListed} more`));
    this.element.replaceChildren(...items);
    this.element.hidden = files.length === 0;
  }

  /** It listens before the editor does, which would paste the file's text into the program. */
  private acceptDrops(): void {
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      const handle = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        document.body.classList.toggle("dropping", type === "dragover");
        if (type === "drop") void this.add([...event.dataTransfer.files]);
      };
      addEventListener(type, handle, { capture: true });
    }
  }

  private async add(files: File[]): Promise<void> {
    const failures = [];
    for (const file of files) {
      try {
        if (file.size > mostMegabytes * 1e6) throw new Error(`The playground takes files of up to ${mostMegabytes} MB.`);
        this.interpreter.setFile(file.name, new Uint8Array(await file.arrayBuffer()));
        this.listener.added(file.name);
      } catch (error) {
        failures.push(`${file.name} was not added. ${messageOf(error)}`);
      }
    }
    if (failures.length > 0) this.listener.failed(failures.join(" "));
    this.list();
  }

  private drawFile(path: string, content: Uint8Array<ArrayBuffer>): HTMLElement {
    const remove = () => {
      this.interpreter.setFile(path, null);
      this.list();
      this.chooser.querySelector("button")?.focus();
    };
    const label = el("span", {}, "↓ ", el("code", {}, path), " ", el("span", { class: "muted" }, describeSize(content.length)));
    return el(
      "li",
      {},
      button(label, () => download(path, content), { "aria-label": `Download ${path}`, title: "Download" }),
      button("×", remove, { "aria-label": `Remove ${path}`, title: "Remove" }),
    );
  }
}

function describeSize(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The type keeps the browser from showing the file, which might be a page. */
function download(path: string, content: Uint8Array<ArrayBuffer>): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href: url, download: path.split("/").at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
