import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  assertClose, assertText, choose, command, denseMatrix, download, drop, needsRealData, pageTest, pixels, pointAt, realData,
  results, reveal, setField, settled, signed, text, tracked, waitForText,
} from "./harness.mjs";

const ENSEMBLE = "#clustering-ensemble";

/** Moves a slider as a drag does, and says at once whether a preview is on view. */
function nudge(page, key, value) {
  return page.$eval(`#param-${key}`, (slider, value) => {
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const panel = document.querySelector("#clustering-ensemble");
    return { isPreview: panel.hasAttribute("data-preview"), r: panel.querySelector(".r").textContent, mark: panel.querySelector(".preview-mark").textContent };
  }, value);
}

pageTest("the first slider runs from log to linear, and stays under the hand", async (page) => {
  assert.equal(await page.$eval("#parameters [type=range]", ({ id }) => id), "param-lambda");
  const slider = await page.locator("#param-lambda").boundingBox();
  await page.mouse.move(slider.x + 8, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width / 2, slider.y + slider.height / 2, { steps: 3 });
  await settled(page);
  assert.deepEqual(await page.locator("#param-lambda").boundingBox(), slider);
  await page.mouse.move(slider.x + slider.width, slider.y + slider.height / 2, { steps: 3 });
  await page.mouse.up();
  await settled(page);
  assert.equal(await page.inputValue("#map"), "box-cox");
  const atOne = await text(page, `${ENSEMBLE} .r`);
  await choose(page, "#map", "linear");
  assert.deepEqual([await text(page, `${ENSEMBLE} .r`), await page.inputValue("#param-lambda")], [atOne, "1"]);
});

pageTest("on the EU file the track shows the trend turn before anyone drags", async (page) => {
  await drop(page, readFileSync(`${realData}/networks/eu25_air_2004_symmetric.csv`));
  await tracked(page, "lambda");
  assert.match(await page.getAttribute("#track-lambda", "aria-label"), /between −0\.92 and 0\.54/);
  await setField(page, "#value-lambda", "0.25");
  assert.equal(await text(page, `${ENSEMBLE} .r`), "−0.551");
}, needsRealData);

pageTest("a large network is previewed, marked so, and then exact; a threshold's preview is marked as rough", async (page) => {
  const matrix = denseMatrix(620);
  await drop(page, matrix);
  await choose(page, "#map", "power");
  await tracked(page, "gamma");
  const ahead = await nudge(page, "gamma", "0.53");
  assert.ok(ahead.isPreview && ahead.r.startsWith("≈"), JSON.stringify(ahead));
  await settled(page);
  assert.ok(await page.isHidden(`${ENSEMBLE} .preview-mark`));
  const exact = JSON.parse(command("analyze - --map power --param gamma=0.53 --json", matrix));
  assert.equal(await text(page, `${ENSEMBLE} .r`), signed(exact.fits.ensemble.r, 3));
  assert.ok(Math.abs(Number(ahead.r.slice(1).replace("−", "-")) - exact.fits.ensemble.r) < 0.006);
  assertClose((await results(page)).nodes, exact.nodes);
  assert.equal(await page.evaluate(() => performance.getEntriesByName("preview").length), 1);

  await page.dispatchEvent("#param-gamma", "change");
  await choose(page, "#map", "threshold");
  await tracked(page, "cutoff");
  assert.equal((await nudge(page, "cutoff", "2")).mark, "Rough preview");
});

pageTest("a hidden tab does no idle work", async (page) => {
  const hide = (hidden) => page.evaluate((hidden) => {
    Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);
  await hide(true);
  await choose(page, "#map", "power");
  await page.waitForTimeout(1000);
  assert.equal(await page.getAttribute("#track-gamma polyline", "points"), "");
  await hide(false);
  await tracked(page, "gamma");
});

pageTest("without relaxed SIMD the dense kernel gives the same values", async (page) => {
  const matrix = denseMatrix(150);
  await drop(page, matrix);
  assertClose((await results(page)).nodes, JSON.parse(command("analyze - --json", matrix)).nodes);
}, {
  before: (page) => page.route("**/page-*.js", async (route) => {
    const refuse = "WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new WebAssembly.CompileError(); } });\n";
    await route.fulfill({ body: refuse + (await (await route.fetch()).text()) });
  }),
});

pageTest("a search marks a node, and a pinned label is exported and linked", async (page) => {
  await choose(page, "#samples", "les-miserables");
  const figure = async () => {
    await page.click(await reveal(page, "#save-figure"));
    const svg = String(await download(page, "#save-svg"));
    await page.keyboard.press("Escape");
    return svg;
  };
  const before = await pixels(page, `${ENSEMBLE}-plot`);
  await page.fill(await reveal(page, "#find"), "cosette");
  assert.notEqual(await pixels(page, `${ENSEMBLE}-plot`), before);
  assert.doesNotMatch(await figure(), /Cosette/);
  await page.click("#tab-table");
  await page.click("#table-body .node");
  await page.click("#pin-labels");
  assert.match(page.url(), /labels=\d+/);
  assert.match(await figure(), /Cosette/);
});

pageTest("degrees that span decades are offered log axes, which fit a power law", async (page) => {
  await choose(page, "#samples", "airports-all");
  await assertText(page, "#clustering-unweighted .key", /mean of nodes with similar x/);
  await page.click(`${ENSEMBLE} .use-logs`);
  await waitForText(page, `${ENSEMBLE} .slope-name`, "exponent");
  const { exponent } = (await results(page)).power_law_fits.ensemble;
  assert.equal(await text(page, `${ENSEMBLE} .slope`), String(Number(exponent.toPrecision(3))).replace("-", "−"));
});

pageTest("each column of the table has one number of decimals", async (page) => {
  await page.click("#tab-table");
  const rows = await page.$$eval("#table-body tr", (rows) => rows.map((row) => [...row.querySelectorAll("td:not(.text)")].map((cell) => cell.textContent.split(".")[1]?.length ?? 0)));
  assert.equal(new Set(rows.map(String)).size, 1);
});

pageTest("on a phone the ensemble panel and the first slider are in view together, uncovered", async (page) => {
  await pointAt(page, `${ENSEMBLE}-plot`, "End", "Enter");
  await page.$eval(ENSEMBLE, (panel) => panel.scrollIntoView());
  const [plot, slider, card] = await Promise.all([`${ENSEMBLE}-plot`, "#param-lambda", "#node-card"].map((part) => page.locator(part).boundingBox()));
  assert.ok(plot.y >= 0 && slider.y + slider.height <= 667 && card.y >= slider.y + slider.height);
}, { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });
