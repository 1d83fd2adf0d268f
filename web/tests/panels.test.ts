// Running, constructing, proving, comparing and grading.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import {
  downloaded,
  drop,
  editor,
  handle,
  LAPTOP,
  onPage,
  openTab,
  press,
  screenshot,
  sees,
  TABLET,
  tabTo,
} from "./support";

onPage(
  "a word is stepped through the NFA and the DFA side by side",
  async (page) => {
    const lit = () =>
      page
        .locator(".lit")
        .evaluateAll((rings) => rings.map((ring) => ring.getAttribute("data-state")).join(" "));
    await page.locator('.lit[data-state="[1,3]"]').waitFor();
    assert.equal(await lit(), "1 3 [1,3]");
    for (const [button, states] of [
      ["Next ›", "2 [2]"],
      ["Next ›", "2 3 [2,3]"],
      ["‹ Back", "2 [2]"],
      ["Last »", "1 3 [1,3]"],
    ] as const) {
      await press(page, button);
      assert.equal(await lit(), states);
    }
    assert.equal(await page.locator(".outcome").textContent(), "4 of 4 read ✓ accepted");
    await press(page, "‹ Back");
    await press(page, "‹ Back");
    await screenshot(page, "run");
    await page.getByLabel("Words, one a line").fill("baa\n\nbb\nac");
    await sees(page, "is not in Σ");
    assert.deepEqual(await page.locator(".verdicts li").allTextContents(), [
      "✓ accepted",
      "",
      "✗ rejected",
      "✗ c is not in Σ",
    ]);
  },
  [LAPTOP, TABLET],
);

onPage(
  "a subset table is filled in, with one slip",
  async (page) => {
    const enter = async (cell: string, typed: string) => {
      await page.getByLabel(cell, { exact: true }).fill(typed);
      await page.keyboard.press("Enter");
    };
    await openTab(page, "Construct");
    await press(page, "Practice");
    await enter("[1,3], a", "{3, 1}");
    assert(
      await page.getByLabel("[2], a", { exact: true }).isHidden(),
      "a row's name would give a cell away",
    );
    await enter("[1,3], b", "2");
    await enter("[2], a", "2");
    await sees(page, "[2], a: ✗ 2 is not right.");
    await press(page, "Why? [2], a");
    await sees(page, "δ(2, a) = {2,3}. The union, with all that ε-moves then lead to, is {2,3}.");
    await screenshot(page, "practice");
    await openTab(page, "Run");
    await openTab(page, "Construct");
    const rest = {
      "[2]": ["2 3", "3"],
      "[2,3]": ["123", "3"],
      "[3]": ["[1,3]", "{}"],
      "[1,2,3]": ["1,2,3", "2,3"],
      "∅": ["∅", "-"],
    };
    for (const [row, [onA = "", onB = ""]] of Object.entries(rest)) {
      await enter(`${row}, a`, onA);
      await enter(`${row}, b`, onB);
    }
    await sees(page, "✓ Done: all 12 cells are right.");
  },
  [LAPTOP, TABLET],
);

onPage("each worked solution is stepped through", async (page) => {
  await openTab(page, "Construct");
  await sees(page, "The start is");
  await press(page, "Next ›");
  await press(page, "Next ›");
  await sees(page, "Row [2]");
  assert.equal(await page.locator(".working tr").count(), 3);
  await screenshot(page, "construct");
  await editor(page).fill("(ab+a)*");
  await sees(page, "with 4 states");
  for (const [construction, first, last] of [
    ["minimize", "A complete DFA", "The minimal DFA"],
    ["removeEpsilon", "The closures", "The NFA without ε-moves"],
    ["eliminate", "The method", "The expression"],
    ["fromExpression", "The NFA for a", "The whole NFA"],
    ["union", "(a + bba)*", "The product"],
  ] as const) {
    await page.getByLabel("Construction").selectOption(construction);
    await page
      .locator(".working h3", { hasText: construction === "union" ? /^B$/ : first })
      .waitFor();
    await press(page, "Last »");
    assert.equal(await page.locator(".working h3").textContent(), last);
  }
  assert((await downloaded(page, "Download as LaTeX")).includes("The product, for the union"));
});

onPage(
  "the proof has a certificate, and a witness runs with a click",
  async (page) => {
    await openTab(page, "Prove");
    await sees(page, "16 cells in all");
    await screenshot(page, "prove");
    assert((await downloaded(page, "Download the certificate")).includes("Print Assumptions"));
    await openTab(page, "Compare");
    await sees(page, "baa is accepted by the one above");
    await screenshot(page, "compare");
    await press(page, "Run this word");
    await sees(page, "0 of 3 read");
    assert.equal(await page.getByLabel("Word", { exact: true }).inputValue(), "baa");
  },
  [LAPTOP, TABLET],
);

onPage(
  "a blow-up is cancelled, and the page goes on",
  async (page) => {
    await editor(page).fill("(0+1)*1(0+1)^22");
    await page.locator(".notice", { hasText: "Proving" }).waitFor();
    await handle(page, "State q0, start").waitFor();
    await screenshot(page, "blow-up", false);
    await press(page, "Cancel (Esc)");
    await sees(page, "Not proved.");
    await sees(page, "Cancelled.");
    await page.locator(".spinner").waitFor({ state: "detached" });
    await press(page, "Example");
    await sees(page, "16 cases of the step");
  },
  [LAPTOP, TABLET],
);

onPage(
  "the example class is graded from its zip",
  async (page) => {
    const read = (path: string) => readFileSync(`../examples/${path}`);
    const names = readdirSync("../examples/assignment/class", {
      recursive: true,
      encoding: "utf8",
    }).filter((name) => name.includes("."));
    const zip = zipSync(
      Object.fromEntries(names.map((name) => [name, read(`assignment/class/${name}`)])),
    );
    await openTab(page, "Grade");
    await drop(page.getByLabel("1. Assignment"), {
      "assignment.toml": read("assignment/assignment.toml"),
    });
    await sees(page, "`../course/n2.fa` is not among the files");
    await drop(
      page.getByLabel("1. Assignment"),
      Object.fromEntries(
        ["n1.fa", "n2.fa", "l01.fa"].map((name) => [name, read(`course/${name}`)]),
      ),
    );
    await sees(page, "01, 001, 101");
    await drop(page.getByLabel("2. Class"), { "class.zip": zip });
    await sees(page, "✓ Graded 4 students.");
    await page.frameLocator("iframe").getByText("submission-1: 40 of 40").waitFor();
    await screenshot(page, "grade");
    await page.frameLocator("iframe").getByRole("link", { name: "submission-4" }).first().click();
    await page.frameLocator("iframe").locator(":target", { hasText: "submission-4" }).waitFor();
    const rows = (await downloaded(page, "Scores (.csv)"))
      .toString()
      .matchAll(/^"?submission-\d"?,"?([\d.]+)/gm);
    assert.deepEqual(
      [...rows].map((row) => Number(row[1])),
      [40.0, 3.39, 0.0, 10.0],
    );
    assert.equal(Object.keys(unzipSync(await downloaded(page, "Feedback pages (.zip)"))).length, 4);
  },
  [LAPTOP, TABLET],
);

onPage("a course site's sheet is filled in", async (page) => {
  const text = (content: string) => new TextEncoder().encode(content);
  await openTab(page, "Grade");
  await drop(page.getByLabel("1. Assignment"), {
    "hw.toml": text(
      'title = "HW1"\n[[problem]]\nfile = "p1"\npoints = 5\nask = "expression"\nreference = "expr:a*"',
    ),
  });
  await drop(page.getByLabel("2. Class"), {
    "submissions.zip": zipSync({ "studentone_101_9001_p1.txt": text("(a*)*") }),
  });
  await drop(page.getByLabel("3. Grade sheet"), {
    "grades.csv": text(
      'Student,ID,SIS User ID,SIS Login ID,Section,HW1 (77)\n"One, Student",101,007,s1,A,\n',
    ),
  });
  await sees(page, "HW1 (77)");
  assert.match((await downloaded(page, "Grades to upload (.csv)")).toString(), /101,007,s1,A,5\b/);
});

onPage("practice goes on to the next stage only once a table is right", async (page) => {
  await openTab(page, "Construct");
  await page.getByLabel("Construction").selectOption("eliminate");
  await page.getByLabel("First to go").fill("2,3");
  await press(page, "Practice");
  const next = page.getByRole("heading", { name: "Eliminate 3" });
  await page.getByRole("heading", { name: "Eliminate 2" }).waitFor();
  assert(await next.isHidden());
  await page.getByLabel("1 → 3, after", { exact: true }).fill("ba*a + ba*b + eps");
  await next.waitFor();
  await screenshot(page, "eliminate");
});

onPage("every panel is worked from the keyboard alone", async (page) => {
  const { keyboard } = page;
  const activate = (name: string) => tabTo(page, name).then(() => keyboard.press("Enter"));
  const type = async (name: string, text: string) => {
    await tabTo(page, name);
    await keyboard.press("Control+a");
    await keyboard.type(text);
  };
  const nextTab = (from: string) => tabTo(page, from).then(() => keyboard.press("ArrowRight"));
  const saved = async (name: string) =>
    (await Promise.all([page.waitForEvent("download"), activate(name)]))[0].suggestedFilename();
  const pick = async (name: string, files: string[]) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), activate(name)]);
    await chooser.setFiles(files.map((file) => `../examples/${file}`));
  };
  await type("Word", "bb");
  await sees(page, "0 of 2 read");
  await activate("Last »");
  await sees(page, "2 of 2 read");
  await nextTab("Run");
  await sees(page, "The start is");
  await activate("Practice");
  await type("[1,3], a", "2\n");
  await sees(page, "✗ 2 is not right.");
  await activate("Why? [1,3], a");
  await sees(page, "The union, with all");
  await nextTab("Construct");
  assert.match(await saved("Download the certificate"), /\.v$/);
  await nextTab("Prove");
  await type("The other automaton or expression", "a*");
  await sees(page, "is accepted by the one above");
  await nextTab("Compare");
  await pick("Choose files", [
    "assignment/assignment.toml",
    "course/n1.fa",
    "course/n2.fa",
    "course/l01.fa",
  ]);
  await sees(page, "01, 001, 101");
  await pick("Choose a folder", ["assignment/class"]);
  await sees(page, "✓ Graded 4 students.");
  assert.match(await saved("Scores (.csv)"), /\.csv$/);
});
