// The picture of the network, the search, a node's neighbourhood, realizations, and drawing by hand.

import assert from "node:assert/strict";
import { PHONE, assertText, command, denseMatrix, download, finished, pageTest, pick, pixels, pointAt, results, setField, text, waitForText } from "./harness.mjs";

/** The share of a canvas that has any ink to speak of, and its mean depth. */
const ink = (page, plot) => page.$eval(`${plot} canvas`, (canvas) => {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const depths = Array.from({ length: data.length / 4 }, (_, at) => (data[4 * at + 3] / 255) * (1 - Math.min(...data.subarray(4 * at, 4 * at + 3)) / 255));
  return { share: depths.filter((depth) => depth > 0.04).length / depths.length, depth: depths.reduce((a, b) => a + b) / depths.length };
});

pageTest("ink follows p, in a layout that holds still", async (page) => {
  await finished(page);
  const place = await pointAt(page, "#network-plot", "Home");
  for (const edges of ["backbone", "all"]) {
    await page.selectOption("#shown-edges", edges);
    await setField(page, "#value-beta", "1");
    const before = await ink(page, "#network-plot");
    await setField(page, "#value-beta", "6");
    const after = await ink(page, "#network-plot");
    assert.ok(after.share < before.share && after.depth < 0.8 * before.depth, `${edges}: ${JSON.stringify([before, after])}`);
    if (edges === "backbone") assert.ok(before.share <= 0.12, `${before.share}`);
  }
  await page.selectOption("#shown-edges", "backbone");
  assert.deepEqual(await pointAt(page, "#network-plot", "Home"), place);
}, { address: "#sample=golub-genes&view=network" });

pageTest("a dense network opens on its backbone, and the caption says what is hidden", async (page) => {
  await pick(page, denseMatrix(320));
  await page.click("#tab-network");
  await waitForText(page, "#drawing-note", /Only the backbone.* of the 51,040 edges are hidden/);
  await page.selectOption("#shown-edges", "all");
  await assertText(page, "#drawing-note", /The weakest 1,040 of the 51,040 edges are hidden/);
});

pageTest("each layout, colouring and choice of names gives another picture", async (page) => {
  await finished(page);
  const seen = new Set([await pixels(page, "#network-plot")]);
  const choices = [["#arrangement", "forces"], ["#arrangement", "circle"], ["#arrangement", "groups"], ["#picture-group", "measure\tbetweenness"], ["#named", "chosen"]];
  for (const [menu, value] of choices) {
    await page.selectOption(menu, value);
    await finished(page);
    seen.add(await pixels(page, "#network-plot"));
  }
  assert.equal(seen.size, choices.length + 1);
}, { address: "#view=network" });

pageTest("the search suggests, centres, says when nothing matches, and takes a pasted list", async (page) => {
  await finished(page);
  await page.fill("#find", "nobody");
  await assertText(page, "#search-note", /No node matches “nobody”/);
  await page.fill("#find", "THÉN");
  assert.deepEqual(await page.locator("#suggestions button").allInnerTexts(), ["Thenardier", "MmeThenardier"]);
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await assertText(page, "#node-card", /^MmeThenardier Strength 34 \d+th of 77/);
  const { x, y, width, height } = await page.locator("#network-plot").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2 - 10);
  await assertText(page, "#network-plot .marker", /^MmeThenardier$/);
  await page.focus("#find");
  await page.$eval("#find", (field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "javert\r\nCosette\r\nNemo\r\n");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await assertText(page, "#search-note", /Found 2 nodes, but not “Nemo”/);
  await page.keyboard.press("Enter");
  await page.mouse.move(0, 0);
  await assertText(page, "#node-card", /^2 nodes selected/);
}, { address: "#sample=les-miserables&view=network" });

pageTest("a node's partners are drawn, sorted, saved and copied", async (page) => {
  await page.fill("#find", "lga");
  await page.tap("#suggestions button");
  await page.tap("#show-partners");
  await waitForText(page, "#explanation-sentence", "The ensemble clustering of LGA is 0.861");
  const expected = command("export www/samples/airports-25.csv --as partners --explain LGA");
  const names = (csv) => csv.trim().split("\n").slice(1).map((line) => line.split(",")[0]);
  const listed = () => page.locator("#partners-body th").allInnerTexts();
  assert.deepEqual([await listed(), names((await download(page, "#download-partners")).toString())], [names(expected), names(expected)]);
  await page.tap("#partners-by-name");
  assert.deepEqual(await listed(), names(expected).sort());
  await page.tap("#partners-by-name");
  await page.tap("#copy-partners");
  assert.deepEqual((await page.inputValue("#copied")).trim().split("\n"), names(expected).sort().reverse());
  await page.keyboard.press("Escape");
  await page.tap("#partners-body >> text=ATL");
  await waitForText(page, "#explanation-sentence", "of ATL is 0.767");
}, PHONE);

for (const viewport of [{ width: 1024, height: 768 }, { width: 1280, height: 720 }]) {
  pageTest(`at ${viewport.width} × ${viewport.height} the slider, a realization and the panels are all in view`, async (page) => {
    await waitForText(page, "#realization-sentence", "283 edges came up");
    assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    const seen = new Set([await pixels(page, "#realization-plot")]);
    for (const change of [() => page.click("#flip"), () => setField(page, "#value-lambda", "1"), () => pointAt(page, "#clustering-mixed-plot", "Home", "Enter")]) {
      await change();
      seen.add(await page.$eval("#drawn-network", (canvas) => canvas.toDataURL()));
    }
    assert.equal(seen.size, 4);
  }, { viewport });
}

for (const reducedMotion of ["no-preference", "reduce"]) {
  pageTest(`a thousand draws close in on the exact mean, with motion ${reducedMotion}`, async (page) => {
    await waitForText(page, "#draws-sentence", "Over 12 draws");
    const first = await page.$eval("#draw-1000", (button) => (button.click(), document.querySelector("#realizations-plot canvas").toDataURL()));
    await waitForText(page, "#draws-sentence", "Over 1,012 draws");
    assert.equal(first === (await pixels(page, "#realizations-plot")), reducedMotion === "reduce");
    const [mean, exact] = (await text(page, "#draws-sentence")).match(/(?<=is )[\d,]+/g).map((digits) => Number(digits.replace(",", "")));
    assert.ok(Math.abs(mean / exact - 1) < 0.01, `${mean} against ${exact}`);
  }, { address: "#view=realizations", reducedMotion });
}

pageTest("a network is drawn by mouse and keyboard, and is a network like any other", async (page) => {
  await page.click("#open summary");
  await page.click("#open-sketch");
  await waitForText(page, "#sums", "0.33 + 0.632");
  const { x, y, width, height } = await page.locator("#sketch-plot").boundingBox();
  const scale = Math.min(width / 100, height / 60);
  const at = (across, up) => [x + width / 2 + (across - 50) * scale, y + height / 2 - (up - 30) * scale];
  const drag = async (from, to) => {
    await page.mouse.move(...at(...from));
    await page.mouse.down();
    await page.mouse.move(...at(...to), { steps: 3 });
    await page.mouse.up();
  };
  await page.mouse.click(...at(85, 45));
  await drag([85, 45], [72, 12]);
  await drag([50, 12], [50, 22]);
  await page.click("#add-node");
  await setField(page, "#sketch-weight", "3");
  await page.click("#undo");
  await waitForText(page, "#summary", "5 nodes · 4 edges");
  await finished(page);
  assert.deepEqual((await results(page)).nodes.map(({ strength }) => strength), [11, 20, 14, 5, 0]);
  assert.match(page.url(), /drawn=28:12,72:12,50:48,85:45,\d+:\d+;AB:6,AC:5,BC:9,BD:5/);
});

pageTest("a finger adds a node", async (page) => {
  await page.locator("#sketch-plot").tap({ position: { x: 60, y: 90 } });
  await waitForText(page, "#summary", "3 nodes");
}, { ...PHONE, address: "#drawn=60:10,90:10;AB:2&view=sketch" });
