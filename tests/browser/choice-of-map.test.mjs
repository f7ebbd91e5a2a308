import assert from "node:assert/strict";
import {
  assertClose, assertText, choose, download, drop, finished, onAirports, pageTest, pixels, pointAt, results,
  reveal, setField, settled, signed, text, tracked, waitForText,
} from "./harness.mjs";

const PANEL = "#clustering-ensemble-plot";

async function open(page, view) {
  await page.click(`#tab-${view}`);
  await finished(page);
}

async function dragMouse(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
  await settled(page);
}

pageTest("maps are compared as the command compares them, and a click adopts one", async (page) => {
  await open(page, "compare");
  const { summary, maps, rank_correlation, movers } = JSON.parse(onAirports("compare --json"));
  assert.equal(await text(page, "#compare-sentence"), summary);
  assert.deepEqual(await page.locator(".multiple:visible .r").allInnerTexts(), maps.map(({ fit }) => signed(fit.r, 2)));
  assert.equal(await text(page, "#agreement-body tr:nth-child(2) td:nth-child(2)"), signed(rank_correlation.log.linear, 3));
  await assertText(page, "#movers", new RegExp(`^${movers[0].label} `));
  await page.click("#multiple-rank-plot");
  await finished(page);
  assert.equal(await page.inputValue("#map"), "rank");
  assert.ok(await page.isVisible("#no-sweep"));
});

pageTest("a density is matched, and a click on a sweep sets the parameter", async (page) => {
  await choose(page, "#map", "power");
  await open(page, "compare");
  await setField(page, "#mean-degree", "9");
  await finished(page);
  await assertText(page, "#multiple-saturating figcaption", /^mean degree 9$/);
  await assertText(page, "#multiple-rank figcaption", /could not be matched/);
  await page.click("#match-adopt");
  await finished(page);
  assert.ok(Math.abs((await results(page)).ensemble_size - 112.5) < 1e-5);

  await page.selectOption("#swept", "epsilon");
  await finished(page);
  const before = await pixels(page, "#sweep-r");
  await page.click("#sweep-r");
  await finished(page);
  const { epsilon } = (await results(page)).settings;
  assert.ok(epsilon > 0.3 && epsilon < 0.6, `epsilon is ${epsilon}`);
  assert.notEqual(await pixels(page, "#sweep-r"), before);
});

pageTest("a pinned ghost stays while the map changes", async (page) => {
  await page.check(await reveal(page, "#ghost"));
  await choose(page, "#map", "rank");
  await assertText(page, "#clustering-ensemble .key", /kept from log/);
  const haunted = await pixels(page, PANEL);
  await page.uncheck(await reveal(page, "#ghost"));
  assert.notEqual(await pixels(page, PANEL), haunted);
});

pageTest("a custom curve is moved by mouse, keyboard and touch, and works on the command line", async (page) => {
  await choose(page, "#map", "custom");
  const points = async () => (await settled(page), (await page.inputValue("#param-points")).split(",").map((point) => point.split(":").map(Number)));
  const centre = async (index) => {
    const { x, y, width } = await page.locator(`#curve-handles [data-index="${index}"]`).boundingBox();
    return { x: x + width / 2, y: y + width / 2 };
  };
  const second = await centre(1);
  await dragMouse(page, second, { x: second.x + 20, y: second.y - 70 });
  const dragged = await points();
  assert.ok(dragged[1][0] > 0.38 && dragged[1][1] > 0.8 && dragged[2][1] === dragged[1][1], "it pushes the next point up");

  await page.focus('#curve-handles [data-index="1"]');
  await page.keyboard.press("ArrowDown");
  assertClose((await points())[1][1], dragged[1][1] - 0.02);

  const [first, touch] = [await centre(0), await page.context().newCDPSession(page)];
  for (const [type, rise] of [["touchStart", 0], ["touchMove", 20], ["touchMove", 40], ["touchEnd"]]) {
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: rise === undefined ? [] : [{ x: first.x, y: first.y - rise }] });
  }
  assert.ok((await points())[0][1] > 0.25);

  await page.click("#add-point");
  assert.equal((await points()).length, 5);
  await page.press('#curve-handles [data-index="2"]', "Delete");
  assert.equal((await points()).length, 4);
  await choose(page, "#param-axis", "linear");
  const found = await results(page);
  assertClose(found, JSON.parse(onAirports(`analyze --map custom --param axis=linear --param points=${found.settings.points} --json`)));
}, { hasTouch: true });

pageTest("Chance gives the command's p-value and z-scores, and its band goes behind the panel", async (page) => {
  await open(page, "chance");
  const { p_value, null_r, nodes } = JSON.parse(onAirports("null --json"));
  await assertText(page, "#null-sentence", new RegExp(`p = ${Number(p_value.toPrecision(2))}\\).*median ${signed(null_r.median, 2)}`));
  await assertText(page, "#null-keeps", /does not keep the nodes' strengths/);
  const [header, ...rows] = String(await download(page, "#download-csv")).trim().split("\n").map((row) => row.split(","));
  assertClose(rows.map((row) => Number(row[header.indexOf("z_score")])), nodes.map(({ z_score }) => z_score));
  await page.click("#tab-clustering");
  const before = await pixels(page, PANEL);
  await page.check(await reveal(page, "#show-band"));
  await assertText(page, "#clustering-ensemble .key", /1,000 shuffles/);
  assert.notEqual(await pixels(page, PANEL), before);
});

pageTest("a study runs only while its view is open, and can be stopped", async (page) => {
  // Else the sliders' requests would be counted below.
  for (const key of ["lambda", "epsilon"]) await tracked(page, key);
  await page.click("#tab-chance");
  await setField(page, "#samples-wanted", "10000000");
  await waitForText(page, "#null-sentence:not([data-stale])", /In \d+,\d\d\d shuffles/);
  await page.click("#study-control");
  await page.waitForSelector("#study-bar[data-status=stopped]");
  await page.click("#study-control");
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    document.querySelector("#tab-table").click();
    Worker.prototype.postMessage = function (...message) {
      window.posts = (window.posts ?? 0) + 1;
      post.apply(this, message);
    };
  });
  await results(page);
  await results(page);
  assert.equal(await page.evaluate(() => window.posts), 2, "only the two downloads were asked for");
});

pageTest("a brushed selection is shared by all views, and panels zoom", async (page) => {
  const whole = await pixels(page, PANEL);
  const [top, second] = [await pointAt(page, PANEL, "End"), await pointAt(page, PANEL, "ArrowLeft", "ArrowLeft")];
  const frame = await page.locator(PANEL).boundingBox();
  await dragMouse(page, { x: second.x - 5, y: frame.y + 20 }, { x: top.x + 8, y: frame.y + frame.height - 20 });
  await page.mouse.move(0, 0);
  assert.equal(await text(page, "#node-name"), "3 nodes selected");
  await page.click("#zoom-selection");
  assert.notEqual((await pointAt(page, PANEL, "Home")).name, "LGA");
  await page.click("#tab-table");
  assert.equal(await page.locator("#table-body [data-selected]").count(), 3);
  await page.click("#tab-clustering");
  await page.click("#unzoom");
  await page.click("#clear-selection");
  assert.equal(await pixels(page, PANEL), whole);

  await page.hover(PANEL);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await page.waitForSelector("#unzoom");
  assert.notEqual(await pixels(page, PANEL), whole);
  await page.press(`${PANEL} canvas`, "-");
  assert.equal(await pixels(page, PANEL), whole);
});

pageTest("every view copes with degenerate networks", async (page) => {
  for (const file of [",A\nA,0", "A,B,3", "A,B,50\nB,C,50\nA,C,50", ",A,B,C\nA,0,0,0\nB,0,0,0\nC,0,0,0", "A,B,-1e200\nB,C,1e-200\nD,E,4"]) {
    await page.click("#tab-clustering");
    assert.equal(await drop(page, file), "ready");
    for (const view of ["paths", "compare", "chance", "network"]) {
      await open(page, view);
      assert.doesNotMatch(await text(page, "main"), /NaN|\binf\b/, `${view} of ${file}`);
    }
  }
});
