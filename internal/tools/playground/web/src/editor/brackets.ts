// Bracket matching. CodeMirror's own needs a syntax tree to pass over strings and comments, and here the colours tell where those are.

import type { EditorState } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { colours } from "./analysis";

const openers = "([{";
const closers = ")]}";
const reach = 10_000;
const matched = Decoration.mark({ class: "bracket-matched" });
const unmatched = Decoration.mark({ class: "bracket-unmatched" });

export const bracketMatching = EditorView.decorations.compute(["doc", "selection", colours], (state): DecorationSet => {
  const { head, empty } = state.selection.main;
  const at = [head - 1, head].find((place) => bracketAt(state, place));
  if (!empty || at === undefined) return Decoration.none;
  const partner = partnerOf(state, at);
  if (partner === undefined) return Decoration.set(unmatched.range(at, at + 1));
  return Decoration.set([at, partner].map((place) => matched.range(place, place + 1)), true);
});

/** Gives the bracket at a place, or "". A bracket has no colour of its own, so one that has a colour is within a constant or a comment. */
function bracketAt(state: EditorState, at: number): string {
  const character = at < 0 ? "" : state.sliceDoc(at, at + 1);
  if (character === "" || !(openers + closers).includes(character)) return "";
  let isText = false;
  state.field(colours).between(at, at + 1, (from, to) => {
    isText ||= from <= at && at < to;
  });
  return isText ? "" : character;
}

function partnerOf(state: EditorState, start: number): number | undefined {
  const bracket = bracketAt(state, start);
  const [inward, outward, step] = openers.includes(bracket) ? [openers, closers, 1] : [closers, openers, -1];
  let depth = 0;
  for (let at = start; at >= 0 && at < state.doc.length && Math.abs(at - start) < reach; at += step) {
    const found = bracketAt(state, at);
    if (found === "") continue;
    depth += inward.includes(found) ? 1 : -1;
    if (depth === 0) return outward.indexOf(found) === inward.indexOf(bracket) ? at : undefined;
  }
  return undefined;
}
