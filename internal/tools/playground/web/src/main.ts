// Starts the page, and shows the view that the address's fragment names.

import { el } from "./dom";
import { drawValue } from "./draw/box";
import { renderRun } from "./draw/run";
import { isLink } from "./play/link";
import { Play } from "./play/play";
import { recall } from "./play/storage";
import { startInterpreter } from "./runtime/interpreter";
import type { Shell, View } from "./shell";
import { explainView } from "./views/explain";
import { galleryView } from "./views/gallery";
import { lawsView } from "./views/laws";
import { manualView } from "./views/manual";

/** The views in the order of their tabs, by the name that the fragment gives them. Each is made when it is first shown. */
const views: Record<string, { title: string; make: (shell: Shell) => View }> = {
  play: { title: "Play", make: () => play },
  laws: { title: "Laws", make: lawsView },
  explain: { title: "Explain", make: explainView },
  gallery: { title: "Gallery", make: galleryView },
  manual: { title: "Manual", make: manualView },
};

const mode = recall("mode") ?? "both";
const interpreter = startInterpreter(mode);
const play = new Play(interpreter, mode);
const shell: Shell = {
  interpreter,
  drawValue,
  renderRun,
  open(program, options) {
    play.open(program, options);
    history.pushState(null, "", "#play");
    route();
    play.focus();
  },
};

const made = new Map<string, View>();
const scrolled = new Map<string, number>();
let shown = "";
const tabs = new Map(Object.entries(views).map(([name, { title }]) => [name, el("a", { href: `#${name}` }, title)]));

function route(): void {
  const fragment = location.hash.slice(1);
  if (isLink(fragment)) {
    void play.openLink(fragment);
    // The program is now in the editor. If the link stayed in the address, a reload would put it there again over the user's changes.
    history.replaceState(null, "", "#play");
  }
  const [first = "", ...place] = fragment.split("/");
  const name = tabs.has(first) ? first : "play";
  const entry = views[name];
  if (!entry) return;
  let view = made.get(name);
  const isNew = !view;
  if (!view) {
    view = entry.make(shell);
    made.set(name, view);
    document.querySelector("main")?.append(view.element);
  }
  // The views share the window's scroll bar, so each is put back where it was left.
  scrolled.set(shown, scrollY);
  if (view.element.hidden || isNew) scrollTo(0, 0);
  for (const [other, { element }] of made) element.hidden = other !== name;
  scrollTo(0, scrolled.get(name) ?? 0);
  shown = name;
  for (const [other, tab] of tabs) tab.ariaCurrent = other === name ? "page" : null;
  document.title = name === "play" ? "Nial playground" : `${entry.title} · Nial playground`;
  view.show?.(place.join("/"));
}

document.querySelector(".masthead nav")?.append(...tabs.values());
addEventListener("hashchange", route);
route();
