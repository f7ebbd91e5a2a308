// Figures for a journal, and the picture of the network.

import assert from "node:assert/strict";
import { assertText, choose, download, drop, finished, pageTest, pixels, pointAt, reveal, settled, visit } from "./harness.mjs";

const PICTURE = "#network-plot";
const POINTS_PER_MILLIMETRE = 72 / 25.4;
const onPicture = { address: "#sample=les-miserables&view=network" };

async function saved(page, width) {
  await page.selectOption("#figure-width", width);
  return String(await download(page, "#save-svg"));
}

/** An SVG's width in millimetres, and its smallest type in points. */
function onPaper(svg) {
  const [millimetres, units] = [/width="([\d.]+)mm"/, /viewBox="0 0 (\d+)/].map((pattern) => Number(pattern.exec(svg)[1]));
  const smallest = Math.min(...[...svg.matchAll(/font-size="([\d.]+)"/g)].map(([, size]) => Number(size)));
  return { millimetres, points: (smallest * millimetres * POINTS_PER_MILLIMETRE) / units };
}

pageTest("every figure comes at one and two columns, with type of at least 7 pt", async (page) => {
  for (const view of ["clustering", "paths", "chance", "network"]) {
    await page.click(`#tab-${view}`);
    await finished(page);
    await page.click(await reveal(page, "#save-figure"));
    for (const figure of await page.$$eval("#figure-choice option", (options) => options.map(({ value }) => value))) {
      await page.selectOption("#figure-choice", figure);
      for (const [width, expected] of [["one", 89], ["two", 183]]) {
        const { millimetres, points } = onPaper(await saved(page, width));
        assert.ok(millimetres === expected && points >= 7, `${figure}: ${millimetres} mm, ${points} pt`);
      }
    }
    await page.keyboard.press("Escape");
  }
});

pageTest("Export previews the figure on view, with its key and without what is meant for the screen", async (page) => {
  await finished(page);
  await pointAt(page, PICTURE, "End", "Enter");
  await page.click(await reveal(page, "#save-figure"));
  assert.equal(await page.inputValue("#figure-choice"), "network");
  const preview = () => page.$eval("#figure-preview", (canvas) => canvas.toDataURL());
  const [plain, svg] = [await preview(), await saved(page, "two")];
  assert.match(svg, /ensemble degree:/);
  assert.doesNotMatch(svg, /#C24E00|Click/i);
  await page.check("#figure-highlights");
  assert.notEqual(await preview(), plain);
  assert.match(await saved(page, "two"), /#C24E00/i);
  const png = await download(page, "#save-png");
  assert.equal(png.readUInt32BE(16), Math.round((183 / 25.4) * 600));
}, onPicture);

pageTest("the picture fills its frame one way; a node is dragged, or moved by keys, and a link keeps its place", async (page) => {
  await finished(page);
  const frame = await page.locator(PICTURE).boundingBox();
  const [left, right] = [await pointAt(page, PICTURE, "Home"), await pointAt(page, PICTURE, "End")];
  const [foot, top] = [await pointAt(page, PICTURE, "Escape", "End", ...Array(77).fill("ArrowDown")), await pointAt(page, PICTURE, ...Array(77).fill("ArrowUp"))];
  const filled = Math.max((right.x - left.x) / frame.width, (foot.y - top.y) / frame.height);
  assert.ok(filled > 0.8 && frame.width > 950, `${filled} of ${frame.width}`);
  const before = await pixels(page, PICTURE);

  const corner = { x: frame.x + frame.width - 8, y: frame.y + 30 };
  await page.mouse.move(left.x, left.y);
  await page.mouse.down();
  await page.mouse.move(corner.x, corner.y, { steps: 4 });
  await page.mouse.up();
  await pointAt(page, PICTURE, "End", "Shift+ArrowDown");
  await visit(page, page.url());
  await finished(page);
  const moved = await pointAt(page, PICTURE, "End");
  assert.equal(moved.name, left.name);
  assert.ok(Math.hypot(moved.x - corner.x, moved.y - corner.y - 12) < 2, JSON.stringify([moved, corner]));
  assert.match(String(await download(page, "#download-gexf")), /<viz:position x=/);
  await page.click("#put-back");
  assert.equal(await pixels(page, PICTURE), before);
}, onPicture);

pageTest("an attribute with both signs gets a diverging scale, and communities follow their resolution", async (page) => {
  await drop(page, "source,target,weight\nA,B,9\nB,C,8\nA,C,9\nC,D,1\nD,E,9\nE,F,8\nD,F,9");
  await drop(page, "name,change\nA,-2\nB,-1\nC,0\nD,1\nE,2\nF,2", "nodes.csv");
  await choose(page, "#group", "change");
  await assertText(page, "#legend", /^−2 \(1\) −1 \(1\) 0 \(1\) 1 \(1\) 2 \(2\)$/);
  await choose(page, "#group", "communities");
  await finished(page);
  assert.equal(await page.locator("#legend button").count(), 2);
  await page.fill("#resolution", "10");
  await page.keyboard.press("Enter");
  await settled(page);
  await finished(page);
  assert.equal(await page.locator("#legend button").count(), 6);
});
