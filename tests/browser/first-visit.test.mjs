// What a stranger meets: the first screen, its explanations, and the questions about a file.

import assert from "node:assert/strict";
import { assertText, choose, drop, finished, pageTest, settled, site, startDrop, text, visit, waitForText } from "./harness.mjs";

const controls = (page) => page.locator(":is(a[href], button, input, select, summary, textarea):visible");

pageTest("the first screen says what it is for, and has at most 24 controls even where a file is kept", async (page) => {
  await assertText(page, "#welcome", /weighted network.*Drop your own file/);
  await drop(page, "A,B,2\nB,C,30\nA,C,4\nC,D,1", "mine.csv");
  await page.click("#keep");
  await page.waitForSelector("#kept");
  await visit(page, site.url);
  await page.waitForSelector("#kept-files button", { state: "attached" });
  const count = await controls(page).count();
  assert.ok(count <= 24, `${count} controls`);
  assert.ok(await page.isVisible("#weights-are"));
});

pageTest("symbols explain themselves to a pointer, a finger and the keyboard", async (page) => {
  await page.hover("#clustering-ensemble .r");
  await assertText(page, "#explanation", /The correlation, from −1 to 1/);
  await page.tap("#clustering-mixed .term");
  await assertText(page, "#explanation", /Strength, s: The sum of the weights/);
  await page.keyboard.press("Tab");
  assert.ok(await page.isHidden("#explanation"));
  await page.keyboard.press("Tab");
  await assertText(page, "#explanation", /Ensemble degree, k̄: The expected number of edges/);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#explanation"));
}, { hasTouch: true });

pageTest("a finished progress bar goes away, and a node's card covers no control", async (page) => {
  await page.click("#tab-paths");
  await finished(page);
  assert.ok((await page.isHidden("#study-bar progress")) && (await page.isHidden("#study-control")));
  await page.click("#top-nodes .node");
  const card = await page.locator("#node-card").boundingBox();
  const covered = await controls(page).evaluateAll((all, card) => all.filter((control) => {
    const { left, right, top, bottom } = control.getBoundingClientRect();
    return !control.closest("#node-card") && left < card.x + card.width && right > card.x && top < card.y + card.height && bottom > card.y;
  }).length, card);
  assert.equal(covered, 0);
});

pageTest("a complete network says why the ensemble is needed, and a collection lands on its comparison", async (page) => {
  await drop(page, "A,B,2\nB,C,30\nA,C,4");
  await assertText(page, "#look-for", /^Every pair of nodes is joined.*why the ensemble/);
  for (const sample of ["mice", "wheat-trade"]) {
    await choose(page, "#samples", sample);
    assert.ok(await page.isVisible("#members-plot"), sample);
  }
  await choose(page, "#samples", "letters");
  assert.ok(await page.isVisible("#clustering-panels"));
});

pageTest("a file's questions come one at a time, the likeliest answer first, with Done in sight", async (page) => {
  const rows = [2019, 2020].flatMap((year) => ["A;B;1.200", "B;C;850", "A;C;2.400"].map((row) => `${year};${row}`));
  await drop(page, ["year;source;target;weight", ...rows].join("\n"));
  assert.equal(await page.locator("#reading-doubts li").count(), 1);
  await assertText(page, "#question-count", /1 more question/);
  assert.equal(await text(page, "#reading-doubts button >> nth=0"), "One network for each year");
  assert.ok(await page.isHidden("#reading-separator"));
  await page.click("#reading-advanced summary");
  const done = await page.locator("#reading-done").boundingBox();
  assert.ok(done.y + done.height <= 500);
  await page.click("#reading-doubts button");
  await settled(page);
  await assertText(page, "#reading-doubts", /1\.200/);
  await page.click("#reading-doubts >> text=Keep it this way");
  assert.ok(await page.isHidden("#reading-dialog"));
  await assertText(page, "#summary", /^2 years/);
}, { viewport: { width: 1024, height: 500 } });

pageTest("no two elements of the page share an id", async (page) => {
  const ids = await page.$$eval("[id]", (elements) => elements.map(({ id }) => id));
  assert.deepEqual(ids.filter((id, at) => ids.indexOf(id) !== at), []);
});

const EARLY = "A,B,2\nB,C,30\nA,C,4\nC,D,1";
for (const [how, give] of Object.entries({
  chosen: (page) => page.setInputFiles("#file", { name: "early.csv", mimeType: "text/csv", buffer: Buffer.from(EARLY) }),
  dropped: (page) => startDrop(page, EARLY, "early.csv"),
})) {
  pageTest(`a file that is ${how} while the program is still being fetched opens`, async (page) => {
    let letThrough;
    const isGiven = new Promise((resolve) => (letThrough = resolve));
    await page.route("**/*.wasm", async (route) => (await isGiven, route.continue()));
    await page.goto("about:blank");
    await page.goto(site.url, { waitUntil: "domcontentloaded" });
    await give(page);
    letThrough();
    await waitForText(page, "#summary", "4 nodes");
  });
}
