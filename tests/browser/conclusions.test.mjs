// The tests that a referee would ask for: covariates, trends, size, connections, and the null models of one network.

import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  assertClose, assertText, choose, command, download, drop, finished, measured, methods, pageTest, pickAll, results, reveal,
  setField, text, visit, waitForText,
} from "./harness.mjs";

const MICE = "collection www/samples/mice.zip --by strain";
const byCommand = (words) => JSON.parse(command(`${words} --json`));

/** Sixteen subjects. Only age shapes their networks, and the patients are the older. */
function ageStudy() {
  const files = {};
  const rows = [...Array(16).keys()].map((subject) => {
    const age = 20 + 3 * subject + ((subject * 7) % 5);
    const pairs = [..."ABCDEF"].flatMap((a, i) => [..."ABCDEF"].slice(i + 1).map((b, j) => [a, b, 5 * i + j]));
    const weight = (pair) => (10 + age * (pair % 3) + ((subject * 37 + pair * pair * 11) % 23)).toFixed(0);
    files[`sub-${subject + 10}.csv`] = `source,target,weight\n${pairs.map(([a, b, pair]) => `${a},${b},${weight(pair)}`).join("\n")}`;
    return `sub-${subject + 10},${[4, 7, 9, 10, 12, 13, 14, 15].includes(subject) ? "patient" : "control"},${age}`;
  });
  files["participants.csv"] = `participant_id,diagnosis,age\n${rows.join("\n")}`;
  const folder = mkdtempSync(join(tmpdir(), "study-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return { files, folder };
}

pageTest("a column that differs between the groups is noticed, and allowed for in one click", async (page) => {
  const { files, folder } = ageStudy();
  await pickAll(page, files);
  await waitForText(page, "#design-notices", "“age” differs between the groups");
  await page.click("#design-notices >> text=Allow for “age”");
  await waitForText(page, "#members-sentence", /^Allowing for “age”/);
  await measured(page);
  const [onPage, expected] = [await results(page), byCommand(`collection ${folder} --by diagnosis --adjust age`)];
  for (const key of ["tests", "node_tests", "size_test"]) assertClose(onPage[key], expected[key], key);
  assert.match(await methods(page), /allowing for “age”.*Freedman and Lane, 1983[^]*--adjust age/);
  await page.click("#adjusted button");
  await waitForText(page, "#members-sentence", /^The mean ensemble clustering averages/);
});

pageTest("a column of numbers is tested as a trend, under every map too", async (page) => {
  const { files, folder } = ageStudy();
  await pickAll(page, files);
  await measured(page);
  await choose(page, "#by", "age, as a trend");
  await waitForText(page, "#tests-title", "Is there a trend with “age”?");
  await page.click("#part-survival");
  await measured(page);
  const [onPage, expected] = [await results(page), byCommand(`collection ${folder} --trend age --survival mean_ensemble_clustering`)];
  for (const key of ["tests", "survival"]) assertClose(onPage[key], expected[key], key);
  await assertText(page, "#survival-sentence", /with “age”.*Corrected for all \d+ tests/);
});

pageTest("the mice's sentence gives the result with and without size, and size can be taken out", async (page) => {
  await measured(page);
  await assertText(page, "#members-sentence", /p = 0\.0056\)\. Total weight is 1\.5 times as large in “B6”.*with size taken out.*0\.4978 in “BTBR”\.$/);
  await assertText(page, "#design-notices", /no verdict at equal size, because the number of edges/);
  assert.ok(await page.isVisible("#sizeless-plot canvas"));
  assertClose((await results(page)).tests_without_size, byCommand(MICE).tests_without_size);
  await page.check("#rescale");
  await waitForText(page, "#members-sentence", /^With overall size taken out.*There is no verdict/);
  await page.click("#design-notices >> text=Overrule this check");
  await waitForText(page, "#members-sentence", /^With overall size taken out.*p = 0\.011/);
  await visit(page, page.url());
  await measured(page);
  assertClose((await results(page)).tests, byCommand(`${MICE} --rescale total --assume effort`).tests);
}, { address: "#sample=mice&view=members" });

pageTest("growth over the years is told apart from a change of shape, with no p", async (page) => {
  await measured(page);
  await assertText(page, "#members-sentence", /^From 2005 to 2021.*Total weight goes from.*with size taken out/);
  await page.click("#part-survival");
  await measured(page);
  await assertText(page, "#survival-sentence", /there is no p\.$/);
}, { address: "#sample=wheat-trade&view=members" });

pageTest("the connections that differ are the command's, and are drawn and listed", async (page) => {
  await page.click("#part-member-edges");
  await page.click("#test-edges");
  await waitForText(page, "#edges-sentence", "unlikely to be chance");
  await finished(page);
  const expected = byCommand(`${MICE} --edges 3`).edge_tests;
  assertClose((await results(page)).edge_tests, expected);
  const [strongest] = expected.components[0].edges.toSorted((a, b) => Math.abs(b.t) - Math.abs(a.t));
  assert.equal(await text(page, "#edges-body tr:first-child th"), `${strongest.source} – ${strongest.target}`);
  await page.click(await reveal(page, "#save-figure"));
  await page.selectOption("#figure-choice", "differences");
  assert.match(String(await download(page, "#save-svg")), /Blue: higher in “B6”/);
  await page.keyboard.press("Escape");
  await setField(page, "#edge-threshold", "-1");
  await assertText(page, "#design-error", /threshold for \|t\| above 0/);
}, { address: "#sample=mice&view=members" });

pageTest("any whole-network measure is tested against rewired networks", async (page) => {
  await choose(page, "#null-measure", "modularity");
  await choose(page, "#null-model", "rewired");
  await finished(page);
  const { summary } = byCommand("null www/samples/les-miserables.csv --map saturating --model rewired --measure modularity --samples 99");
  assert.equal(await text(page, "#null-sentence"), summary);
  assert.match(await methods(page), /Maslov and Sneppen[^]*--model rewired .*--measure modularity/);
}, { address: "#sample=les-miserables&view=chance&samples=99" });

const BLOCKS = [0, 1, 2, 3, 4, 5, 6, 7].map((i, _, all) => all.map((j) => (i === j ? 1 : i < 4 === j < 4 ? 0.5 : -0.6)).join()).join("\n");

pageTest("a matrix of correlations gets no verdict until its number of observations is given", async (page) => {
  await drop(page, BLOCKS.replace("0.5,0.5,0.5", "0.4,0.5,0.5").replace("\n0.5", "\n0.4"));
  await page.click("#tab-chance");
  await choose(page, "#null-measure", "mean_ensemble_clustering");
  await finished(page);
  await assertText(page, "#null-sentence", /There is no verdict/);
  await setField(page, "#null-observations", "200");
  await waitForText(page, "#null-sentence", "higher than unrelated variables would give");
  assert.equal(await page.inputValue("#null-model"), "noise");
});

pageTest("communities use the signs of the weights, and those of correlations get no verdict from rewiring", async (page) => {
  await drop(page, BLOCKS);
  await page.click("#tab-network");
  await page.selectOption("#picture-group", "communities");
  await waitForText(page, "#communities-note", "so do the correlations of pure noise");
  assert.equal(await page.locator("#legend button").count(), 2);
});

pageTest("communities come with their test against rewired networks", async (page) => {
  await page.selectOption("#picture-group", "communities");
  await waitForText(page, "#communities-note", "of its own rewired copy");
  const { test } = byCommand("analyze www/samples/les-miserables.csv --map saturating --group communities").groups;
  assert.equal(await text(page, "#communities-note"), `These communities are clearer than chance would give. ${test.summary}`);
}, { address: "#sample=les-miserables&view=network" });
