// Puts the page together, and handles the keys that work anywhere.

import { pictureCard } from "./canvas";
import { comparePanel } from "./compare";
import { constructPanel } from "./construct";
import { div, html } from "./dom";
import { gradePanel } from "./grade";
import { header } from "./header";
import { cancelAll, notices } from "./notices";
import { provePanel } from "./prove";
import { runPanel } from "./run";
import { textCard } from "./source";
import { redo, undo } from "./state";
import { restore } from "./storage";
import { tabs } from "./tabs";

restore();
const [text, prove] = [textCard(), provePanel()];
const panels = tabs([runPanel(), constructPanel(), prove, comparePanel(), gradePanel()]);
document.body.append(
  header(),
  html("main", {}, div("workspace", text, pictureCard()), prove.status, panels),
  notices,
);

addEventListener("keydown", (event) => {
  const target = event.target as Element;
  const key = event.key.toLowerCase();
  if (key === "escape") cancelAll();
  // Every other field has the browser's own undo.
  const isElsewhere = target.matches("input, textarea") && !text.contains(target);
  if (
    isElsewhere ||
    !(event.ctrlKey || event.metaKey) ||
    event.altKey ||
    (key !== "z" && key !== "y")
  )
    return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
});
