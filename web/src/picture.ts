// The engine's SVG as elements.

import { div, html, svg } from "./dom";
import type { Drawn, State } from "./protocol";

/** A figure that would have to shrink further is scrolled instead. */
const SMALLEST = 0.55;

/** `markup` is the engine's own, in which every name is escaped. */
export function parsed(markup: string): SVGSVGElement {
  const root = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  return document.importNode(root, true) as unknown as SVGSVGElement;
}

export function figure(markup: string, description: string): SVGSVGElement {
  const picture = parsed(markup);
  picture.setAttribute("role", "img");
  picture.setAttribute("aria-label", description);
  picture.classList.add("figure");
  picture.style.minWidth = `${SMALLEST * picture.width.baseVal.value}px`;
  picture.style.minHeight = `${SMALLEST * picture.height.baseVal.value}px`;
  return picture;
}

export function ring(state: State, gap: number, className: string): SVGEllipseElement {
  return svg("ellipse", {
    cx: state.x,
    cy: state.y,
    rx: state.rx + gap,
    ry: state.ry + gap,
    class: className,
  });
}

/** The picture with a heavy ring around each state that is `lit`, or why there is no picture. */
export function shown(drawn: Drawn, description: string, lit: (string | null)[] = []): Element {
  if (typeof drawn === "string") return html("p", { class: "aside" }, drawn);
  const picture = figure(drawn.svg, description);
  for (const state of drawn.states.filter(({ name }) => lit.includes(name))) {
    const halo = ring(state, 4, "lit");
    halo.dataset.state = state.name;
    picture.append(halo);
  }
  return div("scrolls frame", picture);
}
