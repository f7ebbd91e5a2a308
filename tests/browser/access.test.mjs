import assert from "node:assert/strict";
import { PHONE, assertAccessible, choose, drop, finished, pageTest, pointAt, reveal, settled, text, waitForText } from "./harness.mjs";

const VIEWS = ["clustering", "paths", "compare", "chance", "network", "table"];
const PARTS = ["summary", "plot", "ranking", "neighbourhood", "realizations", "sketch"];


async function open(page, view) {
  if (view === "neighbourhood") await page.click("#tab-network");
  await page.click(`#${PARTS.includes(view) ? "part" : "tab"}-${view}`);
  await finished(page);
}

for (const colorScheme of ["light", "dark"]) {
  pageTest(`axe finds no violation in any view or dialog, ${colorScheme}`, async (page) => {
    await pointAt(page, "#clustering-ensemble-plot", "End", "Enter");
    await page.selectOption("#map", "custom");
    await settled(page);
    await page.selectOption(await reveal(page, "#group"), "communities");
    for (const view of [...VIEWS, ...PARTS]) {
      await open(page, view);
      await assertAccessible(page, view);
      const unnamed = await page.$$eval(".plot canvas", (canvases) => canvases.filter(({ ariaLabel }) => ariaLabel.length < 30).length);
      assert.equal(unnamed, 0, "each canvas has a text equivalent");
    }
    await drop(page, "A,B,2\nB,C,oops");
    await assertAccessible(page, "error");
    for (const opener of ["#error >> text=How it was read", "#open-paste", "#open-help", "#save-figure", "#copy-methods"]) {
      await page.click(await reveal(page, opener));
      await assertAccessible(page, opener);
      await page.keyboard.press("Escape");
    }
  }, { colorScheme });
}

for (const [where, context] of [["light", {}], ["dark", { colorScheme: "dark" }], ["on a phone", PHONE]]) {
  pageTest(`axe finds no violation in the views of a collection, ${where}`, async (page) => {
    for (const sample of ["mice", "wheat-trade"]) {
      await choose(page, "#samples", sample);
      await page.click("#tab-compare");
      for (const part of ["members", "member-nodes", "survival"]) {
        await page.click(`#part-${part}`);
        await page.waitForSelector("main[data-state=ready] #member-bar[data-status=done]");
        await assertAccessible(page, `${sample}, ${part}`);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width);
      }
    }
  }, context);
}

pageTest("the keyboard reaches every control, every view and every point", async (page) => {
  const reached = new Set();
  for (let press = 0; press < 90; press++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement.id || document.activeElement.parentElement.id));
    if (await page.evaluate(() => document.activeElement.matches("details:not([open]) > summary"))) await page.keyboard.press("Enter");
  }
  for (const id of ["file", "folder", "samples", "find", "flip", "download-json", "export", "present", "map", "param-epsilon", "value-epsilon", "tab-clustering", "log-x", "clustering-mixed-plot", "ghost"]) {
    assert.ok(reached.has(id), id);
  }
  await page.keyboard.press("Escape");
  const names = new Set();
  await page.focus("#clustering-unweighted-plot canvas");
  for (let press = 0; press < 25; press++) {
    await page.keyboard.press("ArrowRight");
    names.add(await text(page, "#node-name"));
  }
  assert.equal(names.size, 25, "nodes that share a point are visited in turn");
  await page.focus("#tab-clustering");
  for (const view of VIEWS.slice(1)) {
    await page.keyboard.press("ArrowRight");
    assert.ok(await page.isVisible(`#view-${view}`));
  }
});

pageTest("a 390-pixel touch screen shows every view without sideways scrolling, and a tap selects", async (page) => {
  const { x, y, name } = await pointAt(page, "#clustering-ensemble-plot", "Home");
  await page.evaluate(() => document.activeElement.blur());
  await page.touchscreen.tap(x, y);
  await waitForText(page, "#show-partners", "partners");
  assert.equal(await text(page, "#node-name"), name);
  await page.click("#clear-selection");
  for (const view of [...VIEWS, ...PARTS]) {
    await open(page, view);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390, view);
  }
}, PHONE);

pageTest("with reduced motion nothing animates", async (page) => {
  const moving = await page.evaluate(() => {
    document.querySelector("main").dataset.state = "busy";
    return getComputedStyle(document.querySelector("#progress progress")).display;
  });
  assert.equal(moving, "none");
}, { reducedMotion: "reduce" });
