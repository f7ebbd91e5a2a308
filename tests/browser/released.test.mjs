// What users stored with each release opens whole. Its project file, and its link with a network, are in sharing.test.mjs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertClose, assertText, choose, drop, finished, measured, pageTest, results, settled, site, text, visit } from "./harness.mjs";

const recorded = (name) => JSON.parse(readFileSync(`tests/released/17d5213/${name}`));
const values = (page, ...ids) => Promise.all(ids.map((id) => page.inputValue(`#${id}`)));

pageTest("a file in a version-1 browser store opens, with every setting of its link", async (page) => {
  await page.evaluate((csv) => new Promise((stored, failed) => {
    const request = indexedDB.open("ensemblenet", 1);
    request.onerror = failed;
    request.onupgradeneeded = () => request.result.createObjectStore("files").put(["trade.csv", new Blob([csv])], "19b3c0ffee00001");
    request.onsuccess = () => stored(request.result.close());
  }), readFileSync("tests/released/trade.csv", "utf8"));
  const rules = "direction=keep&loops=count&repeats=mean&zero=weight&plateau=exclude";
  await visit(page, `${site.url}#v=1&file=19b3c0ffee00001&${rules}&side=in&log-y=true`);
  assert.deepEqual([await text(page, "#network-name"), await page.inputValue("#side"), await page.isChecked("#log-y")], ["trade.csv", "in", true]);
  // That release fitted its document to the total degree, whatever was on view.
  await choose(page, "#side", "total");
  const [found, expected] = [await results(page), recorded("directed.json")];
  for (const key of ["input", "nodes", "fits"]) assertClose(found[key], expected[key]);
});

pageTest("every key of a version-1 link still sets what it did", async (page) => {
  const open = (fragment) => visit(page, `${site.url}#v=1&${fragment}`);
  await open("sample=airports-25&means=true&band=true&present=true&select=1,2");
  await finished(page);
  await assertText(page, "#stage-caption", /grey band.*averaged over realizations/);
  await page.click("#leave-stage");
  assert.equal(await text(page, "#node-name"), "2 nodes selected");

  await open("sample=airports-25&view=paths&heat=reach&betweenness=path_count&from=ATL&to=SEA&samples=200&seed=3");
  assert.deepEqual(await values(page, "heat-measure", "betweenness-measure", "pair-from", "pair-to", "samples-wanted", "seed"), ["reach", "path_count", "ATL", "SEA", "200", "3"]);
  await open("sample=letters&map=power&gamma=2&view=compare&mean-degree=6&sweep=epsilon");
  assert.deepEqual(await values(page, "value-gamma", "mean-degree", "swept"), ["2", "6", "epsilon"]);
  await open("sample=les-miserables&view=table&sort=-betweenness&sampled=true");
  await finished(page);
  assert.equal(await page.getAttribute("th:has(#sort-betweenness)", "aria-sort"), "descending");
  await open("five=10,8,5,0,6,2,0,4,1,9&view=network&drawing=matrix&lesson=5");
  await finished(page);
  assert.deepEqual([await page.inputValue("#drawing-kind"), await text(page, "#summary")], ["matrix", "5 nodes · 8 edges · density 80%"]);
  for (const view of ["neighbours", "chance"]) {
    await open(`sample=road-distances&view=${view}`);
    assert.ok(await page.isVisible(`#view-${view}`));
  }
});

async function assertCollectionIsWhole(page) {
  await page.waitForSelector("main[data-state=ready] #member-bar[data-status=done]");
  assert.deepEqual([await page.getAttribute("main", "data-view"), ...(await values(page, "by", "group"))], ["members", "group", "side"]);
  const [found, expected] = [await results(page), JSON.parse(readFileSync("tests/released/5113544/collection-on-page.json"))];
  for (const key of ["labels", "groups", "members", "tests", "node_tests"]) assertClose(withKeysOf(expected[key], found[key]), expected[key], key);
}

/** `found` without the keys that later releases have added. */
function withKeysOf(expected, found) {
  if (Array.isArray(expected)) return found.map((item, at) => withKeysOf(expected[at], item));
  if (!expected || typeof expected !== "object") return found;
  return Object.fromEntries(Object.keys(expected).map((key) => [key, withKeysOf(expected[key], found[key])]));
}

pageTest("a link and a project file of a collection from 5113544 open on the same view, with the same numbers", async (page) => {
  await assertCollectionIsWhole(page);
  await visit(page, site.url);
  await drop(page, readFileSync("tests/released/5113544/collection.ensemblenet.json"), "collection.ensemblenet.json");
  await assertCollectionIsWhole(page);
}, { address: readFileSync("tests/released/5113544/collection.link.txt", "utf8").trim() });

pageTest("version-1 links keep their map and rules, and the page offers today's defaults", async (page) => {
  const links = JSON.parse(readFileSync("tests/released/3714605/links.json"));
  for (const name of ["counts", "directed", "signed", "distances"]) {
    await visit(page, site.url + links[name]);
    const [found, expected] = [await results(page), JSON.parse(readFileSync(`tests/released/3714605/${name}.json`))];
    for (const key of ["input", "ensemble_size", "fits", "nodes"]) assertClose(withKeysOf(expected[key], found[key]), expected[key], `${name} ${key}`);
  }
  await page.click("#use-current-defaults");
  await settled(page);
  const { map, zero } = (await results(page)).settings;
  assert.deepEqual([map, zero, await page.isVisible("#saved-earlier")], ["decay", "weight", false]);
  await visit(page, site.url + links["match-density"]);
  await measured(page);
  assert.equal((await results(page)).settings.rescale, "ranks");
  await assertText(page, "main", /saved with match-density/);
});

pageTest("a version-2 link and project file of the data in use open with their map and rules", async (page) => {
  // The distances are 0 between A and B, 10 and 30 between A and C, and 40 between B and C. The map is decay with scale 20.
  const expected = [1 + Math.exp(-1), 1 + Math.exp(-2), Math.exp(-1) + Math.exp(-2)];
  const degrees = async () => (await results(page)).nodes.map((node) => node.ensemble_degree);
  assertClose(await degrees(), expected);
  await visit(page, site.url);
  await drop(page, readFileSync("tests/fixtures/version-2.ensemblenet.json"), "roads.ensemblenet.json");
  assertClose(await degrees(), expected);
}, { address: readFileSync("tests/fixtures/version-2.link.txt", "utf8").trim() });
