// Draws a value as nested boxes.

import { el } from "../dom";
import type { ArrayBox, Box, Value } from "../runtime/protocol";

/** What stands at the same place in the other model's value. It is undefined when nothing is being compared. */
type Counterpart = Box | "missing" | undefined;

/**
 * Draws both the boxes and the text picture. The style sheet shows one of them, so the switch needs no redrawing.
 * Given the other model's value, it marks the parts that differ from it.
 */
export function drawValue(value: Value, other?: Value): HTMLElement {
  return el(
    "div",
    { class: "value" },
    el("div", { class: "boxes" }, drawBox(value.box, other?.box)),
    el("pre", { class: "picture" }, value.picture),
  );
}

function drawBox(box: Box, other: Counterpart): HTMLElement {
  if (box.kind === "omitted") return ellipsis("…");
  const differs = unlike(box, other);
  const drawn =
    box.kind === "array"
      ? drawArray(box, !differs && other !== "missing" && other?.kind === "array" ? other : undefined)
      : el("span", { class: `atom ${box.kind}`, title: box.kind }, box.text);
  drawn.classList.toggle("unlike", differs);
  return drawn;
}

/** Says whether a box differs as a whole. Two arrays whose items can be paired by address are compared item by item instead. */
function unlike(box: Exclude<Box, { kind: "omitted" }>, other: Counterpart): boolean {
  if (other === undefined) return false;
  if (other === "missing") return true;
  if (other.kind === "omitted") return false;
  if (box.kind !== "array" || other.kind !== "array") return box.kind !== other.kind || box.text !== other.text;
  if (isEmpty(box) || isEmpty(other)) return box.shape.join() !== other.shape.join();
  return box.shape.length !== other.shape.length || box.text !== other.text;
}

function drawArray(array: ArrayBox, other: ArrayBox | undefined): HTMLElement {
  if (isEmpty(array)) {
    const virtual = array.virtual && el("div", { class: "virtual", role: "group", "aria-label": "virtual item", title: "virtual item" }, drawBox(array.virtual, undefined));
    return frame(array, "empty", virtual);
  }
  if (array.text !== undefined) {
    const quoted = `'${array.text.replaceAll("'", "''")}`;
    if (isShortened(array)) return frame(array, "list", el("span", { class: "atom string" }, quoted, ellipsis("…")));
    return el("span", { class: "atom string", title: describe(array) }, `${quoted}'`);
  }
  const items = (array.items ?? []).map((item, index) => drawBox(item, other && itemAt(other, addressOf(index, array.shown))));
  if (array.shape.length < 2) return frame(array, "list", ...items, isShortened(array) && ellipsis("…"));
  if (array.shape.length === 2) return frame(array, "table", drawPlane(array, items));
  return frame(array, "planes", ...drawPlanes(array, items));
}

/** The box itself. Its shape is written on it unless it is a list whose items are all there to be counted. */
function frame(array: ArrayBox, layout: string, ...contents: (HTMLElement | false | undefined)[]): HTMLElement {
  const labelled = array.shape.length !== 1 || isEmpty(array) || isShortened(array);
  const label = isEmpty(array) && array.shape.length === 1 ? "empty" : array.shape.join("×") || "single";
  return el(
    "div",
    { class: "array", role: "group", "aria-label": describe(array), title: describe(array) },
    labelled && el("span", { class: "shape", "aria-hidden": "true" }, label),
    el("div", { class: `items ${layout}` }, ...contents),
  );
}

/** Lays items out along the last two axes. */
function drawPlane(array: ArrayBox, items: HTMLElement[]): HTMLElement {
  const [rows = 0, columns = 0] = array.shown.slice(-2);
  const [allRows = 0, allColumns = 0] = array.shape.slice(-2);
  const isText = array.items?.every((item) => item.kind === "character");
  const width = columns < allColumns ? columns + 1 : columns;
  const plane = el("div", { class: isText ? "plane characters" : "plane", style: `--columns: ${width}` });
  for (let row = 0; row < rows; row++) {
    plane.append(...items.slice(row * columns, (row + 1) * columns));
    if (columns < allColumns) plane.append(ellipsis("…"));
  }
  if (rows < allRows) plane.append(ellipsis("⋮"));
  return plane;
}

/** Draws a table for each address along the leading axes, with that address above it. */
function drawPlanes(array: ArrayBox, items: HTMLElement[]): HTMLElement[] {
  const leading = array.shown.slice(0, -2);
  const size = product(array.shown.slice(-2));
  const planes: HTMLElement[] = Array.from({ length: product(leading) }, (_, index) =>
    el("div", {}, el("span", { class: "address" }, `${addressOf(index, leading).join(" ")} · ·`), drawPlane(array, items.slice(index * size, (index + 1) * size))),
  );
  if (planes.length < product(array.shape.slice(0, -2))) planes.push(ellipsis("…"));
  return planes;
}

function addressOf(index: number, extents: number[]): number[] {
  return extents.map((extent, axis) => Math.floor(index / product(extents.slice(axis + 1))) % extent);
}

/** An item that exists but was left out of the drawing is undefined, since nothing is known of it. */
function itemAt(array: ArrayBox, address: number[]): Counterpart {
  const isBeyond = (extents: number[]) => address.some((at, axis) => at >= (extents[axis] ?? 0));
  if (isBeyond(array.shape)) return "missing";
  if (isBeyond(array.shown)) return undefined;
  return array.items?.[address.reduce((index, at, axis) => index * (array.shown[axis] ?? 0) + at, 0)];
}

function describe(array: ArrayBox): string {
  const kind = ["single", "list", "table"][array.shape.length] ?? "array";
  return array.shape.length === 0 ? kind : `${isEmpty(array) ? "empty " : ""}${kind} of shape ${array.shape.join(" ")}`;
}

const ellipsis = (mark: string) => el("span", { class: "ellipsis", title: "left out" }, mark);
const product = (numbers: number[]) => numbers.reduce((a, b) => a * b, 1);
const isEmpty = (array: ArrayBox) => array.shape.includes(0);
const isShortened = (array: ArrayBox) => array.shape.some((extent, axis) => extent !== array.shown[axis]);
