// Tables of observations on the page: their columns, the fitted maps, the bootstrap, and groups of rows.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  assertClose, assertText, choose, command, download, drop, finished, measured, methods, pageTest, results, reveal, setField,
  settled, text, visit, waitForText,
} from "./harness.mjs";

const SURVEY = "www/samples/election-survey.csv";
const byCommand = (words, input) => JSON.parse(command(`${words} --json`, input));
const tick = (name) => `#column-picker-body input[data-key="${name}"]`;

pageTest("nothing of observations is in sight while a list of edges is open", async (page) => {
  await page.click("#tab-chance");
  for (const selector of ["#observations", "#chance-parts", "#fit-offer", "#map-observations"]) assert.ok(await page.isHidden(selector), selector);
});

pageTest("a questionnaire opens with no question, and its columns can be ticked and its correlation chosen", async (page) => {
  await drop(page, readFileSync(SURVEY, "utf8").replace("1,Dole,7,6", "1,Dole,NA,6"), "answers.csv");
  assert.ok(await page.isHidden("#reading-dialog"));
  await assertText(page, "#table-facts", /^944 rows, 8 variables, 1 cell missing$/);
  await reveal(page, "#column-picker-body");
  await assertText(page, "#column-picker-body", /^respondent an id none vote 2 groups none own politics a variable 1 \(0\.11%\)/);
  await page.uncheck(tick("age"));
  await page.uncheck(tick("income"));
  await waitForText(page, "#table-facts", "6 variables");
  await choose(page, "#map", "evidence");
  await choose(page, "#correlation", "partial");
  assert.equal(await page.inputValue("#map"), "evidence", "the map outlives a change of correlation");
  const before = await results(page);
  assert.deepEqual(before.nodes.map(({ label }) => label), ["own politics", "party", "view of Clinton", "view of Dole", "TV news", "education"]);
  assertClose(before.nodes, byCommand("analyze -", await download(page, "#download-project")).nodes);
});

pageTest("a column that others determine is named, and unticking it gives the partial correlations", async (page) => {
  const rows = [...Array(30).keys()].map((row) => [((row * 7) % 11) / 2, ((row * row) % 13) / 4, ((row * 5) % 17) / 2]);
  await drop(page, `id,calm,alert,tired,both\n${rows.map(([a, b, c], row) => [row + 1, a, b, c, a + b]).join("\n")}`);
  assert.equal(await choose(page, "#correlation", "partial"), "error");
  await assertText(page, "#error", /“both”/);
  await page.uncheck(await reveal(page, tick("both")));
  assert.equal(await settled(page), "ready");
  assert.equal((await results(page)).reading.correlation, "partial");
});

pageTest("noise all but vanishes under the evidence map, whose fit can be moved and reset", async (page) => {
  assert.ok((await results(page)).ensemble_size > 100);
  await page.click("text=Use the evidence map");
  await settled(page);
  const fitted = await results(page);
  assert.ok(fitted.ensemble_size < 5);
  assertClose(fitted.nodes, byCommand("analyze www/samples/noise.csv --map evidence").nodes);
  await setField(page, "#value-share", "0.5");
  assert.ok((await results(page)).ensemble_size > 100);
  await page.click("text=Reset to the fit");
  await settled(page);
  assertClose((await results(page)).settings.share, fitted.settings.share);
  await page.click("#tab-compare");
  await finished(page);
  assert.ok(await page.isVisible("#multiple-evidence"));
}, { address: "#sample=noise" });

pageTest("a bare matrix of correlations asks for its observations, and flights are said not to fit the counts map", async (page) => {
  await choose(page, "#map", "counts");
  assert.ok(await page.isVisible("#poor-fit"));
  await drop(page, readFileSync("www/samples/car-correlations.csv"), "cars.csv");
  await choose(page, "#map", "auto");
  assert.ok(await page.isHidden("#fit-offer"));
  await setField(page, "#map-observations", "32");
  await page.click("text=Use the evidence map");
  await settled(page);
  assertClose((await results(page)).nodes, byCommand("analyze www/samples/car-correlations.csv --observations 32 --map evidence").nodes);
});

pageTest("the bootstrap is the command's, and its link, figures and methods follow it", async (page) => {
  await page.click("#tab-chance");
  await setField(page, "#resamples", "200");
  await visit(page, page.url());
  await finished(page);
  const { bootstrap } = byCommand(`analyze ${SURVEY} --bootstrap 200`);
  assert.equal(await text(page, "#bootstrap-sentence"), bootstrap.summary);
  assertClose((await results(page)).bootstrap, bootstrap);
  assert.match(await methods(page), /Epskamp[^]*--bootstrap 200/);
  await page.click(await reveal(page, "#save-figure"));
  assert.match(String(await download(page, "#save-svg")), /own politics – party/);
}, { address: "#sample=election-survey" });

pageTest("groups of rows are drawn side by side, and tested as the command tests them", async (page) => {
  await drop(page, readFileSync(SURVEY), "answers.csv");
  await choose(page, "#split", "vote");
  await measured(page);
  await finished(page);
  const [onPage, expected] = [await results(page), byCommand(`collection ${SURVEY} --layout observations --split vote`)];
  for (const key of ["tests", "node_tests", "edge_tests"]) assertClose(onPage[key], expected[key], key);
  await page.click(await reveal(page, "#save-figure"));
  assert.match(String(await download(page, "#save-svg")), /vote: Clinton \(551 rows\)[^]*Dole \(393 rows\)/);
  await page.keyboard.press("Escape");
  await page.click("#part-member-edges");
  const differing = expected.edge_tests.edges.filter(({ p_corrected }) => p_corrected < 0.05);
  await page.waitForSelector("#edges-body tr");
  assert.equal(await page.locator("#edges-body [data-differs]").count(), differing.length);
  await choose(page, "#split", "");
  await assertText(page, "#summary", /^8 nodes/);
});

pageTest("the last of 700 columns can be left out", async (page) => {
  const line = (cell) => Array.from({ length: 700 }, (_, column) => cell(column)).join(",");
  const rows = Array.from({ length: 20 }, (_, row) => line((column) => Math.sin(row * row + column * row + column).toFixed(3)));
  await drop(page, [line((column) => `gene${column}`), ...rows].join("\n"));
  await page.click("#column-picker summary");
  await page.click("#column-picker-body input[data-key=gene699]");
  await waitForText(page, "#summary", "699 nodes");
});
