// The text of the automaton, read again at each change.

import { div, html } from "./dom";
import { Editor } from "./editor";
import { Lane } from "./lane";
import { change, doc, reading, settled } from "./state";

/** The other panels wait this long, so that the picture comes first while one types. */
const SETTLING_MS = 150;

export function textCard(): HTMLElement {
  const [editor, lane] = [new Editor("Automaton"), new Lane("Drawing")];
  editor.area.addEventListener("input", () =>
    change({ ...doc.value, text: editor.area.value }, "typing"),
  );
  let timer = 0;
  doc.watch(async (current) => {
    if (editor.area.value !== current.text) editor.area.value = current.text;
    clearTimeout(timer);
    // A long reading must not leave the last text's proof standing.
    if (current.text !== settled.value)
      timer = window.setTimeout(() => settled.set(undefined), 3 * SETTLING_MS);
    const reply = await lane.ask("read", { doc: current });
    if (!reply) return;
    clearTimeout(timer);
    document.body.classList.toggle("stale", "problems" in reply);
    if ("problems" in reply) {
      editor.mark(reply.problems, "error");
      settled.set(undefined);
    } else {
      editor.mark(reply.value.warnings, "warning");
      reading.set({ ...reply.value, text: current.text });
      timer = window.setTimeout(
        () => settled.set(current.text),
        settled.value !== undefined && document.activeElement === editor.area ? SETTLING_MS : 0,
      );
    }
  });
  const hint = html(
    "span",
    { class: "aside" },
    "a tuple, table, expression or grammar; Markdown, LaTeX or DOT",
  );
  return html(
    "section",
    { class: "card text" },
    div("row heading", html("h2", {}, "Text"), hint),
    editor.element,
  );
}
