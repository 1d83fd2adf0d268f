// Dragging in the picture, with a mouse, a pen or a finger.

import { actions } from "./actions";
import { svg } from "./dom";
import { addMove, addState, moveState, selection, states } from "./edits";
import type { Edge, Point, State } from "./protocol";
import { Signal } from "./signal";
import type { View } from "./view";

export const drawsMoves = new Signal(false);
export const isDragging = new Signal(false);

/** A press that wanders less, in pixels, is a click. */
const WOBBLE = 4;

function stateAt(at: Point): State | undefined {
  return states().find(
    ({ x, y, rx, ry }) => Math.hypot((at.x - x) / (rx + 6), (at.y - y) / (ry + 6)) <= 1,
  );
}

/** `chosen` gives what is selected. */
export function listen(
  canvas: SVGSVGElement,
  view: View,
  chosen: () => State | Edge | undefined,
): void {
  const point = (event: MouseEvent): Point => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      canvas.getScreenCTM()?.inverse(),
    );
    return { x, y };
  };

  canvas.onpointerdown = (press) => {
    const grip = point(press);
    const state = stateAt(grip);
    if (press.button !== 0 || isDragging.value) return;
    if (!state && (press.target as Element).closest(".handle")) return;
    selection.set(state && { name: state.name });
    const isDrawing = drawsMoves.value || press.shiftKey;
    const band = svg("path", { class: "band" });
    // The handles are replaced as the picture follows, so the canvas holds the pointer.
    canvas.setPointerCapture(press.pointerId);
    canvas.append(band);
    canvas.onpointermove = (move) => {
      const at = point(move);
      if (Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY) > WOBBLE)
        isDragging.set(true);
      if (!isDragging.value) return;
      if (!state) view.pan({ x: grip.x - at.x, y: grip.y - at.y });
      else if (isDrawing) band.setAttribute("d", `M${state.x} ${state.y}L${at.x} ${at.y}`);
      else
        moveState(
          state.name,
          { x: state.x + at.x - grip.x, y: state.y + at.y - grip.y },
          `drag ${press.timeStamp}`,
        );
    };
    canvas.onlostpointercapture = () => {
      canvas.onpointermove = canvas.onpointerup = null;
      band.remove();
      isDragging.set(false);
    };
    canvas.onpointerup = (release) => {
      const target = stateAt(point(release));
      if (isDrawing && state && target) addMove(state.name, target.name);
    };
  };

  canvas.ondblclick = (event) => {
    const item = chosen();
    if (item) actions(item)[0]?.run();
    else addState(point(event));
  };
}
