import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { assertClose, assertText, choose, download, drop, needsRealData, pageTest, realData, results, reveal, settled } from "./harness.mjs";

const isPreviewOpen = (page) => page.isVisible("#reading-dialog");

pageTest("an ordinary file asks nothing, and its reading can be changed with an immediate result", async (page) => {
  await drop(page, gzipSync("from;to;weight;trips\nA;B;0,5;10\nB;C;2;30"), "any.name");
  assert.ok(!(await isPreviewOpen(page)));
  await page.click("text=How this file was read");
  await assertText(page, "#reading-rows", /1 from to weight trips 2 A B 0,5 10/);
  for (const [key, detected] of Object.entries({ format: "table", encoding: "utf-8", separator: "semicolon", decimal: "comma", header: "yes", source: "from", target: "to", weight: "weight" })) {
    assert.equal(await page.textContent(`#reading-${key} option:checked`), `${detected} (detected)`);
  }
  await page.focus(await reveal(page, "#reading-weight"));
  await choose(page, "#reading-weight", "trips");
  assert.equal(await page.evaluate(() => document.activeElement.id), "reading-weight");
  assert.equal(await choose(page, "#reading-separator", "tab"), "error");
  await assertText(page, "#reading-error", /could not be read in that way/);
  assert.equal(await choose(page, "#reading-separator", ""), "ready");
  await page.click("#reading-dialog >> text=Done");
  assert.equal((await results(page)).input.total_weight, 40);
});

pageTest("a doubtful file opens the preview, which offers the other reading", async (page) => {
  assert.equal(await drop(page, "1,2,5\n2,3,7\n1,3,1"), "ready");
  assert.ok(await isPreviewOpen(page));
  await page.click("text=Read it as a matrix");
  await settled(page);
  await page.keyboard.press("Escape");
  assert.equal((await results(page)).input.total_weight, 20);
});

// "Жуковский;Москва;2" and "Москва;Владивосток;3" in windows-1251.
const CYRILLIC = Buffer.from("c6f3eaeee2f1eae8e93bcceef1eae2e03b320acceef1eae2e03bc2ebe0e4e8e2eef1f2eeea3b33", "hex");
const labels = async (page) => (await results(page)).nodes.map(({ label }) => label);

pageTest("a legacy code page is guessed, UTF-16 is read, and damaged text is placed", async (page) => {
  await drop(page, CYRILLIC);
  await assertText(page, "#reading-dialog", /Read as windows-1251, it has .Жуковский/);
  await page.keyboard.press("Escape");
  assert.deepEqual(await labels(page), ["Жуковский", "Москва", "Владивосток"]);
  await drop(page, Buffer.from("\ufeffZürich\t東京\t2\n東京\tOslo\t3", "utf16le"));
  assert.deepEqual(await labels(page), ["Zürich", "東京", "Oslo"]);
  assert.equal(await drop(page, Buffer.concat([Buffer.from("\ufeffA,B,1\nB,C"), Buffer.from([0xff]), Buffer.from(",2")])), "error");
  await assertText(page, "#error", /Line 2: this is not valid utf-8 text/);
});

pageTest("measurements become correlations, and a pasted text its letter network", async (page) => {
  const [{ csv, total_weight }] = JSON.parse(readFileSync("tests/reference/observations.json"));
  assert.equal(await drop(page, csv), "ready");
  await page.keyboard.press("Escape");
  assertClose((await results(page)).input.total_weight, total_weight);

  await page.click(await reveal(page, "#open-paste"));
  await page.fill("#pasted", "да нет");
  await page.click("#paste-letters");
  await settled(page);
  assert.deepEqual((await results(page)).nodes.map(({ label }) => label).sort(), ["space", "А", "Д", "Е", "Н", "Т"]);
});

pageTest("a file past the limit is refused unread", async (page) => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array(513).fill(new Blob([new Uint8Array(1 << 20)])), "huge.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  assert.equal(await settled(page), "error");
  await assertText(page, "#error", /limit is 512 MB/);
});

pageTest("when the worker dies the page says so, restarts it and keeps its settings", async (page) => {
  await choose(page, "#map", "rank");
  await page.workers()[0].evaluate(() => void setTimeout(() => { throw new Error("out of memory"); }));
  await page.waitForSelector("main[data-state=error]");
  await assertText(page, "#error", /worker stopped/);
  await page.check(await reveal(page, "#param-invert"));
  assert.equal(await settled(page), "ready");
  const { settings, input } = await results(page);
  assert.deepEqual([settings.map, settings.invert, input.nodes], ["rank", true, 25]);
}, { allowed: /out of memory/ });

pageTest("every real file gives its expected counts on the page", async (page) => {
  for (const [name, expected] of Object.entries(JSON.parse(readFileSync(`${realData}/files/expected.json`)).files)) {
    assert.equal(await drop(page, readFileSync(`${realData}/files/${name}`)), "ready", name);
    assert.equal(await isPreviewOpen(page), name === "zachary_two_matrices.dl", name);
    await page.keyboard.press("Escape");
    const { input } = await results(page);
    assert.deepEqual([input.nodes, input.edges], [expected.nodes, expected.edges], name);
  }
}, needsRealData);

const TRADE = "year,reporterISO,partnerISO,netWgt,primaryValue\n2019,AUT,BEL,1,10\n2020,AUT,BEL,2,20\n2020,BEL,CZE,4,40\n2020,CZE,AUT,8,80";

pageTest("the line under the title says what was read, and the preview changes it", async (page) => {
  await drop(page, TRADE);
  await assertText(page, "#reading-summary", /^Edge list, from reporterISO to partnerISO, weighted by primaryValue; 2 columns unused\.$/);
  await assertText(page, "#reading-doubts", /merged across column “year”.*\(3 nodes, 3 edges\)/);
  await page.click("#reading-doubts >> text=Keep it this way");
  await page.click("#open-reading");
  await choose(page, "#reading-where select", { label: "2020" });
  await choose(page, "#reading-roles [data-key=netWgt]", { label: "weight" });
  await choose(page, "#reading-roles [data-key=partnerISO]", { label: "source" });
  await page.keyboard.press("Escape");
  await assertText(page, "#reading-summary", /from partnerISO to reporterISO, weighted by netWgt, where year=2020/);
  assert.equal((await results(page)).input.total_weight, 14);
});

pageTest("a project file states the whole reading", async (page) => {
  await drop(page, "p;q;calls\nA;B;0,5\nB;C;2");
  const { settings } = JSON.parse(await download(page, "#download-project"));
  const stated = { separator: "semicolon", decimal: "comma", layout: "list", header: "yes", source: "p", target: "q", weight: "calls" };
  assert.deepEqual({ ...settings, ...stated }, settings);
});

pageTest("a two-mode table offers its projections", async (page) => {
  await drop(page, ",e1,e2,e3\nAl,1,1,0\nBo,1,1,1\nCy,0,0,1\nDi,1,0,1");
  await assertText(page, "#reading-offers", /no triangles/);
  await page.click("text=Make the network of rows");
  await settled(page);
  await assertText(page, "#summary", /^4 nodes · 5 edges/);
});

pageTest("the menu says what the weights are, and every map follows it", async (page) => {
  const menus = async () => [await page.inputValue("#weights-are"), await page.textContent("#map option:checked")];
  await drop(page, "a,b,km\nA,B,3\nB,C,90\nA,C,91");
  assert.deepEqual(await menus(), ["distances", "Decay (auto)"]);
  await choose(page, "#map", "rank");
  assert.deepEqual(await menus(), ["distances", "Rank, inverted"]);
  assertClose((await results(page)).nodes[1].ensemble_degree, 1 + 2 / 3);
  await choose(page, "#weights-are", "amounts");
  assert.deepEqual(await menus(), ["amounts", "Linear (auto)"]);
  await choose(page, "#map", "rank");
  assertClose((await results(page)).nodes[1].ensemble_degree, 1 / 3 + 2 / 3);
});

pageTest("a table is read in another way by saying what each row is, and one column is corrected at a time", async (page) => {
  const press = async (name) => {
    await page.getByRole("button", { name }).click();
    await settled(page);
  };
  const weight = async () => {
    await page.click("#reading-done");
    const { input } = await results(page);
    await page.click("#open-reading");
    return [input.nodes, input.total_weight];
  };
  await drop(page, "from,to,bond\nAl,Bo,kin\nBo,Cy+Di,pal\nCy,Al,pal\nDi,Albert,kin");
  await page.click("#open-reading");
  await assertText(page, "#row-question [aria-pressed=true]", /An edge/);
  await press("Correct the column bond");
  await press("Put its words in order");
  await press("Move pal one step lower");
  assert.deepEqual(await weight(), [6, 6]);
  await press("Correct the column to");
  for (const [box, typed] of [["Split cells into names at", "+"], ["Merge two spellings", "Albert = Al"]]) {
    await page.getByLabel(box).fill(typed);
    await page.keyboard.press("Enter");
    await settled(page);
  }
  assert.deepEqual(await weight(), [4, 7]);
  await press("A group’s members");
  await assertText(page, "#reading-summary", /Members of groups/);

  await page.click("#reading-done");
  const rows = [1, 2, 3, 4].flatMap((plot) => ["oak", "ash", "elm"].map((tree, at) => `plot ${plot},${tree},${((plot + 1) ** (at + 1)) % 11}`));
  await drop(page, ["plot,tree,height", ...rows].join("\n"));
  if (!(await isPreviewOpen(page))) await page.click("#open-reading");
  await press("One value in a long table");
  await assertText(page, "#reading-roles [data-key=tree] option:checked", /variable/);
  await page.click("#reading-done");
  assert.deepEqual((await results(page)).nodes.map((node) => node.label), ["oak", "ash", "elm"]);
});
