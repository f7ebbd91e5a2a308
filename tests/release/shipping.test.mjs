import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { assertText, choose, download, drop, finished, pageTest, site, text } from "../browser/harness.mjs";
import { assertSavesAndLinks } from "./saving.mjs";

const ONE_FILE = pathToFileURL("dist/ensemblenet.html").href;

async function assertKeepsDataIn(page) {
  const policy = await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content");
  assert.match(policy, /^default-src 'none'/);
  assert.doesNotMatch(policy, /'unsafe-(inline|eval)'/);
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  assert.equal(await drop(page, "secret,B,2\nB,C,30\nsecret,C,4\nC,D,9"), "ready");
  for (const view of ["paths", "compare", "chance", "network"]) {
    await page.click(`#tab-${view}`);
    await finished(page);
  }
  assert.match(String(await download(page, "#download-graphml")), /secret/);
  assert.deepEqual(requests.filter((url) => !url.startsWith("blob:")), []);
  await page.evaluate(() => document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })));
  assert.equal(await page.evaluate(() => window.ran), undefined);
}
const blockedScript = /inline script/;

pageTest("the site has a strict policy, and asks for nothing once it has the user's data", assertKeepsDataIn, { allowed: blockedScript });

pageTest("the one file works from disk, offline, under the same policy", async (page) => {
  assert.equal(await text(page, "#clustering-ensemble .r"), "−0.887");
  await choose(page, "#samples", "letters");
  await assertText(page, "#summary", /^27 nodes/);
  assert.equal(await drop(page, Buffer.from("Zürich,Genève,2\nGenève,Köln,3", "latin1")), "ready");
  await assertText(page, "#reading-dialog", /Read as windows-1252/);
  await page.keyboard.press("Escape");
  await assertKeepsDataIn(page);
}, { url: ONE_FILE, offline: true, allowed: blockedScript });

pageTest("a browser without WebAssembly is told so plainly", async (page) => {
  await assertText(page, "#error", /This browser lacks WebAssembly\. Use /);
}, { before: (page) => page.addInitScript("delete globalThis.WebAssembly") });

test("all wasm, script and style come within 2.2 MB gzipped", () => {
  const files = readdirSync("dist").filter((name) => /\.(wasm|js|css)$/.test(name));
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  assert.ok(bytes <= 2_200_000, `${bytes} bytes`);
});

test("the main job works in Firefox, served and from disk", async () => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  try {
    for (const url of [site.url, ONE_FILE]) {
      const [page, faults] = [await firefox.newPage(), []];
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      const shown = async () => {
        await page.waitForSelector("main[data-state=ready]");
        return page.$eval("#clustering-ensemble", (panel) => [panel.querySelector(".r").textContent, panel.querySelector("canvas").toDataURL()]);
      };
      await page.goto(url);
      assert.equal((await shown())[0], "−0.887");
      const [{ csv, maps }] = JSON.parse(readFileSync("tests/reference/node_measures.json"));
      await page.evaluate((csv) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([csv], "mine.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      }, csv);
      await shown();
      await page.select("#map", "log");
      const before = await shown();
      assert.equal(before[0].replace("−", "-"), maps[1].fits.ensemble.r.toFixed(3));
      await page.click("#param-lambda");
      const after = await shown();
      assert.ok(after[0] !== before[0] && after[1] !== before[1]);
      await page.reload();
      assert.equal((await shown())[0], after[0], "the file and its map outlast a reload");
      await assertSavesAndLinks({ run: (...given) => page.evaluate(...given), visit: (to) => page.goto(to), isServed: url === site.url });
      assert.deepEqual(faults, []);
    }
  } finally {
    await firefox.close();
  }
});
