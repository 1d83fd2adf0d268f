// A text area whose errors and warnings are underlined in place, and listed below it.

import { button, type Child, div, fill, html, VERBATIM } from "./dom";
import { worded } from "./notices";
import type { Problem } from "./protocol";

type Severity = "error" | "warning";

/** The stretch of `text` that is meant, in UTF-16 units. */
function stretch(
  text: string,
  { line, column, length }: NonNullable<Problem["place"]>,
): [number, number] {
  const lines = text.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
  const chars = [...(lines[line - 1] ?? "")];
  // The engine counts from the pattern, not from the word in front of it.
  const first = column - 1 + (line === 1 && text.startsWith("regex:") ? "regex:".length : 0);
  const offset = (count: number) => before + chars.slice(0, count).join("").length;
  return [offset(first), offset(first + Math.max(length, 1))];
}

export class Editor {
  readonly area: HTMLTextAreaElement;
  readonly element: HTMLElement;
  private readonly marks = html("pre", { "aria-hidden": "true" });
  private readonly list = html("ul", { class: "problems", "aria-live": "polite" });

  constructor(label: string) {
    this.area = html("textarea", { "aria-label": label, wrap: "off", ...VERBATIM });
    this.area.onscroll = () => this.align();
    this.area.addEventListener("input", () => fill(this.marks));
    this.element = div("editor", div("sheet", this.marks, this.area), this.list);
  }

  private align(): void {
    this.marks.style.translate = `${-this.area.scrollLeft}px ${-this.area.scrollTop}px`;
  }

  private item(problem: Problem, severity: Severity): HTMLElement {
    const { place } = problem;
    const select = () => {
      this.area.focus();
      if (place) this.area.setSelectionRange(...stretch(this.area.value, place));
    };
    const title = severity === "error" ? "✗ Error" : "⚠ Warning";
    return html(
      "li",
      { class: severity },
      button(place ? `${title}, line ${place.line}` : title, select, { class: "link" }),
      ` ${worded(problem)}`,
    );
  }

  mark(problems: Problem[], severity: Severity): void {
    const text = this.area.value;
    const stretches = problems.flatMap(({ place }) => (place ? [stretch(text, place)] : []));
    const pieces: Child[] = [];
    let done = 0;
    for (const [start, end] of stretches.sort((left, right) => left[0] - right[0])) {
      if (start < done) continue;
      pieces.push(
        text.slice(done, start),
        html("mark", { class: severity }, text.slice(start, end) || " "),
      );
      done = end;
    }
    fill(this.marks, ...pieces);
    fill(this.list, ...problems.map((problem) => this.item(problem, severity)));
    this.area.setAttribute("aria-invalid", String(severity === "error" && problems.length > 0));
    this.align();
  }
}
