import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  assertClose, assertText, choose, command, download, drop, finished, held, needsRealData, pageTest, pixels, realData, results,
  reveal, ringList, settled, text, waitForText,
} from "./harness.mjs";

const FOUR = "A,B,0.5\nA,C,0.5\nA,D,0.5\nB,C,0.5\nB,D,0.5\nC,D,0.5";
const TWO_TRIANGLES = "source,target,weight\nA,B,1\nB,C,1\nA,C,1\nC,D,0.5\nD,E,1\nE,F,1\nD,F,1";
const SIDES = "name,side,age\nA,left,20\nB,left,31\nC,left,44\nD,<b>right,52\nE,<b>right,60\nZ,nowhere,1";

async function open(page, part) {
  await page.click("#tab-table");
  await page.click(`#part-${part}`);
  await finished(page);
}

pageTest("the summary has the exact values of four nodes, each with its meaning, and can be copied", async (page) => {
  await drop(page, FOUR);
  await open(page, "summary");
  await assertText(page, "#summary-rows", /Global efficiency 0\.6198 The mean of 1 \/ distance/);
  await page.click("#copy-summary");
  assert.match(await page.inputValue("#copied"), /Global efficiency\t0\.6198\tThe mean[^]*exact, over all 64 realizations/);
});

pageTest("a measure is computed when it is added to the table, and exported as the command gives it", async (page) => {
  await drop(page, TWO_TRIANGLES);
  await page.click("#tab-table");
  assert.ok(!("pagerank" in (await results(page)).nodes[0]));
  await page.selectOption("#add-column", "pagerank");
  await finished(page);
  assertClose((await results(page)).nodes, JSON.parse(command("analyze - --measures pagerank --json", TWO_TRIANGLES)).nodes);
  await page.click("#table-columns button");
  assert.equal(await page.locator("#sort-pagerank").count(), 0);
});

pageTest("a ranking gives each node's range and its chance of the top ten", async (page) => {
  await drop(page, FOUR);
  await open(page, "ranking");
  await assertText(page, "#ranking-rows tr:first-child", /1\.500 0 to 3 100\.0%/);
  await assertText(page, "#ranking-sentence", /Several nodes share/);
});

pageTest("a node table joins the open network, colours it, and stays text", async (page) => {
  await drop(page, TWO_TRIANGLES, "edges.csv");
  assert.equal(await drop(page, SIDES, "people.csv"), "ready");
  await page.click("#reading-doubts >> text=Keep it this way");
  assert.equal(await text(page, "#network-name"), "edges.csv");
  await assertText(page, "#legend", /^left \(3\) <b>right \(2\) no value \(1\)$/);
  await page.click("#legend button >> nth=1");
  await assertText(page, "#node-name", /2 nodes selected/);
  await page.click(await reveal(page, "#save-figure"));
  assert.match(String(await download(page, "#save-svg")), /&lt;b&gt;right/);
  await page.keyboard.press("Escape");
  await open(page, "summary");
  await assertText(page, "#ties-body", /^left 3\.000 0\.500 0\.000/);
  await open(page, "plot");
  await page.selectOption("#plot-x", "@age");
  await page.selectOption("#plot-y", "degree");
  await assertText(page, "#any-figure .n", /^5$/);

  const project = await download(page, "#download-project");
  await held(page);
  await page.reload();
  await settled(page);
  await assertText(page, "#legend", /^left \(3\)/);
  await choose(page, "#samples", "letters");
  await drop(page, project, "kept.json");
  assert.equal((await results(page)).nodes[0].attributes.age, "20");
});

pageTest("with no attribute, communities give the groups and say how firm they are", async (page) => {
  await drop(page, TWO_TRIANGLES);
  await page.click("#tab-network");
  await page.selectOption("#picture-group", "communities");
  await finished(page);
  await assertText(page, "#legend", /^1 \(3\) 2 \(3\)$/);
  await page.click("#tab-table");
  await page.click("#table-body .node >> text=A");
  await assertText(page, "#node-attributes", /community 1 \(which suits it best in 100% of realizations\)/);
});

pageTest("the Chance view says what the degrees explain, and the curve can go on the panel", async (page) => {
  await drop(page, readFileSync(`${realData}/networks/eu25_air_2004_symmetric.csv`));
  await page.check(await reveal(page, "#show-curve"));
  await waitForText(page, "#clustering-ensemble .key", /what the degrees alone would give/);
  await page.click("#tab-chance");
  await finished(page);
  await assertText(page, "#degrees-sentence", /85% of the variance.*r = −0\.995/);
  await assertText(page, "#small-world", /small-world index is/);
}, needsRealData);

pageTest("maps can be compared and swept for any measure", async (page) => {
  await drop(page, FOUR);
  await page.click("#tab-compare");
  await page.selectOption("#followed", "global_efficiency");
  await finished(page);
  await assertText(page, "#multiple-identity .figures", /value 0\.6198/);
});

pageTest("a costly measure says how long it will take, and stops", async (page) => {
  await drop(page, ringList(30_000));
  await page.click("#tab-table");
  await page.click("#part-summary");
  await waitForText(page, "#study-status", /about \d+ (second|minute)s? more/);
  await page.click("#study-control");
  await page.waitForSelector("#study-bar[data-status=stopped]");
});

pageTest("all the airports are drawn on their map, which can be zoomed and dragged", async (page) => {
  await choose(page, "#samples", "airports-all");
  await page.click("#tab-network");
  await finished(page);
  await assertText(page, "#drawing-note", /longitude and latitude/);
  assert.doesNotMatch(await text(page, "#drawing-note"), /best-connected/);
  const seen = new Set([await pixels(page, "#network-plot")]);
  await page.click("#magnify");
  seen.add(await pixels(page, "#network-plot"));
  const { x, y } = await page.locator("#network-plot").boundingBox();
  await page.mouse.move(x + 200, y + 150);
  await page.mouse.down();
  await page.mouse.move(x + 140, y + 130, { steps: 3 });
  await page.mouse.up();
  seen.add(await pixels(page, "#network-plot"));
  await page.selectOption("#shown-edges", "likely");
  await page.fill("#least-p", "0.8");
  seen.add(await pixels(page, "#network-plot"));
  assert.equal(seen.size, 4);
  assert.ok(await page.isVisible("#node-hint"), "a drag selects nothing");
});
