// What the user has made, and its history.

import type { Doc, Reading } from "./protocol";
import { Signal } from "./signal";

declare const EXAMPLE: string;

const MOST_UNDONE = 200;
/** Changes of one kind that come closer than this are undone together. */
const PAUSE_MS = 1000;

export const example: Doc = { text: EXAMPLE, places: [] };
export const doc = new Signal(example);
export const word = new Signal("baba");
export const words = new Signal("ε\na\nbaba\nbb\nbabba");
/** The second automaton, for comparing and for products. */
export const other = new Signal("(a + bba)*");

/** The last text that could be read, and what it came to. */
export const reading = new Signal<(Reading & { text: string }) | undefined>(undefined);
/** The text, once it has been read without a mistake. */
export const settled = new Signal<string | undefined>(undefined);

export const past: Doc[] = [];
export const future: Doc[] = [];
let last = { gesture: "", time: 0 };

export function change(next: Doc, gesture = ""): void {
  const time = performance.now();
  const continues =
    gesture !== "" &&
    gesture === last.gesture &&
    (time - last.time < PAUSE_MS || gesture.startsWith("drag"));
  if (!continues) past.push(doc.value);
  past.splice(0, past.length - MOST_UNDONE);
  future.length = 0;
  last = { gesture, time };
  doc.set(next);
}

function travel(from: Doc[], to: Doc[]): void {
  const next = from.pop();
  if (!next) return;
  to.push(doc.value);
  last.gesture = "";
  doc.set({ ...next });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
