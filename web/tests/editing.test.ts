// Writing and drawing an automaton, and keeping it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import {
  centre,
  downloaded,
  drop,
  editor,
  handle,
  isEquivalentTo,
  LAPTOP,
  onPage,
  openTab,
  press,
  screenshot,
  sees,
  TABLET,
  tabTo,
} from "./support";

async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 5 });
  await page.mouse.up();
}

async function answer(page: Page, field: string, text: string): Promise<void> {
  await page.getByRole("dialog").getByLabel(field).fill(text);
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

onPage(
  "an NFA is drawn with the mouse, and the text follows",
  async (page) => {
    await press(page, "New");
    const [x, y] = await centre(handle(page, "State q0, start"));
    await drag(page, [x, y], [x - 160, y + 20]);
    await page.mouse.dblclick(x, y + 20);
    await handle(page, "State q1").waitFor();
    await page.mouse.dblclick(x + 160, y + 20);
    await handle(page, "State q2").waitFor();
    await press(page, "Accepting");
    await handle(page, "State q2, accepting").waitFor();
    await press(page, "Rename");
    await answer(page, "Name", "end");
    const [first, second, third] = [
      await centre(handle(page, "State q0, start")),
      await centre(handle(page, "State q1")),
      await centre(handle(page, "State end, accepting")),
    ];
    assert(
      Math.abs(first[0] - (x - 160)) < 2 && Math.abs(third[0] - (x + 160)) < 2,
      "states stay where they were put",
    );
    await press(page, "Draw moves");
    for (const [from, to, symbols] of [
      [first, first, "0, 1"],
      [first, second, "0"],
      [second, third, "1"],
      [third, second, "x"],
    ] as const) {
      await drag(page, from, to);
      await answer(page, "Symbols", symbols);
    }
    await press(page, "Draw moves");
    await page.mouse.click(...(await centre(handle(page, "Move from end to q1 on x"))));
    await press(page, "Delete");
    await sees(page, "An NFA with 3 states over Σ = {0, 1}.");
    assert.match(
      await editor(page).inputValue(),
      /→ +q0 +\| \{q0,q1\} \| \{q0\}\n +q1 +\| ∅ +\| \{end\}\n +\* end/,
    );
    await isEquivalentTo(page, "(0+1)*01");
    await page.mouse.click(...(await centre(handle(page, "State q1"))));
    await screenshot(page, "draw");
    await press(page, "Delete");
    await sees(page, "with 2 states");
    await press(page, "Undo");
    await handle(page, "Move from q1 to end on 1").waitFor({ state: "attached" });
    await press(page, "Redo");
    await handle(page, "State q1").waitFor({ state: "detached" });
  },
  [LAPTOP, TABLET],
);

onPage("the picture is edited from the keyboard alone", async (page) => {
  await tabTo(page, "Add state");
  await page.keyboard.press("Enter");
  await handle(page, "State 4").waitFor();
  await tabTo(page, "State 4");
  await page.keyboard.press("a");
  await handle(page, "State 4, accepting").waitFor();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("m");
  await page.keyboard.type("ab\n");
  await sees(page, "would be one symbol");
  await answer(page, "Symbols", "c, ε");
  await handle(page, "Move from 4 to 1 on c, ε").waitFor({ state: "attached" });
  await page.keyboard.press("s");
  await handle(page, "State 4, start, accepting").waitFor();
  await page.keyboard.press("Control+z");
  await handle(page, "State 1, start, accepting").waitFor();
});

onPage("mistakes and doubts are marked where they are", async (page) => {
  for (const [text, severity, marked] of [
    ["Q = {p, 𝒒}, start = p, F = {𝒒}\nδ(𝒒, a) = r", "error", "r"],
    ["regex:a(b", "error", "("],
    ["S -> aS | e", "warning", "e"],
  ] as const) {
    await editor(page).fill(text);
    await page.locator(`.text li.${severity}`).first().waitFor();
    assert.equal(await page.locator(`.text mark.${severity}`).first().textContent(), marked);
    if (marked === "r") await screenshot(page, "mistake");
  }
});

onPage(
  "a JFLAP file is opened and saved with its positions",
  async (page) => {
    const path = "../examples/assignment/class/submission-1/p1.jff";
    const positions = (xml: Buffer) =>
      [...xml.toString().matchAll(/<[xy]>(.*?)</g)].map((found) => Number(found[1]));
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open")]);
    await chooser.setFiles(path);
    await sees(page, "A DFA with 3 states");
    await isEquivalentTo(page, "(0+1)*01");
    await screenshot(page, "jflap");
    const saved = await downloaded(page, "For JFLAP (.jff)", "Save");
    assert.deepEqual(positions(saved), positions(readFileSync(path)));
    const text = await editor(page).inputValue();
    assert.equal((await downloaded(page, "As text (.fa)", "Save")).toString(), text);
    await press(page, "New");
    await drop(page.locator("header"), { "again.jff": saved });
    await sees(page, "A DFA with 3 states");
    assert.equal(await editor(page).inputValue(), text);
    await drop(page.locator("header"), { "cut.jff": saved.subarray(0, 200) });
    await sees(page, "cut.jff was not opened.");
    assert.equal(await editor(page).inputValue(), text);
  },
  [LAPTOP, TABLET],
);

onPage("a picture, TikZ and the macro call are exported", async (page) => {
  for (const [label, mark] of [
    ["Picture (.svg)", "<svg"],
    ["Picture (.png)", "PNG"],
    ["TikZ (.tex)", "tikzpicture"],
    ["nfa! call (.rs)", "nfa! {"],
  ] as const) {
    assert((await downloaded(page, label, "Export")).includes(mark), label);
  }
});

onPage("work survives a reload, and a link carries an automaton", async (page) => {
  await editor(page).fill("(αβ)*");
  await press(page, "Link");
  const link = await page.getByRole("dialog").getByLabel("Link").inputValue();
  await page.keyboard.press("Escape");
  await editor(page).fill("S -> aS | b");
  await page.reload();
  assert.equal(await editor(page).inputValue(), "S -> aS | b");
  await page.goto(link);
  await sees(page, "Σ = {α, β}");
  await page.reload();
  await press(page, "Undo");
  assert.equal(await editor(page).inputValue(), "S -> aS | b");
  await page.goto(link.slice(0, -9));
  await sees(page, "The link is damaged");
});

onPage("names are never taken for markup", async (page) => {
  const name = "</svg><img src=x onerror=alert(1)><b>";
  await editor(page).fill(`start = "${name}", F = {f}, δ("${name}", '<') = f`);
  await handle(page, `State ${name}, start`).waitFor();
  assert((await page.locator(".canvas").textContent())?.includes(name));
  for (const tab of ["Construct", "Prove", "Run"]) {
    await openTab(page, tab);
    await page.locator(`#${tab}`).getByText("onerror").first().waitFor();
  }
  assert.equal(await page.locator("img, b").count(), 0);
});

onPage(
  "a finger moves a state and draws a move",
  async (page) => {
    const session = await page.context().newCDPSession(page);
    const swipe = async (from: [number, number], to: [number, number]) => {
      for (const [type, [x, y]] of [
        ["touchStart", from],
        ["touchMove", to],
      ] as const) {
        await session.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y }] });
      }
      // Lifted at speed, it would be a fling, and the browser would swallow the next tap.
      await page.waitForTimeout(300);
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const [x, y] = await centre(handle(page, "State 2"));
    await swipe([x, y], [x + 120, y]);
    await page.locator('button[aria-disabled="false"]', { hasText: "Undo" }).waitFor();
    await page.getByRole("button", { name: "Draw moves" }).tap();
    await swipe(await centre(handle(page, "State 3")), [x + 120, y]);
    await answer(page, "Symbols", "b");
    await page.touchscreen.tap(...(await centre(handle(page, "State 3"))));
    await answer(page, "Symbols", "+");
    for (const label of ["3 to 2 on b", "3 to 3 on '+'"])
      await handle(page, `Move from ${label}`).waitFor({ state: "attached" });
  },
  [TABLET],
);

onPage("a large picture is zoomed and panned", async (page) => {
  await editor(page).fill("a^25");
  await sees(page, "with 26 states");
  const left = async () => (await centre(handle(page, "State q0, start")))[0];
  const fitted = await left();
  await press(page, "Zoom in");
  const zoomed = await left();
  const [x, y] = await centre(handle(page, "State q13"));
  await drag(page, [x, y - 60], [x + 100, y - 60]);
  assert(zoomed < fitted - 100 && Math.abs((await left()) - zoomed - 100) < 2);
});

onPage("a JFLAP label with commas is warned of, and can be read as a choice", async (page) => {
  await drop(page.locator("header"), {
    "p3.jff": readFileSync("../examples/assignment/class/submission-2/p3.jff"),
  });
  await sees(page, "comma included");
  await screenshot(page, "commas", false);
  await press(page, "Read commas as “or”");
  await sees(page, "with 4 states over Σ = {0, 1}.");
});

onPage("an expression file of version 1 keeps its symbols, and says so", async (page) => {
  await drop(editor(page), { "old.expr": new TextEncoder().encode("(a∪Λ)b\n") });
  await sees(page, "is read as part of a word");
  assert.equal(await editor(page).inputValue(), "expr:(a∪'Λ')b");
});
