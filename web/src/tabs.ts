// The panels under the automaton. Only the one in view does any work.

import { button, div, html } from "./dom";
import { Signal } from "./signal";
import { settled } from "./state";

export type Panel = {
  title: string;
  element: HTMLElement;
  /** Called when it comes into view, and when the text changes while it is. */
  refresh?(): void;
};

export const currentTab = new Signal("Run");

export function tabs(panels: Panel[]): HTMLElement {
  const buttons = panels.map(({ title, element }, at) => {
    const tab = button(title, () => currentTab.set(title), {
      role: "tab",
      id: `tab-${title}`,
      "aria-controls": title,
    });
    tab.onkeydown = ({ key }) => {
      const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
      const next = buttons.at((at + step) % buttons.length);
      if (step === 0 || !next) return;
      next.focus();
      next.click();
    };
    Object.assign(element, { id: title, role: "tabpanel" });
    element.setAttribute("aria-labelledby", tab.id);
    currentTab.watch((current) => {
      tab.setAttribute("aria-selected", String(current === title));
      tab.tabIndex = current === title ? 0 : -1;
      element.hidden = current !== title;
    });
    return tab;
  });
  const refresh = () => panels.find(({ title }) => title === currentTab.value)?.refresh?.();
  currentTab.watch(refresh);
  settled.watch(refresh);
  return html(
    "section",
    { class: "card panels" },
    html("div", { role: "tablist" }, ...buttons),
    div("panel", ...panels.map(({ element }) => element)),
  );
}
