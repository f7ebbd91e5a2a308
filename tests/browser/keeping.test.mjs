// The user's file outlasts its tab's reloads, no other page can read it, and it is kept for later only on request.

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  assertText, choose, denseMatrix, download, drop, held, pageTest, pick, results, reveal, settled, site, startDrop, stored, text,
  visit, waitForText,
} from "./harness.mjs";

const PRIVATE = "from,to,weight,texts\nZelda,B,2,7\nB,C,30,8\nZelda,C,4,9";

const shown = async (page) => (await settled(page), [await text(page, "#network-name"), await page.inputValue("#map")]);

async function anotherTab(page, url = site.url) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  await settled(tab);
  return tab;
}

pageTest("a file outlasts a reload and Back, and another page of the site cannot read it", async (page) => {
  await drop(page, PRIVATE, "Zelda.csv");
  await choose(page, "#map", "rank");
  await held(page);
  const address = page.url();
  await choose(page, "#samples", "letters");
  await page.reload();
  await settled(page);
  await page.goBack();
  await waitForText(page, "#network-name", "Zelda.csv");
  await page.reload();
  assert.deepEqual(await shown(page), ["Zelda.csv", "rank"]);

  const other = await anotherTab(page, address);
  assert.equal(await settled(other), "error");
  const readable = JSON.stringify([await stored(other), await other.evaluate(() => [{ ...localStorage }, { ...sessionStorage }])]);
  assert.ok(!readable.includes("Zelda"), readable);
});

pageTest("a file that is opened again takes the settings of the address", async (page) => {
  await drop(page, PRIVATE, "calls.csv");
  await choose(page, "#map", "rank");
  const other = await anotherTab(page, page.url());
  await assertText(other, "#error", /Open the file again/);
  await pick(other, PRIVATE, "calls.csv");
  assert.deepEqual(await shown(other), ["calls.csv", "rank"]);
});

pageTest("a kept file comes back with its reading and settings, and goes only when it is forgotten", async (page) => {
  await drop(page, PRIVATE, "calls.csv");
  await page.click("#keep");
  await page.waitForSelector("#kept");
  await page.click("#open-reading");
  await choose(page, "#reading-weight", "texts");
  await page.click("#reading-done");
  await choose(page, "#map", "rank");

  const other = await anotherTab(page);
  for (let file = 1; file <= 6; file++) await drop(other, `A,B,${file}\nB,C,9`, `${file}.csv`);
  await visit(other, site.url);
  await other.click(await reveal(other, "#kept-files button:first-child"));
  await waitForText(other, "#network-name", "calls.csv");
  assert.deepEqual([await shown(other), (await results(other)).input.total_weight], [["calls.csv", "rank"], 24]);

  await other.click("#forget");
  await other.waitForSelector("#keep");
  assert.ok(!JSON.stringify(await stored(other)).includes("Zelda"));
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await page.waitForSelector("#keep");
  assert.ok(await page.isHidden("#kept"), "the first tab no longer says that the file is kept");
});

pageTest("the end of the lesson leads back to the user's file, even after a reload", async (page) => {
  await drop(page, PRIVATE, "calls.csv");
  await choose(page, "#map", "rank");
  await held(page);
  await page.click(await reveal(page, "#our-lessons [value=argument]"));
  await page.click("#lesson-next");
  await waitForText(page, "#lesson-count", "2 of");
  await settled(page);
  await page.reload();
  await settled(page);
  await page.click("#lesson-end");
  await waitForText(page, "#network-name", "calls.csv");
  assert.deepEqual(await shown(page), ["calls.csv", "rank"]);
});

pageTest("a node table that is dropped while its network is loading joins that network", async (page) => {
  const nodes = 400;
  await startDrop(page, denseMatrix(nodes), "matrix.csv");
  await startDrop(page, `id,side\n${[...Array(nodes).keys()].map((node) => `${node + 1},${node % 2 ? "odd" : "even"}`).join("\n")}`, "sides.csv");
  await page.waitForSelector("#joined");
  const found = await results(page);
  assert.deepEqual([found.input.nodes, found.nodes[1].attributes.side], [nodes, "odd"]);
});

pageTest("on a page from the disk, a link is made for a hosted copy, or a project file is saved", async (page) => {
  await visit(page, pathToFileURL(join(site.copy, "ensemblenet.html")).href);
  await drop(page, PRIVATE, "calls.csv");
  const expected = (await results(page)).nodes;
  await page.click(await reveal(page, "#copy-link"));
  await page.waitForSelector("#hosted-address");
  assert.ok(await page.isHidden("#copied"));
  const project = await download(page, "#copy-project");
  await page.fill("#hosted-address", site.url);
  await page.keyboard.press("Enter");
  await page.waitForSelector("#copied");
  await visit(page, await page.inputValue("#copied"));
  assert.deepEqual((await results(page)).nodes, expected);
  await visit(page, site.url);
  await drop(page, project, "calls.ensemblenet.json");
  assert.deepEqual((await results(page)).nodes, expected);
});
