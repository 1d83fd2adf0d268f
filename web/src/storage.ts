// Work that survives a reload, and links that carry an automaton.

import { notify } from "./notices";
import type { Doc, Place } from "./protocol";
import { change, doc, other, past, word, words } from "./state";

const KEY = "automata.1";
const FRAGMENT = "#1=";
/** Enough to get back what a link or a file replaced. */
const MOST_KEPT = 10;
const texts = { word, words, other };

function isPlace(value: Partial<Place> | null): boolean {
  return (
    typeof value?.name === "string" &&
    [value.x, value.y].every((at) => typeof at === "number" && Math.abs(at) < 1e6)
  );
}

function isDoc(value: unknown): value is Doc {
  const { text, places } = (value ?? {}) as Partial<Doc>;
  return typeof text === "string" && Array.isArray(places) && places.every(isPlace);
}

function parsed(text: () => string | null): Record<string, unknown> {
  try {
    return JSON.parse(text() ?? "{}") ?? {};
  } catch {
    return {};
  }
}

export function link(): string {
  // Mail and chat programs cut a link at punctuation, which base64url has none of.
  const bytes = new TextEncoder().encode(JSON.stringify(doc.value));
  const packed = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return (
    location.href.split("#")[0] +
    FRAGMENT +
    packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")
  );
}

function follow(): void {
  if (!location.hash.startsWith(FRAGMENT)) return;
  const packed = location.hash.slice(FRAGMENT.length).replaceAll("-", "+").replaceAll("_", "/");
  const linked = parsed(() =>
    new TextDecoder().decode(Uint8Array.from(atob(packed), (char) => char.charCodeAt(0))),
  );
  if (isDoc(linked)) change({ text: linked.text, places: linked.places });
  else notify("The link is damaged or cut short, so its automaton was not opened.");
  // Or a reload would bring the link's automaton back over later work.
  history.replaceState(null, "", location.href.split("#")[0]);
}

let hasWarned = false;

function save(): void {
  const work = {
    docs: [...past.slice(-MOST_KEPT), doc.value],
    word: word.value,
    words: words.value,
    other: other.value,
  };
  try {
    localStorage.setItem(KEY, JSON.stringify(work));
  } catch {
    if (!hasWarned) notify("This browser cannot keep your work over a reload. Save it as a file.");
    hasWarned = true;
  }
}

export function restore(): void {
  const kept = parsed(() => localStorage.getItem(KEY));
  past.push(...(Array.isArray(kept.docs) ? kept.docs.filter(isDoc) : []));
  doc.set(past.pop() ?? doc.value);
  for (const [name, signal] of Object.entries(texts)) {
    const text = kept[name];
    if (typeof text === "string") signal.set(text);
  }
  follow();
  addEventListener("hashchange", follow);
  for (const signal of [doc, word, words, other]) signal.watch(save);
}
