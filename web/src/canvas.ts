// The picture that can be edited: the engine's drawing, under a handle for each state and edge.

import { actions, isSelected } from "./actions";
import { button, div, fill, html, svg, toggle } from "./dom";
import { addState, moveState, places, selection } from "./edits";
import { parsed, ring } from "./picture";
import { drawsMoves, isDragging, listen } from "./pointer";
import type { Edge, Point, State } from "./protocol";
import { change, doc, reading } from "./state";
import { View } from "./view";

const ZOOM_STEP = 1.5;
const NUDGES: Record<string, Point> = {
  ArrowLeft: { x: -10, y: 0 },
  ArrowRight: { x: 10, y: 0 },
  ArrowUp: { x: 0, y: -10 },
  ArrowDown: { x: 0, y: 10 },
};

const ink = svg("g", { "aria-hidden": "true" });
const overlay = svg("g");
const canvas = svg(
  "svg",
  { class: "canvas", role: "group", "aria-label": "Picture", tabindex: -1 },
  ink,
  overlay,
);
const footer = div("row footer");
let handles = new Map<State | Edge, SVGElement>();
const view = new View(canvas);

const chosen = (): State | Edge | undefined => [...handles.keys()].find(isSelected);

function described(item: State | Edge): string {
  if (!("name" in item)) return `Move from ${item.from} to ${item.to} on ${item.symbols}`;
  return `State ${item.name}${item.isStart ? ", start" : ""}${item.isAccepting ? ", accepting" : ""}`;
}

function handle(item: State | Edge): SVGElement {
  const shapes =
    "name" in item
      ? [ring(item, 5, "")]
      : [svg("path", { d: item.path }), svg("rect", { ...item.label, rx: 3 })];
  const element = svg(
    "g",
    { class: "handle", tabindex: 0, role: "button", "aria-label": described(item) },
    ...shapes,
  );
  const select = () =>
    selection.set("name" in item ? { name: item.name } : { from: item.from, to: item.to });
  element.addEventListener("focus", () => {
    select();
    if (element.matches(":focus-visible")) view.reveal(element.getBBox());
  });
  element.onpointerdown = select;
  element.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actions(item).find(({ keys }) => keys.includes(event.key));
    const nudge = NUDGES[event.key];
    const place = places().find(({ name }) => "name" in item && name === item.name);
    if (action) action.run();
    else if (nudge && place)
      moveState(place.name, { x: place.x + nudge.x, y: place.y + nudge.y }, "nudge");
    else return;
    event.preventDefault();
  };
  return element;
}

function showSelection(): void {
  for (const [item, element] of handles) element.classList.toggle("selected", isSelected(item));
  const item = chosen();
  const drawing = reading.value?.drawing;
  const hint = drawsMoves.value
    ? "Drag from one state to another. Click a state for a loop."
    : "Double-click to add a state. Drag to move it, or Shift-drag to draw a move.";
  const focused = footer.contains(document.activeElement)
    ? document.activeElement?.textContent
    : undefined;
  const buttons = (item ? actions(item) : []).map(({ label, run, keys, isOn }) =>
    button(label, run, { title: `Key: ${keys[0]}`, "aria-pressed": isOn?.toString() }),
  );
  const title = item && ("name" in item ? item.name : `${item.from} → ${item.to}`);
  fill(
    footer,
    title
      ? html("strong", {}, title)
      : html("span", { class: "aside" }, typeof drawing === "string" ? drawing : hint),
    ...buttons,
  );
  if (focused) (buttons.find((element) => element.textContent === focused) ?? canvas).focus();
}

function draw(): void {
  const drawing = typeof reading.value?.drawing === "object" ? reading.value.drawing : undefined;
  const hadFocus = canvas.contains(document.activeElement);
  const picture = drawing && parsed(drawing.svg);
  if (picture) view.bounds = DOMRect.fromRect(picture.viewBox.baseVal);
  fill(ink, ...(picture?.querySelectorAll(":scope > g") ?? []));
  handles = new Map(
    [...(drawing?.states ?? []), ...(drawing?.edges ?? [])].map((item) => [item, handle(item)]),
  );
  fill(overlay, ...handles.values());
  if (!reading.value?.isPinned) view.fit();
  else if (!isDragging.value) view.keep();
  showSelection();
  if (hadFocus)
    (overlay.querySelector<SVGElement>(".selected") ?? canvas).focus({ preventScroll: true });
}

export function pictureCard(): HTMLElement {
  listen(canvas, view, chosen);
  reading.watch(draw);
  selection.watch(showSelection);
  drawsMoves.watch((isOn) => {
    canvas.classList.toggle("drawing", isOn);
    selection.set(undefined);
    showSelection();
  });
  isDragging.watch((isOn) => isOn || view.keep());
  new ResizeObserver(() => view.fit()).observe(canvas);
  const tidy = button("Tidy", () => change({ ...doc.value, places: [] }), {
    title: "Lay the picture out afresh",
  });
  const tools = div(
    "row heading",
    html("h2", {}, "Picture"),
    button("Add state", () => addState()),
    toggle("Draw moves", drawsMoves),
    tidy,
  );
  const zoom = div(
    "zoom",
    button("+", () => view.zoom(ZOOM_STEP), { "aria-label": "Zoom in" }),
    button("−", () => view.zoom(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
  );
  return html("section", { class: "card picture" }, tools, canvas, footer, zoom);
}
