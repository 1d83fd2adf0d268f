// The proof, which is redone after each change, and the line that says how it stands.

import { button, div, fill, html } from "./dom";
import { Lane } from "./lane";
import { notify, told, trouble } from "./notices";
import type { Proof } from "./protocol";
import { reading, settled } from "./state";
import { currentTab, type Panel } from "./tabs";
import { download } from "./transfer";

/** The engine's text has indented blocks, and paragraphs that open with their title. */
function typeset(text: string): HTMLElement[] {
  return text.split("\n\n").map((block) => {
    if (block.startsWith("    ")) return html("pre", { tabindex: 0 }, block);
    const title = /^[A-Z][a-z]+( table)?\./.exec(block)?.[0] ?? "";
    return html("p", {}, html("strong", {}, title), block.slice(title.length));
  });
}

export function provePanel(): Panel & { status: HTMLElement } {
  const [proving, certifying] = [new Lane("Proving"), new Lane("Writing the certificate")];
  const [status, body] = [html("div", { class: "status", role: "status" }), div("proof")];
  let proof: Proof | undefined;

  async function prove(): Promise<void> {
    proof = undefined;
    fill(body);
    if (settled.value === undefined) {
      proving.abandon();
      return fill(
        status,
        reading.value ? "Not read yet. What is shown belongs to an earlier text." : "Reading…",
      );
    }
    const summary = `${reading.value?.summary}.`;
    fill(status, html("span", {}, summary), html("span", { class: "aside" }, "Proving…"));
    const reply = await proving.ask("prove", { text: settled.value });
    if (!reply) return;
    if ("problems" in reply) {
      fill(body, trouble(reply, prove));
      return fill(
        status,
        html("span", {}, summary),
        html("strong", {}, "Not proved."),
        trouble(reply, prove),
      );
    }
    proof = reply.value;
    fill(body, ...typeset(proof.text));
    fill(
      status,
      html("span", {}, summary),
      html(
        "span",
        {},
        button("✓ Proved:", () => currentTab.set("Prove"), { class: "link good" }),
        ` ${proof.summary}.`,
      ),
    );
  }

  async function certify(): Promise<void> {
    const reply =
      settled.value !== undefined && (await certifying.ask("certify", { text: settled.value }));
    if (reply && "value" in reply) download("certificate.v", reply.value);
    else if (reply) notify(told(reply));
  }

  settled.watch(prove);
  const tools = div(
    "row",
    button("Download the certificate", certify, { class: "primary" }),
    button("Download as LaTeX", () => proof && download("proof.tex", proof.latex)),
    html(
      "span",
      { class: "aside" },
      "You need not trust this page: ",
      html("code", {}, "coqc certificate.v"),
      " checks the same in Coq.",
    ),
  );
  return { title: "Prove", element: div("follows", tools, body), status };
}
