import { el } from "./dom";
import type { Shell, View } from "./shell";

/** The views in the order of their tabs, by the name that the fragment gives them. Each is made when it is first shown. */
export const views: Record<string, { title: string; make: (shell: Shell) => View }> = {
  play: { title: "Play", make: () => ({ element: el("div") }) },
};
