// A word, a symbol at a time, through the NFA and its subset DFA side by side.

import { bound, div, fill, html, labelled, VERBATIM } from "./dom";
import { Lane } from "./lane";
import { told, trouble } from "./notices";
import { shown } from "./picture";
import type { Drawn, Run, Verdict } from "./protocol";
import { reading, settled, word, words } from "./state";
import { Stepper } from "./stepper";
import type { Panel } from "./tabs";

/** How many symbols the tape shows on either side of its head. */
const REACH = 14;

function verdict({ isAccepted, foreign }: Verdict): HTMLElement {
  const rejection = foreign === null ? "✗ rejected" : `✗ ${foreign} is not in Σ`;
  return html(
    "span",
    { class: isAccepted ? "good" : "bad" },
    isAccepted ? "✓ accepted" : rejection,
  );
}

/** Scrolls a large picture to its last lit state. */
function follow(frame: Element): void {
  const lit = frame.querySelector(".lit:last-child")?.getBoundingClientRect();
  const { x, y, width, height } = frame.getBoundingClientRect();
  if (lit) frame.scrollBy(lit.x - x - width / 2, lit.y - y - height / 2);
}

function tape(symbols: string[], position: number): (HTMLElement | false)[] {
  const first = Math.max(0, position - REACH);
  const cells = symbols
    .slice(first, position + REACH)
    .map((symbol, at) =>
      html("span", { class: first + at < position ? "cell read" : "cell" }, symbol),
    );
  cells.splice(position - first, 0, html("span", { class: "head", "aria-hidden": "true" }));
  return [
    first > 0 && html("span", {}, "…"),
    ...cells,
    position + REACH < symbols.length && html("span", {}, "…"),
  ];
}

export function runPanel(): Panel {
  const [running, drawing] = [new Lane("Running"), new Lane("Determinizing")];
  let run: Run | undefined;
  let dfa: Drawn = "";
  let ranWord = word.value;
  const [cells, outcome, sides] = [
    div("tape"),
    html("div", { class: "outcome", role: "status" }),
    div("sides"),
  ];
  const verdicts = html("ol", { class: "verdicts", "aria-label": "Verdicts" });

  const stepper = new Stepper(() => {
    const at = stepper.position;
    const frame = run?.frames[at];
    if (!run || !frame) return;
    const isDone = at === run.symbols.length;
    const read = run.symbols.slice(0, at);
    const w =
      read.length > REACH
        ? "w"
        : read.join(read.some((symbol) => [...symbol].length > 1) ? " " : "") || "ε";
    const side = (title: string, formula: string, picture: Element) =>
      html(
        "figure",
        {},
        html("figcaption", {}, html("strong", {}, title), html("span", { class: "math" }, formula)),
        picture,
      );
    fill(cells, ...tape(run.symbols, at));
    fill(outcome, `${at} of ${run.symbols.length} read `, isDone && verdict(run.verdict));
    fill(
      sides,
      side(
        "NFA",
        `δ̂(start, ${w}) = ${frame.set}`,
        shown(reading.value?.drawing ?? "", `The NFA, in ${frame.set}`, frame.active),
      ),
      side(
        "Subset DFA",
        frame.state === null ? "" : `δ′(start, ${w}) = ${frame.state}`,
        shown(dfa, `The DFA, in ${frame.state ?? "no state"}`, [frame.state]),
      ),
    );
    sides.querySelectorAll(".frame").forEach(follow);
  });

  async function rerun(): Promise<void> {
    const [text, typed, lines] = [settled.value, word.value, words.value.split("\n")];
    if (text === undefined) return;
    const reply = await running.ask("run", { text, word: typed, words: lines });
    if (!reply) return;
    run = "value" in reply ? reply.value : undefined;
    if ("problems" in reply) return fill(sides, trouble(reply, rerun));
    fill(
      verdicts,
      ...reply.value.verdicts.map((each, at) => html("li", {}, lines[at] !== "" && verdict(each))),
    );
    stepper.go(typed === ranWord ? stepper.position : 0, reply.value.symbols.length);
    ranWord = typed;
  }

  async function refresh(): Promise<void> {
    if (settled.value === undefined) return;
    rerun();
    const reply = await drawing.ask("subsets", { text: settled.value });
    if (!reply) return;
    dfa = "value" in reply ? reply.value : told(reply);
    stepper.go(stepper.position);
  }

  const input = bound(html("input", { placeholder: "ε", ...VERBATIM }), word);
  input.onkeydown = ({ key, shiftKey }) => {
    if (key === "Enter") stepper.go(stepper.position + (shiftKey ? -1 : 1));
  };
  const list = bound(
    html("textarea", { "aria-label": "Words, one a line", wrap: "off", ...VERBATIM }),
    words,
  );
  word.watch(rerun);
  words.watch((text) => {
    list.rows = Math.max(8, text.split("\n").length + 1);
    rerun();
  });
  // Moving a state changes the picture and not the text.
  reading.watch((now) => now?.text === settled.value && stepper.go(stepper.position));
  const stepping = div(
    "stepping",
    div("row", labelled("Word", input), stepper.element, cells, outcome),
    sides,
  );
  const element = div(
    "run follows",
    stepping,
    div("words", html("h3", {}, "Words, one a line"), div("list", list, verdicts)),
  );
  return { title: "Run", element, refresh };
}
