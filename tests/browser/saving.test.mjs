// Saved figures in a second renderer, the licences, and input that must not be lost or misread.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { assertText, built, download, drop, finished, pageTest, reveal, settled, text, visit, waitForText } from "./harness.mjs";

/** The share of a figure's ink that two renderers put in different places, on a coarse grid that forgives their fonts. */
function disagreement(page, svg) {
  const png = execFileSync("rsvg-convert", ["--width=800", "--background-color=white"], { input: svg, maxBuffer: 1 << 26 });
  return page.evaluate(async (sources) => {
    const inkOf = async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const canvas = Object.assign(document.createElement("canvas"), { width: 800, height: 800 });
      const context = canvas.getContext("2d");
      context.fillStyle = "white";
      context.fillRect(0, 0, 800, 800);
      context.drawImage(image, 0, 0, 800, 800);
      const [{ data }, cells] = [context.getImageData(0, 0, 800, 800), new Array(100).fill(0)];
      for (let pixel = 0; pixel < 800 * 800; pixel++) cells[10 * Math.floor(pixel / 64_000) + Math.floor((pixel % 800) / 80)] += 255 - data[4 * pixel];
      return cells;
    };
    const [first, second] = await Promise.all(sources.map(inkOf));
    const sum = (values) => values.reduce((all, value) => all + value);
    return sum(first.map((ink, cell) => Math.abs(ink - second[cell]))) / (sum(first) + sum(second));
  }, [`data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`, `data:image/png;base64,${png.toString("base64")}`]);
}

pageTest("librsvg draws every figure as the browser does", async (page) => {
  const blank = await page.context().newPage();
  const figures = readdirSync("tests/snapshots").map((name) => [name, readFileSync(`tests/snapshots/${name}`)]);
  await finished(page);
  await page.click(await reveal(page, "#save-figure"));
  figures.push(["the grid of maps, saved for a journal", await download(page, "#save-svg")]);
  assert.ok(figures.length > 40);
  for (const [name, svg] of figures) {
    const share = await disagreement(blank, svg);
    assert.ok(share < 0.15, `${name}: ${share}`);
  }
}, { address: "#view=compare" });

pageTest("a PNG that the browser refuses is an error that names the way out", async (page) => {
  await page.evaluate(() => (HTMLCanvasElement.prototype.toBlob = (done) => done(null)));
  await page.click(await reveal(page, "#save-figure"));
  await page.click("#save-png");
  await waitForText(page, "#error", /The PNG was not saved.*SVG/);
});

pageTest("Help has the licences of the crates and the samples, in the one file too", async (page) => {
  for (const url of [page.url(), pathToFileURL(`${built}/ensemblenet.html`).href]) {
    await visit(page, url);
    await page.click("#open-help");
    await page.click("#licences summary");
    await waitForText(page, "#licences-text", /les-miserables\.csv[^]*plotters \d/);
  }
});

pageTest("a value that is typed and not entered stays with the step that it was typed in", async (page) => {
  await page.selectOption("#map", "threshold");
  await settled(page);
  await page.click("#value-cutoff");
  await page.keyboard.type("5");
  await page.goBack();
  await page.waitForSelector("#param-lambda");
  await settled(page);
  assert.deepEqual([await page.isVisible("#map-error"), page.url().includes("cutoff")], [false, false]);
});

pageTest("a double click answers one question", async (page) => {
  const rows = ["A,B,2020,1,7", "B,C,2020,2,8", "A,C,2020,3,6", "A,B,2021,4,5", "B,C,2021,6,9", "A,C,2021,9,4"];
  await drop(page, `source,target,year,first,second\n${rows.join("\n")}`);
  await assertText(page, "#question-count", /1 more question/);
  const keep = page.locator("#reading-doubts button", { hasText: "Keep it this way" });
  await keep.click();
  await keep.dispatchEvent("click", { detail: 2 });
  assert.equal(await text(page, "#question-count"), "Please check this.");
  assert.ok(await page.isVisible("#reading-dialog"));
});

pageTest("a worker that closes without an error is noticed", async (page) => {
  await Promise.all(page.workers().map((worker) => worker.evaluate(() => void setTimeout(close))));
  await waitForText(page, "#error", /background worker stopped/);
  await page.selectOption("#map", "rank");
  await settled(page);
  await assertText(page, "#clustering-ensemble .r", /0\.\d/);
});

pageTest("storage that never answers is given up on", async (page) => {
  await assertText(page, "#error", /could not be opened/);
}, { address: "#v=2&file=19b3c0ffee00001", before: (page) => page.addInitScript(() => (IDBFactory.prototype.open = () => ({}))) });
