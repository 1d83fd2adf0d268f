// What can be done to a state or an edge, each with its button and its key.

import { addMove, edit, relabel, rename, selection } from "./edits";
import type { Edge, State } from "./protocol";

/** The first is what Enter and a double click do. */
export type Action = { label: string; keys: string[]; isOn?: boolean; run(): void };

const DELETE = ["Delete", "Backspace"];

export function isSelected(item: State | Edge): boolean {
  const chosen = selection.value;
  if (!chosen) return false;
  if ("name" in item) return "name" in chosen && chosen.name === item.name;
  return "from" in chosen && chosen.from === item.from && chosen.to === item.to;
}

export function actions(item: State | Edge): Action[] {
  if (!("name" in item)) {
    return [
      { label: "Change symbols", keys: ["Enter", "F2"], run: () => relabel(item) },
      {
        label: "Delete",
        keys: DELETE,
        run: () => edit({ kind: "deleteMoves", from: item.from, to: item.to }),
      },
    ];
  }
  const { name } = item;
  return [
    { label: "Rename", keys: ["Enter", "F2"], run: () => rename(name) },
    {
      label: "Start",
      keys: ["s"],
      isOn: item.isStart,
      run: () => edit({ kind: "makeStart", name }),
    },
    {
      label: "Accepting",
      keys: ["a"],
      isOn: item.isAccepting,
      run: () => edit({ kind: "toggleAccepting", name }),
    },
    { label: "Add move", keys: ["m"], run: () => addMove(name) },
    { label: "Delete", keys: DELETE, run: () => edit({ kind: "deleteState", name }) },
  ];
}
