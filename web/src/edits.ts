// Changing the automaton from its picture. The engine rewrites the text; the places are ours.

import { prompt } from "./dialog";
import { html, labelled, VERBATIM } from "./dom";
import { Lane } from "./lane";
import { notify, told } from "./notices";
import type { Change, Edge, Place, Point, State } from "./protocol";
import { Signal } from "./signal";
import { change, doc, reading } from "./state";

export type Selection = { name: string } | { from: string; to: string } | undefined;
export const selection = new Signal<Selection>(undefined);

const lane = new Lane("Editing", true);
/** The least room between two states. */
const GAP = 12;

export function states(): State[] {
  const drawing = reading.value?.drawing;
  return typeof drawing === "object" ? drawing.states : [];
}

/** Where every state is now, which from the first change on is where it stays. */
export function places(): Place[] {
  const pinned = reading.value?.isPinned ? doc.value.places : [];
  return states().map(
    ({ name, x, y }) => pinned.find((place) => place.name === name) ?? { name, x, y },
  );
}

function isFree(at: Point, own: State | undefined, gap: number): boolean {
  const { rx, ry } = own ?? states()[0] ?? { rx: 0, ry: 0 };
  return states().every(
    (other) =>
      other === own ||
      Math.hypot(
        (at.x - other.x) / (rx + other.rx + gap),
        (at.y - other.y) / (ry + other.ry + gap),
      ) >= 1,
  );
}

export function moveState(name: string, to: Point, gesture: string): void {
  const at = { name, x: Math.round(to.x), y: Math.round(to.y) };
  if (
    !isFree(
      at,
      states().find((state) => state.name === name),
      GAP,
    )
  )
    return;
  change(
    { ...doc.value, places: places().map((place) => (place.name === name ? at : place)) },
    gesture,
  );
}

let queue: Promise<unknown> = Promise.resolve();

/** Gives the cause if the change is refused. Each waits for the text that the one before it left. */
function apply(wanted: Change, at?: Point): Promise<string | undefined> {
  const done = queue.then(async () => {
    const { text } = doc.value;
    const reply = await lane.ask("edit", { text, change: wanted });
    if (!reply || "problems" in reply) return reply && told(reply);
    if (doc.value.text !== text) return "The text changed meanwhile, so the change was not made.";
    const drawn = places();
    const undrawn = doc.value.places.filter(
      ({ name }) => reading.value?.text !== text && drawn.every((place) => place.name !== name),
    );
    let next = [...drawn, ...undrawn];
    if (wanted.kind === "rename") {
      next = next.map((place) =>
        place.name === wanted.name ? { ...place, name: wanted.to } : place,
      );
      selection.set({ name: wanted.to });
    } else if (wanted.kind === "deleteState") {
      next = next.filter(({ name }) => name !== wanted.name);
    } else if (at) {
      next.push({ name: reply.value.lastState, x: Math.round(at.x), y: Math.round(at.y) });
      selection.set({ name: reply.value.lastState });
    }
    change({ text: reply.value.text, places: next });
    return undefined;
  });
  queue = done;
  return done;
}

export async function edit(wanted: Change, at?: Point): Promise<void> {
  const cause = await apply(wanted, at);
  if (cause) notify(cause);
}

/** At `wanted`, or at the first free spot to the right of it or of the last state. */
export function addState(wanted?: Point): void {
  const at = { ...(wanted ?? places().at(-1) ?? { x: 0, y: 0 }) };
  while (!isFree(at, undefined, wanted ? GAP : 60)) at.x += 10;
  edit({ kind: "addState" }, at);
}

export function rename(name: string): void {
  const input = html("input", { value: name, ...VERBATIM });
  prompt("Rename the state", [labelled("Name", input)], () =>
    apply({ kind: "rename", name, to: input.value.trim() }),
  );
}

function symbolsField(value: string): [HTMLInputElement, HTMLElement[]] {
  const input = html("input", { value, placeholder: "ε", ...VERBATIM });
  return [
    input,
    [
      labelled("Symbols", input),
      html("p", { class: "aside" }, "Put commas between them. Leave it empty for an ε-move."),
    ],
  ];
}

/** With no `to`, the form asks for that too. */
export function addMove(from: string, to?: string): void {
  const [input, fields] = symbolsField("");
  const target = html(
    "select",
    {},
    ...states().map(({ name }) => html("option", { value: name }, name)),
  );
  const title = to === undefined ? `A move from ${from}` : `A move from ${from} to ${to}`;
  prompt(title, [...fields, to === undefined && labelled("To", target)], () =>
    apply({ kind: "addMoves", from, to: to ?? target.value, symbols: input.value }),
  );
}

export function relabel({ from, to, symbols }: Edge): void {
  const [input, fields] = symbolsField(symbols);
  prompt(`The moves from ${from} to ${to}`, fields, () =>
    apply({ kind: "setMoves", from, to, symbols: input.value }),
  );
}
