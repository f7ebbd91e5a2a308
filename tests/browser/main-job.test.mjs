import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  assertClose, assertText, choose, command, denseMatrix, download, drop, needsRealData, pageTest, pick, pixels, pointAt,
  realData, results, reveal, ringList, setField, settled, signed, text, waitForText,
} from "./harness.mjs";

const ENSEMBLE = "#clustering-ensemble";
const PLOTS = ["unweighted", "mixed", "ensemble"].map((panel) => `#clustering-${panel}-plot`);

pageTest("opens with the airports drawn, and everything in view at 1366 × 768", async (page) => {
  await assertText(page, "#summary", /25 nodes · 283 edges · density 94%/);
  await assertText(page, "#clustering-unweighted .sentence", /^25 nodes fall on 9 points\.$/);
  assert.equal(await text(page, `${ENSEMBLE} .r`), "−0.887");
  assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), 768);
});

pageTest("every sample opens, with its credit", async (page) => {
  const expected = { "airports-all": 305, mice: 82, "wheat-trade": 40, "golub-genes": 150, letters: 27, "les-miserables": 77, "road-distances": 21, "car-correlations": 11 };
  for (const [sample, nodes] of Object.entries(expected)) {
    assert.equal(await choose(page, "#samples", sample), "ready");
    const members = { mice: "16 networks · ", "wheat-trade": "17 years · " }[sample] ?? "";
    await assertText(page, "#summary", new RegExp(`^${members}${nodes} nodes`));
    assert.match(await page.textContent("#credit"), /Data: .{20}/);
  }
  assert.equal(await page.textContent("#map [value=log]"), "Logarithmic, ignoring signs");
  assert.equal(await page.locator("#map [value=counts]").count(), 0, "a map that cannot take the weights is not offered");
});

pageTest("a dropped file gives the peers' values, and the same documents as the command", async (page) => {
  for (const { csv, maps } of JSON.parse(readFileSync("tests/reference/node_measures.json")).slice(0, 2)) {
    assert.equal(await drop(page, csv), "ready");
    await choose(page, "#map", "power");
    await page.fill("#value-gamma", "0.3");
    await page.keyboard.press("Enter");
    await settled(page);
    const found = await results(page);
    for (const [key, values] of Object.entries(maps.find(({ map }) => map === "power").columns)) {
      assertClose(found.nodes.map((node) => node[key]), values, key);
    }
    assertClose(found, JSON.parse(command("analyze - --map power --param gamma=0.3 --json", csv)));
    const rows = String(await download(page, "#download-csv")).trim().split("\n");
    assert.deepEqual(rows[0].split(","), Object.keys(found.nodes[0]));
    assert.equal(rows.length, found.nodes.length + 1);
  }
});

pageTest("the EU flights give the reference values, with the UK and Germany at the bottom right", async (page) => {
  await drop(page, readFileSync(`${realData}/networks/eu25_air_2004_symmetric.csv`));
  assert.deepEqual(await page.locator("#view-clustering .r").allInnerTexts(), ["−0.922", "−0.125", "−0.921"]);
  const { ensemble_size, nodes } = await results(page);
  assertClose([ensemble_size, nodes.find(({ label }) => label === "Slovakia").ensemble_clustering], [173.4614993, 0.677770213]);
  const frame = await page.locator(PLOTS[2]).boundingBox();
  for (const [key, country] of [["End", "United Kingdom"], ["ArrowLeft", "Germany"]]) {
    const { x, y, name } = await pointAt(page, PLOTS[2], key);
    assert.equal(name, country);
    assert.ok(x > frame.x + frame.width * 0.8 && y > frame.y + frame.height * 0.7);
  }
}, needsRealData);

pageTest("panels follow a dragged slider on still axes, refit on release, and reset", async (page) => {
  await reveal(page, "#param-epsilon");
  const axisPixels = () => page.$eval(`${PLOTS[2]} canvas`, (canvas) => canvas.getContext("2d").getImageData(0, 0, 40, 200).data.join());
  const before = { slope: await text(page, `${ENSEMBLE} .slope`), plots: await Promise.all(PLOTS.map((plot) => pixels(page, plot))), axis: await axisPixels() };
  await page.locator("#param-epsilon").scrollIntoViewIfNeeded();
  const slider = await page.locator("#param-epsilon").boundingBox();
  await page.mouse.move(slider.x + 9, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + 9 + slider.width * 0.06, slider.y + slider.height / 2, { steps: 4 });
  await settled(page);
  assert.notEqual(await text(page, `${ENSEMBLE} .slope`), before.slope);
  assert.notEqual(await pixels(page, PLOTS[2]), before.plots[2]);
  assert.equal(await pixels(page, PLOTS[0]), before.plots[0]);
  assert.ok((await axisPixels()) === before.axis, "the axis moved during the drag");
  assert.equal(await page.inputValue("#value-epsilon"), await page.inputValue("#param-epsilon"));
  await page.mouse.up();
  await settled(page);
  assert.ok((await axisPixels()) !== before.axis, "the axis was not refitted");
  assert.ok(await page.evaluate(() => performance.getEntriesByName("update").length > 1));
  await page.click("#reset");
  await settled(page);
  assert.equal(await text(page, `${ENSEMBLE} .slope`), before.slope);
});

pageTest("a bad file or value is explained, and the last good result stays", async (page) => {
  const before = await pixels(page, PLOTS[2]);
  assert.equal(await drop(page, "A,B,2\nB,C,oops\nA,C,1"), "error");
  await assertText(page, "#error", /Line 2.*column 3.*oops/);
  assert.equal((await results(page)).input.nodes, 25);
  // The message takes some of the panels' height while it is shown.
  await page.click("#error >> text=Dismiss");
  await page.waitForFunction(([plot, before]) => document.querySelector(`${plot} canvas`).toDataURL() === before, [PLOTS[2], before]);
  await drop(page, "A,B,2\nB,C,oops\nA,C,1");
  await page.click("#error >> text=Skip such rows");
  assert.equal(await settled(page), "ready");
  await page.click("#notices summary");
  await assertText(page, "#notice-list", /Skipped 1 bad row: line 2/);

  await page.fill(await reveal(page, "#value-epsilon"), "-1");
  await page.keyboard.press("Enter");
  assert.equal(await settled(page), "error");
  await assertText(page, "#map-error", /epsilon must be a number, 0 or more/);
  assert.equal((await results(page)).settings.epsilon, 0.01);
});

pageTest("degenerate networks draw, under every map and on log axes", async (page) => {
  const cases = [
    [",A\nA,0", /No node has two neighbours/],
    ["A,B,1\nB,C,2\nC,D,5\nB,E,3", /is the same at every|no line/],
    ["A,B,50\nB,C,50\nA,C,50", /3 nodes fall on 1 point/],
    ["A,B,1e-250\nB,C,1e250\nA,C,1", /./],
  ];
  for (const [file, sentence] of cases) {
    assert.equal(await drop(page, file), "ready");
    await assertText(page, `${ENSEMBLE} .sentence`, sentence);
    for (const map of await page.$$eval("#map option:enabled", (options) => options.map(({ value }) => value))) {
      assert.equal(await choose(page, "#map", map), "ready");
      await page.click(await reveal(page, map.length % 2 ? "#log-x" : "#log-y"));
      assert.doesNotMatch(await text(page, "main"), /NaN|\binf\b/);
    }
  }
});

pageTest("pointing marks a node in all three panels and the realization; selecting shows its ranks", async (page) => {
  const { x, y, name } = await pointAt(page, PLOTS[2], "End");
  await page.focus("#map");
  await page.mouse.move(x, y);
  assert.equal(await page.locator(".marker:visible").count(), 4);
  assert.equal(await text(page, "#node-name"), name);
  const before = await Promise.all(PLOTS.map((plot) => pixels(page, plot)));
  await page.mouse.click(x, y);
  await waitForText(page, "#node-values", /Ensemble clustering.*of 25/);
  for (const [index, plot] of PLOTS.entries()) assert.notEqual(await pixels(page, plot), before[index]);
});

pageTest("pasted data opens, and labels stay text", async (page) => {
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "<img src=x>\t=1+1\t2\n=1+1\tC\t3");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await settled(page);
  await page.click("#tab-table");
  await assertText(page, "#table-body", /<img src=x>/);
  assert.equal(await page.locator("main img").count(), 0);
  assert.match(String(await download(page, "#download-csv")), /^'=1\+1,/m);
});

pageTest("canvases match a HiDPI screen and follow a resize", async (page) => {
  const widths = () => page.$eval(`${PLOTS[2]} canvas`, (canvas) => [canvas.width, canvas.clientWidth * 2]);
  const [before, wanted] = await widths();
  assert.equal(before, wanted);
  await page.setViewportSize({ width: 1700, height: 900 });
  await page.waitForFunction(([plot, before]) => document.querySelector(`${plot} canvas`).width > before, [PLOTS[2], before]);
  assert.equal(...(await widths()));
}, { deviceScaleFactor: 2 });

pageTest("the panels give way to what is unfolded above them, and their canvases follow", async (page) => {
  const heights = () => page.$eval(`${PLOTS[2]} canvas`, (canvas) => [canvas.height, canvas.clientHeight]);
  const [before] = await heights();
  await page.click("#options summary");
  await page.waitForFunction(([plot, before]) => document.querySelector(`${plot} canvas`).height < before, [PLOTS[2], before]);
  assert.equal(...(await heights()));
  await page.click("#options summary");
  await page.waitForFunction(([plot, before]) => document.querySelector(`${plot} canvas`).height === before, [PLOTS[2], before]);
});

pageTest("the table of 100,000 nodes sorts, searches and pages", async (page) => {
  await pick(page, ringList(100_000));
  // A large network's view is drawn in a task of its own, and the page is busy until then.
  const press = (selector) => page.click(selector).then(() => settled(page));
  await press("#tab-table");
  assert.equal(await page.locator("#table-body tr").count(), 50);
  await press("#sort-label");
  await assertText(page, "#table-body", /^n0 /);
  await press("#table-next");
  await assertText(page, "#table-range", /51–100 of 100,000/);
  await page.fill("#find", "N9999");
  await settled(page);
  await assertText(page, "#table-range", /1–11 of 11/);
  await press("#sort-strength");
  const strengths = (await page.locator("#table-body td:nth-child(3)").allInnerTexts()).map((cell) => Number(cell.replace(",", "")));
  assert.deepEqual(strengths, strengths.toSorted((a, b) => b - a));
});

/** `exactSteps` is 2 where the first value is computed too, and 1 where rough stops for a preview go ahead of it. */
async function assertNewestWins(page, file, exactSteps = 2) {
  await choose(page, "#map", "power");
  const answered = () => page.evaluate(() => performance.getEntriesByName("answer").length);
  const before = await answered();
  // Thirty inputs in one task: the page takes them all while the worker is still on the first.
  await page.$eval("#param-gamma", (slider) => {
    for (let step = 1; step <= 30; step++) {
      slider.value = step / 10;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  assert.equal(await settled(page), "ready");
  assert.equal((await answered()) - before, exactSteps);
  assert.equal(await page.inputValue("#value-gamma"), "3");
  const { r } = JSON.parse(command("analyze - --map power --param gamma=3 --json", file)).fits.ensemble;
  assert.equal(await text(page, `${ENSEMBLE} .r`), signed(r, 3));
}

pageTest("a dense 1,000-node matrix loads and tunes, and the newest request wins", async (page) => {
  const file = denseMatrix(1000);
  await pick(page, file);
  await assertText(page, "#summary", /1,000 nodes · 499,500 edges/);
  await assertNewestWins(page, file, 1);
});

pageTest("the newest request wins when its answer comes before the last one is drawn", async (page) => {
  const file = ringList(10_000);
  await pick(page, file);
  // Each panel of a large network is drawn on a timer of its own.
  await page.evaluate(() => {
    const onTime = setTimeout;
    window.setTimeout = (work, delay) => onTime(work, delay + 200);
  });
  await assertNewestWins(page, file);
});

pageTest("with helper workers, and after one dies, a dense network has the values of the plain formula", async (page) => {
  const matrix = denseMatrix(600);
  const weights = matrix.split("\n").map((row) => row.split(",").map(Number));
  const plainClustering = (gamma) => {
    const p = (i, j) => (i === j ? 0 : (((weights[i][j] - 1) / 996 + 0.01) / 1.01) ** gamma);
    const pairs = weights.flatMap((_, j) => weights.slice(0, j).map((_, k) => [p(0, j) * p(0, k), p(j, k)]));
    return pairs.reduce((sum, [both, third]) => sum + both * third, 0) / pairs.reduce((sum, [both]) => sum + both, 0);
  };
  const assertPlain = async (gamma) => {
    await setField(page, "#value-gamma", String(gamma));
    assert.equal(await text(page, "#table-body tr:first-child td:nth-child(7)"), String(Number(plainClustering(gamma).toPrecision(4))));
    assertClose((await results(page)).nodes[0].ensemble_clustering, plainClustering(gamma));
  };
  await pick(page, matrix);
  await page.click("#tab-table");
  await page.click("#sort-label");
  await choose(page, "#map", "power");
  const helper = page.workers()[1];
  await helper.evaluate(async () => {
    while (!performance.getEntriesByName("map").length) await new Promise((later) => setTimeout(later, 20));
  });
  await assertPlain(2);
  assert.equal(await helper.evaluate(() => performance.getEntriesByName("map").length > 1), true, "the helper took a share");
  await Promise.all([helper.waitForEvent("close"), helper.evaluate(() => void setTimeout(() => { throw new Error("out of memory"); }))]);
  await assertPlain(3);
}, { allowed: /out of memory/, before: (page) => page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 })) });

pageTest("16,264 collaborators load and tune", async (page) => {
  const file = readFileSync(`${realData}/networks/condmat_1995_1999.csv`);
  await pick(page, file);
  await assertText(page, "#summary", /16,264 nodes · 47,594 edges/);
  await assertNewestWins(page, file);
}, needsRealData);
