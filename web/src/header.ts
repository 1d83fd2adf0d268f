// The bar at the top: opening, saving, exporting, links, and undo.

import { prompt } from "./dialog";
import { button, div, html, labelled } from "./dom";
import { Lane } from "./lane";
import { dismiss, notify, told } from "./notices";
import type { Format } from "./protocol";
import { change, doc, example, future, past, redo, undo } from "./state";
import { link } from "./storage";
import { acceptDrops, download, type Named, picker } from "./transfer";

const lane = new Lane("Converting", true);
const PNG_ZOOM = 3;
const MOST_PIXELS = 16e6;
let stem = "automaton";

async function open(files: Named[], splitsCommas = false): Promise<void> {
  const [first] = files;
  if (!first || files.length > 1 || /\.(zip|toml)$/i.test(first.name)) {
    return notify(
      "Open one automaton at a time. An assignment and a class go into their boxes under Grade.",
    );
  }
  const reply = await lane.ask("open", { name: first.name, splitsCommas }, [first.file]);
  if (!reply) return;
  if ("problems" in reply) return notify(`${first.name} was not opened.\n${told(reply)}`);
  stem = first.name.replace(/\.[^.]*$/, "");
  change(reply.value.doc);
  const { warnings, hasCommas } = reply.value;
  const again = hasCommas && button("Read commas as “or”", () => open(files, true));
  if (warnings.length > 0) notify(`⚠ In ${first.name}:\n${told({ problems: warnings })}`, again);
  else dismiss();
}

async function png(markup: string): Promise<Blob> {
  const image = html("img", { src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
  await image.decode();
  const zoom = Math.min(PNG_ZOOM, Math.sqrt(MOST_PIXELS / (image.width * image.height)));
  const canvas = html("canvas", {
    width: Math.floor(zoom * image.width),
    height: Math.floor(zoom * image.height),
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("no PNG")))),
  );
}

async function save(format: Format, extension: string): Promise<void> {
  const reply = await lane.ask("write", { doc: doc.value, format });
  if (!reply) return;
  if ("problems" in reply) return notify(`Nothing was saved.\n${told(reply)}`);
  download(`${stem}.${extension}`, extension === "png" ? await png(reply.value) : reply.value);
}

function menu(title: string, items: [string, Format, string][]): HTMLElement {
  const summary = html("summary", {}, title);
  const choose = ([label, format, extension]: [string, Format, string]) =>
    button(label, () => {
      details.open = false;
      summary.focus();
      save(format, extension);
    });
  const details = html("details", { class: "menu" }, summary, div("items", ...items.map(choose)));
  for (const kind of ["pointerdown", "focusin"]) {
    addEventListener(kind, ({ target }) => {
      if (!details.contains(target as Node)) details.open = false;
    });
  }
  return details;
}

function share(): void {
  const input = html("input", { value: link(), readonly: true });
  const where =
    location.protocol === "file:"
      ? " It points at this file, so for others the page has to be hosted."
      : "";
  const note = html(
    "p",
    { class: "aside" },
    `Copy this. The automaton is in the link itself, and no server sees it.${where}`,
  );
  prompt("A link to this automaton", [labelled("Link", input), note], async () => undefined);
}

export function header(): HTMLElement {
  acceptDrops(document.documentElement, open, notify);
  const [back, forth] = [
    button("Undo", undo, { title: "Ctrl+Z" }),
    button("Redo", redo, { title: "Ctrl+Shift+Z" }),
  ];
  doc.watch(() => {
    back.setAttribute("aria-disabled", String(past.length === 0));
    forth.setAttribute("aria-disabled", String(future.length === 0));
  });
  const tools = div(
    "row",
    button("New", () => change({ text: "Q = {q0}\nstart = q0\nF = {}\n", places: [] })),
    button("Example", () => change({ ...example })),
    picker("Open", "one", open),
    menu("Save", [
      ["As text (.fa)", "fa", "fa"],
      ["For JFLAP (.jff)", "jff", "jff"],
    ]),
    menu("Export", [
      ["Picture (.svg)", "svg", "svg"],
      ["Picture (.png)", "svg", "png"],
      ["TikZ (.tex)", "tikz", "tex"],
      ["nfa! call (.rs)", "rust", "rs"],
    ]),
    button("Link", share),
  );
  return html("header", {}, html("h1", {}, "automata"), tools, div("row", back, forth));
}
