import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  assertClose, assertText, choose, download, drop, finished, onAirports, pageTest, pixels, results, reveal, setField, text,
  waitForText,
} from "./harness.mjs";

const FOUR_NODES = "A,B,.5\nA,C,.5\nA,D,.5\nB,C,.5\nB,D,.5\nC,D,.5";

pageTest("Neighbours has three panels, and the paper's printed form can be added to the third", async (page) => {
  await page.selectOption("#panels-of", "neighbours");
  const { knn_fits } = await results(page);
  const shown = (await page.locator("#view-neighbours .r").allInnerTexts()).map((r) => r.replace("−", "-"));
  assert.deepEqual(shown, Object.values(knn_fits).map(({ r }) => r.toFixed(3)));
  assert.equal(await text(page, "#neighbours-ensemble .key"), "");
  await page.check(await reveal(page, "#show-printed-knn"));
  await assertText(page, "#neighbours-ensemble .key", /printed/);
  assert.equal(page.workers().length, 1, "no view so far needs the second worker");
});

pageTest("Paths is exact for a small network, and says so", async (page) => {
  await drop(page, FOUR_NODES);
  await page.click("#tab-paths");
  await finished(page);
  await assertText(page, "#paths-basis", /exact, over all 64 realizations/);
  await assertText(page, "#paths-connected", /0\.5938 .*0\.75/);
  await assertText(page, "#paths-diameter", /2\.289/);
  await assertText(page, await reveal(page, "#diameter-with-zeros"), /1\.359/);
  await assertText(page, "#top-nodes", /^A 0\.4219/);
  await page.selectOption("#betweenness-measure", "path_count");
  await assertText(page, "#top-nodes", /^A 0\.4688/);
  assert.equal(await text(page, "#pair-distance"), "1.375");
  await setField(page, "#pair-to", "Z");
  await assertText(page, "#pair-problem", /No node is called “Z”/);
});

pageTest("a seed gives the command's result, bit for bit, in every download and in the table", async (page) => {
  await page.click("#tab-paths");
  await setField(page, "#seed", "42");
  await setField(page, "#samples-wanted", "700");
  await finished(page);
  await assertText(page, "#paths-basis", /sampled from 700 realizations/);
  const native = (flags) => onAirports(`paths --seed 42 --samples 700 ${flags}`);
  assert.equal(String(await download(page, "#download-paths")), native("--json"));
  assert.equal(String(await download(page, "#download-pairs")), native("--csv pairs"));
  assert.equal(String(await download(page, "#download-edges")), native("--csv edges"));
  assert.match(String(await download(page, "#download-csv")), /ensemble_knn_exact,betweenness,betweenness_se,/);
  await page.click("#tab-table");
  await page.check("#table-sampled");
  await assertText(page, "#table-body", /^ATL .* ± /);
});

pageTest("the heat map changes measure, and a cell picks its pair", async (page) => {
  await choose(page, "#samples", "les-miserables");
  await page.click("#tab-paths");
  await finished(page);
  const before = await pixels(page, "#heat-plot");
  await page.selectOption("#heat-measure", "reach");
  assert.notEqual(await pixels(page, "#heat-plot"), before);
  await page.click("#heat-plot", { position: { x: 200, y: 30 } });
  await finished(page);
  const ends = [await page.inputValue("#pair-from"), await page.inputValue("#pair-to")];
  const { pairs } = JSON.parse(await download(page, "#download-paths"));
  const { reach } = pairs.find(({ source, target }) => ends.includes(source) && ends.includes(target));
  const shown = (await text(page, "#pair-reach")).replace("none", "0").replace("all", "1000 of");
  const [, seen] = shown.match(/^in (\d+) of 1,000 samples$/) ?? [];
  assert.ok(Math.abs((seen ? seen / 1000 : parseFloat(shown)) - reach) < 0.006, `${shown} against ${reach}`);
});

pageTest("estimates come at once; Stop holds them; a change of map veils and restarts them", async (page) => {
  await page.click("#tab-paths");
  await setField(page, "#samples-wanted", "10000000");
  await waitForText(page, "#paths-basis:not([data-stale])", /sampled from \d\d,\d\d\d/);
  await page.click("#study-control");
  await page.waitForSelector("#study-bar[data-status=stopped]");
  const stopped = await text(page, "#paths-basis");
  const saved = JSON.parse(await download(page, "#download-paths"));
  assert.equal(await text(page, "#paths-basis"), stopped);
  assert.ok(saved.samples < 10_000_000 && Math.abs(saved.mean_distance - 1.22) < 0.01);

  await page.click("#study-control");
  await page.waitForFunction((stopped) => document.querySelector("#paths-basis").innerText.trim() !== stopped, stopped);
  const isVeiledAtOnce = await page.$eval("#map", (menu) => {
    menu.value = "linear";
    menu.dispatchEvent(new Event("change", { bubbles: true }));
    return document.querySelector("#paths-basis").hasAttribute("data-stale");
  });
  assert.ok(isVeiledAtOnce);
  await page.waitForSelector("#paths-basis:not([data-stale])");
  assert.ok(parseFloat(await text(page, "#paths-distance strong")) > 1.7);
  assert.equal(await page.getAttribute("#study-bar", "data-status"), "running");
  await page.click("#tab-clustering");
  assertClose((await results(page)).fits, JSON.parse(onAirports("analyze --map linear --json")).fits);
});

pageTest("the mean of the ratio is laid beside the ratio of the means", async (page) => {
  const before = await pixels(page, "#clustering-ensemble-plot");
  await page.check(await reveal(page, "#show-means"));
  await finished(page);
  assert.notEqual(await pixels(page, "#clustering-ensemble-plot"), before);
  await assertText(page, "#clustering-ensemble .key", /averaged over realizations, sampled from 1,000/);
});

pageTest("a directed network keeps its arrows in every view", async (page) => {
  const [{ csv, columns }] = JSON.parse(readFileSync("tests/reference/directed.json"));
  await drop(page, csv);
  await choose(page, "#direction", "keep");
  await assertText(page, "#summary", /directed edges/);
  assertClose((await results(page)).nodes.map(({ clustering }) => clustering), columns.clustering);
  await choose(page, "#side", "in");
  await assertText(page, "#clustering-ensemble .sentence", /ensemble in-degree/);
  await page.selectOption("#panels-of", "neighbours");
  await assertText(page, "#neighbours-mixed .sentence", /in-strength/);
  await page.click("#tab-paths");
  await finished(page);
  await assertText(page, "#paths-connected", /strongly connected/);
  await assertText(page, "#top-edges", /→/);
  await page.click("#tab-table");
  await assertText(page, "#table-head", /out-degree/);
});
