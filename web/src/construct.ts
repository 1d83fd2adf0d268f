// Worked solutions, a step at a time or as practice.

import { bound, button, div, fill, html, labelled, toggle, VERBATIM } from "./dom";
import { Lane } from "./lane";
import { trouble } from "./notices";
import { section, shownPart } from "./parts";
import { practice } from "./practice";
import type { Exercise, Solution } from "./protocol";
import { Signal } from "./signal";
import { change, other, settled } from "./state";
import { Stepper } from "./stepper";
import { currentTab, type Panel } from "./tabs";
import { download } from "./transfer";

const CONSTRUCTIONS = {
  determinize: "Subset construction",
  minimize: "Minimisation",
  removeEpsilon: "Removing ε-moves",
  eliminate: "State elimination",
  fromExpression: "Expression to NFA",
  union: "Product: union",
  intersection: "Product: intersection",
  difference: "Product: difference",
  symmetricDifference: "Product: symmetric difference",
};

/** The problem beside the step at `position`, and the rows of the result that are known by then. */
function stage({ steps }: Solution, position: number): HTMLElement[] {
  const [problem, step] = [steps[0], steps[position]].map((each) =>
    section(each?.title ?? "", each?.parts.map(shownPart) ?? []),
  );
  const known = steps.slice(0, position + 1).filter(({ isRow }) => isRow).length;
  const result = steps.at(-1)?.parts[0];
  const soFar =
    steps[position]?.isRow &&
    result?.kind === "table" &&
    section("The table so far", [shownPart({ ...result, rows: result.rows.slice(0, known + 1) })]);
  return [div("problem", problem), div("working", step, soFar)];
}

export function constructPanel(): Panel {
  const lane = new Lane("Working it out");
  const [construction, order, isPractice] = [
    new Signal("determinize"),
    new Signal(""),
    new Signal(false),
  ];
  let current: { problem: Exercise; solution: Solution } | undefined;
  const [body, counter] = [
    html("div", { class: "solution", "aria-live": "polite" }),
    html("span", { class: "aside" }),
  ];
  const stepper = new Stepper(() => {
    if (!current) return;
    counter.textContent = `Step ${stepper.position + 1} of ${current.solution.steps.length - 1}`;
    fill(body, ...stage(current.solution, stepper.position + 1));
  });
  const walking = div("row", stepper.element, counter);
  const taking = div(
    "row end",
    button(
      "Edit the result",
      () => current && change({ text: current.solution.result, places: [] }),
    ),
    button("Download as LaTeX", () => current && download("solution.tex", current.solution.latex)),
    button(
      "Download as Markdown",
      () => current && download("solution.md", current.solution.markdown),
    ),
  );

  function show(): void {
    walking.hidden = taking.hidden = isPractice.value || !current;
    body.ariaLive = isPractice.value ? "off" : "polite";
    if (!current) return;
    if (!isPractice.value) {
      stepper.go(0, current.solution.steps.length - 2);
      return;
    }
    const [[given, ...rest], coach] = practice(current.problem, current.solution);
    fill(body, div("problem", given), div("working", ...rest, coach));
  }

  async function refresh(): Promise<void> {
    const isProduct =
      CONSTRUCTIONS[construction.value as keyof typeof CONSTRUCTIONS].startsWith("Product");
    second.hidden = !isProduct;
    first.hidden = construction.value !== "eliminate";
    if (settled.value === undefined || currentTab.value !== "Construct") return;
    const problem = {
      construction: construction.value,
      text: settled.value,
      other: isProduct ? other.value : "",
      order: order.value,
    };
    // A look at another tab must not cost the student their cells.
    if (JSON.stringify(problem) === JSON.stringify(current?.problem)) return lane.abandon();
    const reply = await lane.ask("work", { problem });
    if (!reply) return;
    current = "value" in reply ? { problem, solution: reply.value } : undefined;
    if ("problems" in reply) fill(body, trouble(reply, refresh));
    show();
  }

  const options = Object.entries(CONSTRUCTIONS).map(([value, label]) =>
    html("option", { value }, label),
  );
  const choice = bound(html("select", { "aria-label": "Construction" }, ...options), construction);
  const first = labelled(
    "First to go",
    bound(html("input", { placeholder: "states, with commas", ...VERBATIM }), order),
  );
  const second = labelled("With B", bound(html("textarea", { rows: 1, ...VERBATIM }), other));
  for (const signal of [construction, order, other]) signal.watch(refresh);
  isPractice.watch(show);
  const element = div(
    "follows",
    div("row", choice, first, second, toggle("Practice", isPractice), walking),
    body,
    taking,
  );
  return { title: "Construct", element, refresh };
}
