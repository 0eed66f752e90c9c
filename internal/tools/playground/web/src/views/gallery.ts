import { button, el } from "../dom";
import type { Model } from "../runtime/protocol";
import type { Shell, View } from "../shell";
import { failure, fetchData, heading, modelName } from "./parts/common";
import { openWithFiles } from "./parts/files";

/** An item of examples.json. */
export interface Example {
  name: string;
  title: string;
  summary: string;
  /** It is left out if either model will do. */
  model?: Model;
  program: string;
  output: string;
  files: Record<string, string>;
}

export function galleryView(shell: Shell): View {
  const cards = el("ul", { class: "gallery" });
  const loaded = fetchData<Example[]>("examples.json").then(
    (examples) => cards.append(...examples.map((example) => card(shell, example))),
    (error) => cards.replaceWith(failure(error)),
  );
  return {
    element: el("div", { class: "sheet wide" }, heading("Gallery", "Short programs to read and change. Each opens in the editor, and runs."), cards),
    show(place) {
      void loaded.then(() => document.getElementById(`gallery/${place}`)?.focus());
    },
  };
}

function card(shell: Shell, { name, title, summary, model, program, output, files }: Example): HTMLElement {
  const open = button(title, () => openWithFiles(shell, program, files, model ?? "V6"), { id: `gallery/${name}` });
  return el(
    "li",
    { class: "card" },
    thumbnail(output),
    el("h2", {}, open, model && el("small", {}, modelName(model), " only")),
    el("p", { class: "muted" }, summary),
  );
}

/** What the example prints, in a size that the style sheet fits to the card. */
function thumbnail(output: string): HTMLElement {
  const lines = output.trimEnd().split("\n");
  const width = Math.max(...lines.map((line) => line.trimEnd().length));
  return el("div", { class: "thumbnail", "aria-hidden": "true" }, el("pre", { style: `--columns: ${width}; --rows: ${lines.length}` }, lines.join("\n")));
}
