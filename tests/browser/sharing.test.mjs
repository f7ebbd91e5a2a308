import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { crc32 } from "node:zlib";
import { serve } from "../../scripts/tools/browser.mjs";
import {
  assertClose, assertText, choose, command, denseMatrix, download, drop, finished, onAirports, pageTest, pick, pointAt, results, reveal,
  setField, settled, signed, site, text, visit, waitForText,
} from "./harness.mjs";

const PROJECT = readFileSync("tests/fixtures/version-1.ensemblenet.json", "utf8");
const LINK = readFileSync("tests/fixtures/version-1.link.txt", "utf8").trim();
/** What a new project file states of calls.csv, beyond the weight that version 1 chose. */
const READING = {
  encoding: "utf-8", format: "table", separator: "comma", "first-line": "1", form: "plain", decimal: "point", layout: "list",
  header: "yes", source: "from", target: "to", directed: "yes",
};

async function assertCallsAreOpen(page) {
  await assertText(page, "#network-name", /^calls\.csv$/);
  assert.ok((await page.isVisible("#view-neighbours")) && (await page.isChecked("#log-x")));
  assert.equal(await text(page, "#node-name"), "Cy");
  const flags = "--map power --param gamma=2 --direction max --loops count --plateau exclude --weight calls";
  const [found, expected] = [await results(page), JSON.parse(command(`analyze tests/fixtures/calls.csv ${flags} --json`))];
  for (const key of ["input", "nodes", "fits", "knn_fits"]) assertClose(found[key], expected[key], key);
}

async function copied(page, button) {
  await page.click(await reveal(page, button));
  await waitForText(page, "#copy-status", "Copied");
  const [note, clipboard] = [await text(page, "#copy-note"), await page.evaluate(() => navigator.clipboard.readText())];
  await page.keyboard.press("Escape");
  return { note, clipboard };
}
const withClipboard = { permissions: ["clipboard-read", "clipboard-write"] };

pageTest("the address holds sample, settings, view and selection, and Back and Forward work", async (page) => {
  await choose(page, "#samples", "letters");
  await choose(page, "#map", "rank");
  const { name } = await pointAt(page, "#clustering-ensemble-plot", "End", "Enter");
  await page.click("#tab-table");
  const address = page.url();
  assert.match(address, /#v=2&sample=letters&map=rank&select=\d+&view=table&/);

  const state = async () => (await settled(page), [await page.inputValue("#map"), (await text(page, "#summary")).slice(0, 2), await page.isVisible("#view-table")]);
  for (const [move, expected] of [["goBack", ["rank", "27", false]], ["goBack", ["auto", "27", false]], ["goBack", ["auto", "25", false]], ["goForward", ["auto", "27", false]]]) {
    await page[move]();
    assert.deepEqual(await state(), expected);
  }
  await visit(page, address);
  assert.deepEqual([await state(), await text(page, "#node-name")], [["rank", "27", true], name]);
  assert.equal((await results(page)).settings.plateau, "exclude");
});

pageTest("a version-1 link opens whole, and Copy link makes one that holds the network and says so", async (page) => {
  await assertCallsAreOpen(page);
  const { note, clipboard } = await copied(page, "#copy-link");
  assert.match(note, /holds the names of 4 nodes and the weights between them/);
  await visit(page, clipboard);
  await assertCallsAreOpen(page);
  await pick(page, denseMatrix(200));
  await page.click(await reveal(page, "#copy-link"));
  await waitForText(page, "#copy-note", /too long for a link/);
}, { address: LINK, ...withClipboard });

pageTest("a version-1 project opens whole, and is saved again with nothing lost", async (page) => {
  assert.equal(await drop(page, PROJECT), "ready");
  await assertCallsAreOpen(page);
  const saved = await download(page, "#download-project");
  const { settings } = JSON.parse(saved);
  assert.deepEqual(settings, { ...settings, ...JSON.parse(PROJECT).settings, ...READING });
  const [onPage, fromSaved] = [await results(page), JSON.parse(command("analyze - --json", saved))];
  for (const key of ["input", "reading", "nodes", "fits"]) assertClose(onPage[key], fromSaved[key], key);
  assert.deepEqual(fromSaved.settings, { ...onPage.settings, ...READING });
});

pageTest("a damaged or newer link or project gets a clear message over a working page", async (page) => {
  const links = [[LINK.replace("v=1", "v=3"), /newer ensemblenet/], [LINK.slice(0, -20), /damaged/], ["#map=nonsense", /map cannot be “nonsense”/], ["#sample=letters&epsilon=x", /epsilon must be/], ["#file=0", /is not kept/], ["?data=javascript:1", /not a web address/]];
  for (const [link, message] of links) {
    assert.equal(await visit(page, site.url + link), "error");
    await assertText(page, "#error", message);
    await assertText(page, "#summary", /^25 nodes/);
  }
  assert.equal(await drop(page, PROJECT.replace('project": 1', 'project": 9')), "error");
  await assertText(page, "#error", /newer ensemblenet/);
});

pageTest("?data= opens a file of this site at once, and asks before going to another", async (page) => {
  await assertText(page, "#summary", /^77 nodes/);
  assert.match(page.url(), /\?data=.*les-miserables\.csv#v=2&map=rank&/);

  const [other, asked] = [await serve("tests/fixtures", { "access-control-allow-origin": "*" }), []];
  page.on("request", (request) => request.url().startsWith(other.url) && asked.push(request.url()));
  try {
    for (const [answer, nodes, requests] of [["#refuse", 25, 0], ["#agree", 4, 1]]) {
      await visit(page, `${site.url}?data=${other.url}calls.csv#weight=calls`);
      assert.equal(await text(page, "#consent-url"), `${other.url}calls.csv`);
      await page.click(answer);
      await settled(page);
      assert.deepEqual([(await results(page)).input.nodes, asked.length], [nodes, requests]);
    }
  } finally {
    other.close();
  }
}, { address: "?data=samples/les-miserables.csv#map=rank", allowed: /^GET http:\/\/127\.0\.0\.1:\d+\/some\/course\/calls\.csv$/ });

pageTest("figures are the command's SVG, or a high-resolution PNG", async (page) => {
  await page.click(await reveal(page, "#save-figure"));
  await page.selectOption("#figure-width", "screen");
  assert.equal(String(await download(page, "#save-svg")), onAirports("plot"));
  await page.selectOption("#figure-choice", "clustering-stacked");
  assert.equal(String(await download(page, "#save-svg")), onAirports("plot --stacked"));
  const png = await download(page, "#save-png");
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1760]);
  const resolution = png.indexOf("pHYs");
  assert.deepEqual([4, 8].map((at) => Math.round(png.readUInt32BE(resolution + at) * 0.0254)), [384, 384]);
  assert.equal(png.readUInt32BE(resolution + 13), crc32(png.subarray(resolution, resolution + 13)));
  await page.selectOption("#figure-choice", "map-curve");
  assert.match(String(await download(page, "#save-svg")), /^<svg .*<polyline.*<\/svg>\s*$/s);
});

pageTest("exports and the methods paragraph are the command's", async (page) => {
  for (const kind of ["matrix", "realization", "graphml", "gexf"]) {
    const found = String(await download(page, `#download-${kind}`));
    const numbers = /\d+\.\d+(?:e-?\d+)?/g;
    const expected = onAirports(`export --as ${kind}`);
    assert.equal(found.replace(numbers, ""), expected.replace(numbers, ""));
    assertClose(found.match(numbers)?.map(Number), expected.match(numbers)?.map(Number));
  }
  assert.equal((await copied(page, "#copy-methods")).clipboard, onAirports("export --as methods").replace(/\.csv --nodes \S+/, ".ensemblenet.json"));
}, withClipboard);

pageTest("the command in the methods paragraph gives the numbers on view", async (page) => {
  /** Runs one of the commands on the project file that the dialog saves. */
  const rerun = async (verb) => {
    await page.click(await reveal(page, "#copy-methods"));
    const line = (await page.inputValue("#copied")).split("\n").find((line) => line.startsWith(`ensemblenet ${verb} airports-25.ensemblenet.json `));
    const project = await download(page, "#copy-project");
    await page.keyboard.press("Escape");
    return JSON.parse(command(line.replace("ensemblenet ", "").replace("airports-25.ensemblenet.json", "-"), project));
  };
  await page.click("#tab-compare");
  await setField(page, "#mean-degree", "9");
  await finished(page);
  assert.deepEqual(await page.locator(".multiple:visible .r").allInnerTexts(), (await rerun("compare")).maps.map(({ fit }) => signed(fit.r, 2)));

  await page.click("#tab-chance");
  await setField(page, "#samples-wanted", "10000000");
  await waitForText(page, "#null-sentence:not([data-stale])", /In \d+,\d\d\d shuffles/);
  await page.click("#study-control");
  await page.waitForSelector("#study-bar[data-status=stopped]");
  const { samples, null_r } = await rerun("null");
  await assertText(page, "#study-status", /Stopped at 0\.\d+%/);
  await assertText(page, "#null-sentence", new RegExp(`In ${samples.toLocaleString("en")} shuffles, r has median ${signed(null_r.median, 2)}`));
}, withClipboard);

pageTest("a file that the browser has no room for is not said to be kept", async (page) => {
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize: 10_000 });
  await pick(page, denseMatrix(300));
  await page.waitForSelector("#not-kept");
  assert.equal(await page.isVisible("#kept"), false);
});

pageTest("an arrow key held or tapped on a slider is one step of the history", async (page) => {
  const steps = () => page.evaluate(() => history.length);
  const before = await steps();
  await page.focus(await reveal(page, "#param-epsilon"));
  for (let repeat = 0; repeat < 20; repeat++) {
    await page.keyboard.down("ArrowRight");
    await settled(page);
  }
  await page.keyboard.up("ArrowRight");
  await page.waitForURL(/epsilon=0\.03(&|$)/);
  assert.equal(await steps(), before + 1);
  await page.goBack();
  await settled(page);
  assert.equal(await page.inputValue("#value-epsilon"), "0.01");
});

pageTest("?data= refuses a huge file without downloading it, and names a redirect as the cause", async (page) => {
  const megabyte = Buffer.alloc(1 << 20, "A,B,1\n");
  let sent = 0;
  const server = createServer((request, response) => {
    const open = { "access-control-allow-origin": "*" };
    if (request.url === "/moved.csv") return response.writeHead(302, { ...open, location: `${site.url}samples/letters.csv` }).end();
    response.writeHead(200, { ...open, "content-length": 600 * megabyte.length });
    const more = () => sent++ < 600 && response.write(megabyte, (error) => error || more());
    more();
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    for (const [name, cause] of [["huge.csv", /The limit is 512 MB/], ["moved.csv", /It redirects/]]) {
      await visit(page, `${site.url}?data=http://127.0.0.1:${server.address().port}/${name}`);
      await page.click("#agree");
      await waitForText(page, "#error", cause);
      assert.doesNotMatch(await text(page, "#error"), /CORS/);
    }
    assert.ok(sent < 100, `${sent} MB were sent`);
  } finally {
    server.close().closeAllConnections();
  }
}, { allowed: /(huge|moved)\.csv|ERR_FAILED/ });
