import assert from "node:assert/strict";
import axe from "axe-core";
import { assertText, drop, finished, pageTest, pointAt, reveal, setField, settled, text, waitForText } from "./harness.mjs";

const VIEWS = ["clustering", "neighbours", "paths", "compare", "chance", "network", "table"];
const PARTS = ["summary", "plot", "ranking"];
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

async function assertAccessible(page, where) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${where}: ${id} at ${target}`)), []);
}

async function open(page, view) {
  await page.click(`#${PARTS.includes(view) ? "part" : "tab"}-${view}`);
  await finished(page);
}

pageTest("the lesson drives the real controls, step by step", async (page) => {
  await drop(page, "A,B,2\nB,C,3", "mine.csv");
  await page.click("#start-lesson");
  const seen = [];
  for (let step = 1; step <= 12; step++) {
    await waitForText(page, "#lesson-count", `${step} of 12`);
    assert.equal(await settled(page), "ready");
    assert.ok(await page.isVisible("[data-spotlight]"), `step ${step} points at something`);
    seen.push(`${await page.getAttribute("main", "data-view")} ${await page.inputValue("#map")}`);
    await page.click("#lesson-next");
  }
  assert.deepEqual(seen, ["network linear", "clustering threshold", "clustering log", "network auto", "network saturating", "clustering log", "clustering auto", "compare auto", "chance auto", "clustering auto", "members auto", "network auto"]);
  await waitForText(page, "#network-name", "mine.csv");
  assert.ok(await page.isHidden("#lesson"));
});

/** The ids of those elements that are not wholly in the window, below the lesson's text. */
function outOfView(page, ids) {
  return page.evaluate((ids) => ids.filter((id) => {
    const { top, bottom, height } = document.getElementById(id).getBoundingClientRect();
    return !height || top < document.querySelector("#lesson").getBoundingClientRect().bottom || bottom > innerHeight + 0.5;
  }), ids);
}

const PANELS = ["unweighted", "mixed", "ensemble"].map((panel) => `clustering-${panel}`);
const PROJECTORS = [{ width: 1024, height: 768 }, { width: 1280, height: 720 }];
const rooms = PROJECTORS.flatMap((viewport) => [false, true].map((isPresenting) => ({ context: { viewport }, isPresenting })));

for (const { context, isPresenting } of [...rooms, { context: PHONE, isPresenting: false }]) {
  const { width, height } = context.viewport;
  pageTest(`at ${width} × ${height}${isPresenting ? " in Present" : ""}, a clicker brings each step's subject into view`, async (page) => {
    const always = context === PHONE ? [] : [...PANELS, "parameters"];
    if (isPresenting) await page.click("#present");
    await settled(page);
    assert.deepEqual(await outOfView(page, always), [], "before the lesson");
    await page.click("#start-lesson");
    const steps = await page.$$eval("template[data-shows]", (steps) => steps.map(({ dataset }) => dataset.shows.split(" ")));
    for (const [index, subject] of steps.entries()) {
      await waitForText(page, "#lesson-count", `${index + 1} of ${steps.length}`);
      await page.waitForSelector("main[data-state=ready] #lesson:not([data-scrolls])");
      const showsPanels = (await page.getAttribute("main", "data-view")) === "clustering";
      assert.deepEqual(await outOfView(page, [...subject, ...(showsPanels ? always : [])]), [], `step ${index + 1}`);
      assert.ok(await page.isHidden("#running-means"), "no chart is shown before it has a point");
      await page.keyboard.press("PageDown");
    }
    await assertText(page, "#lesson-count", new RegExp(`^${steps.length} of`));
  }, context);
}

pageTest("the arrows move through the lesson except on a slider, where Page Down and Page Up still do", async (page) => {
  const press = async (key) => (await page.keyboard.press(key), await settled(page), text(page, "#lesson-count"));
  assert.match(await press("ArrowRight"), /^3 of/);
  await page.focus("#param-lambda");
  assert.match(await press("ArrowRight"), /^3 of/);
  assert.notEqual(await page.inputValue("#param-lambda"), "0");
  assert.match(await press("PageUp"), /^2 of/);
}, { address: "#sample=airports-25&map=threshold&lesson=2" });

pageTest("five nodes have their sums written out, and editing a weight changes them", async (page) => {
  await waitForText(page, "#five-sums", "1 + 0.5 = 1.500");
  await assertText(page, "#five-sums", /pairs 1 × 0\.5 = 0\.500 .*triangles 1 × 0\.5 × 0\.2 = 0\.100 .*0\.100 \/ 0\.500 = 0\.200/);
  await setField(page, "#five-weights [data-key=BC]", "0.8");
  await waitForText(page, "#five-sums", "0.400 / 0.500 = 0.800");
  await assertText(page, "#node-values", /cᵉ 0\.8 /);
  await assertAccessible(page, "five nodes");
}, { address: "#five=1,0.5,0,0,0.2&map=identity&view=network&select=0&lesson=5" });

pageTest("Present mode enlarges type and marks, and keeps the three panels in view", async (page) => {
  const sizes = () => page.$eval("#clustering-ensemble", (panel) => {
    const canvas = panel.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return [parseFloat(getComputedStyle(panel).fontSize), data.filter((alpha, at) => at % 4 === 3 && alpha > 200 && data[at - 3] < 10).length];
  });
  const before = await sizes();
  await page.click("#present");
  const after = await sizes();
  assert.ok(after[0] > before[0] * 1.2 && after[1] > before[1], `${before} to ${after}`);
  const { y, height } = await page.locator("#clustering-ensemble").boundingBox();
  assert.ok(y + height <= 768);
  await assertAccessible(page, "present");
});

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
      await page.selectOption("#samples", sample);
      await settled(page);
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
  for (let press = 0; press < 70; press++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement.id || document.activeElement.parentElement.id));
    if (await page.evaluate(() => document.activeElement.matches("details:not([open]) > summary"))) await page.keyboard.press("Enter");
  }
  for (const id of ["file", "folder", "samples", "download-json", "export", "present", "map", "param-epsilon", "value-epsilon", "tab-clustering", "log-x", "clustering-mixed-plot", "ghost"]) {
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
  await waitForText(page, "#node-ties", /Strongest ties/);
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
