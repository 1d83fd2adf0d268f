// Whether another automaton or expression accepts the same words.

import { bound, button, div, fill, html } from "./dom";
import { Editor } from "./editor";
import { Lane } from "./lane";
import { trouble } from "./notices";
import { shown } from "./picture";
import type { Witness } from "./protocol";
import { other, settled, word } from "./state";
import { currentTab, type Panel } from "./tabs";

function difference(witness: Witness): HTMLElement[] {
  const [yes, no] = witness.isInFirst
    ? ["the one above", "this one"]
    : ["this one", "the one above"];
  const run = () => {
    word.set(witness.word);
    currentTab.set("Run");
    document.querySelector<HTMLElement>("#Run input")?.focus();
  };
  return [
    html("strong", { class: "bad" }, "✗ Not equivalent."),
    html(
      "span",
      {},
      html("code", {}, witness.shown),
      ` is accepted by ${yes}, but not by ${no}. No shorter word differs.`,
    ),
    button("Run this word", run, { class: "primary" }),
  ];
}

export function comparePanel(): Panel {
  const [editor, lane] = [new Editor("The other automaton or expression"), new Lane("Comparing")];
  const [verdict, picture] = [html("div", { class: "row verdict", role: "status" }), div("other")];

  async function refresh(): Promise<void> {
    if (settled.value === undefined || currentTab.value !== "Compare") return;
    fill(verdict, html("span", { class: "aside" }, "Comparing…"));
    const reply = await lane.ask("compare", { text: settled.value, other: other.value });
    if (!reply) return;
    if ("problems" in reply) {
      const isInText = reply.problems.some(({ place }) => place);
      editor.mark(isInText ? reply.problems : [], "error");
      fill(picture);
      return fill(
        verdict,
        isInText ? "The other text cannot be read yet." : trouble(reply, refresh),
      );
    }
    const { witness, warnings, drawing } = reply.value;
    editor.mark(warnings, "warning");
    fill(picture, shown(drawing, "The other automaton"));
    fill(
      verdict,
      ...(witness
        ? difference(witness)
        : [html("strong", { class: "good" }, "✓ Equivalent."), "They accept the same words."]),
    );
  }

  bound(editor.area, other);
  other.watch(refresh);
  const element = div(
    "follows",
    verdict,
    div(
      "compare",
      div("", html("h3", {}, "Another automaton or expression"), editor.element),
      picture,
    ),
  );
  return { title: "Compare", element, refresh };
}
