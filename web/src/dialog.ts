// A small form over the page.

import { button, type Child, div, html } from "./dom";

/** It stays open, with the complaint, for as long as `submit` gives one. */
export function prompt(
  title: string,
  fields: Child[],
  submit: () => Promise<string | undefined>,
): void {
  const complaint = html("p", { class: "error", role: "alert" });
  const actions = div(
    "row end",
    button("Cancel", () => dialog.close()),
    html("button", { type: "submit", class: "primary" }, "OK"),
  );
  const form = html("form", {}, html("h2", {}, title), ...fields, complaint, actions);
  const dialog = html("dialog", { "aria-label": title }, form);
  form.onsubmit = async (event) => {
    event.preventDefault();
    const cause = await submit();
    if (cause) complaint.textContent = `✗ ${cause}`;
    else dialog.close();
  };
  dialog.onclose = () => {
    dialog.remove();
    // What had the focus may have been drawn anew meanwhile.
    if (document.activeElement === document.body)
      document.querySelector<SVGElement>(".selected")?.focus();
  };
  document.body.append(dialog);
  dialog.showModal();
  form.querySelector("input")?.select();
}
