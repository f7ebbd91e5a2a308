// Serves a copy of the built site under a subpath with no special headers, and gives each test a fresh page that it must leave clean.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cp, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { launchChromium, serve } from "../../scripts/tools/browser.mjs";

export const realData = process.env.ENSEMBLENET_DATA;
export const needsRealData = { skip: !realData && "ENSEMBLENET_DATA is not set" };
export const site = {};
/** The folder of the built site. */
export const built = process.env.ENSEMBLENET_SITE ?? "dist";
const program = process.env.ENSEMBLENET_COMMAND ?? "target/debug/ensemblenet";

before(async () => {
  const copy = await mkdtemp(join(tmpdir(), "ensemblenet-"));
  await cp(built, copy, { recursive: true });
  Object.assign(site, await serve(copy), { copy, browser: await launchChromium() });
});
after(async () => {
  await site.browser.close();
  site.close();
  await rm(site.copy, { recursive: true });
});

/** A test that fails on any console error, uncaught exception or request to another origin. */
export function pageTest(name, body, { skip, address = "", url, allowed, before: prepare, ...context } = {}) {
  test(name, { skip }, async () => {
    const session = await site.browser.newContext({ viewport: { width: 1366, height: 768 }, ...context });
    const faults = [];
    session.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    session.on("weberror", (error) => faults.push(String(error.error())));
    session.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      const isOwn = origin === new URL(site.url).origin || ["blob:", "data:", "file:"].includes(protocol);
      if (!isOwn || request.method() !== "GET") faults.push(`${request.method()} ${request.url()}`);
    });
    try {
      const page = await session.newPage();
      page.setDefaultTimeout(60_000);
      await prepare?.(page);
      await page.goto(url ?? site.url + address);
      await settled(page);
      await body(page);
      assert.deepEqual(faults.filter((fault) => !allowed?.test(fault)), []);
    } finally {
      await session.close();
    }
  });
}

export async function settled(page) {
  await page.waitForSelector("main:not([data-state=busy])");
  return page.getAttribute("main", "data-state");
}

/** Loads an address afresh, even if it differs from the present one only after the #. */
export async function visit(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
  return settled(page);
}

export async function drop(page, content, name = "network.csv") {
  await startDrop(page, content, name);
  return settled(page);
}

/** Drops a file, and does not wait for the page. */
export async function startDrop(page, content, name) {
  await page.evaluate(
    async ([encoded, name]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))], name));
      for (const kind of ["dragover", "drop"]) {
        document.querySelector("h1").dispatchEvent(new DragEvent(kind, { dataTransfer, bubbles: true, cancelable: true }));
      }
    },
    [Buffer.from(content).toString("base64"), name],
  );
}

export async function pick(page, content, name = "network.csv") {
  await page.setInputFiles("#file", { name, mimeType: "text/csv", buffer: Buffer.from(content) });
  return settled(page);
}

/** `files` has each file's content under its name. */
export async function pickAll(page, files) {
  await page.setInputFiles("#file", Object.entries(files).map(([name, content]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) })));
  return settled(page);
}

/** Opens the menu or the folded section that holds a control, as a user would, and returns the control's selector. */
export async function reveal(page, selector) {
  const folded = page.locator("details:not([open])", { has: page.locator(selector) });
  if (await folded.count()) await folded.locator("> summary").click();
  return selector;
}

export async function choose(page, selector, value) {
  await reveal(page, selector);
  await page.selectOption(selector, value);
  return settled(page);
}

export async function setField(page, selector, value) {
  await page.fill(await reveal(page, selector), value);
  await page.keyboard.press("Enter");
  return settled(page);
}

/** Waits for the open view's studies. */
export function finished(page) {
  return page.waitForSelector("main:not([data-state=busy]) #study-bar[data-status=done]", { state: "attached" });
}

/** Waits until all the networks of a collection are measured and tested. */
export function measured(page) {
  return page.waitForSelector("main:not([data-state=busy]) #member-bar[data-status=done]");
}

/** Waits for the idle work along a slider. */
export function tracked(page, key) {
  return page.waitForSelector(`#track-${key}[data-done]`, { state: "attached" });
}

/** Waits until the browser has stored the user's file that is on view, so that a reload will find it. */
export async function held(page) {
  const key = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("file");
  while (!(await stored(page)).some((entry) => entry.key.endsWith(`${key}/0`))) await page.waitForTimeout(20);
}

/** Every entry of the origin's databases, as any of its pages could read it. */
export function stored(page) {
  return page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const asText = async (value) => (value instanceof Blob || value instanceof ArrayBuffer ? new Blob([value]).text() : Array.isArray(value) ? (await Promise.all(value.map(asText))).join() : String(value));
    const entries = [];
    for (const { name } of await indexedDB.databases()) {
      const database = await answer(indexedDB.open(name));
      for (const storeName of database.objectStoreNames) {
        const store = database.transaction(storeName).objectStore(storeName);
        const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
        for (const [at, key] of keys.entries()) entries.push({ key, text: await asText(values[at]) });
      }
      database.close();
    }
    return entries;
  });
}

export async function download(page, selector) {
  await reveal(page, selector);
  // Chromium drops downloads that come more than ten a second.
  await page.waitForTimeout(110);
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFile(await file.path());
}

export async function methods(page) {
  await page.click(await reveal(page, "#copy-methods"));
  await page.waitForSelector("#copy-dialog[open]");
  const paragraph = await page.inputValue("#copied");
  await page.keyboard.press("Escape");
  return paragraph;
}

export const results = async (page) => JSON.parse(await download(page, "#download-json"));
export const pixels = (page, plot) => page.$eval(`${plot} canvas`, (canvas) => canvas.toDataURL());
export const text = async (page, selector) => (await page.innerText(selector)).replace(/\s+/g, " ").trim();

/** As the page writes it. */
export const signed = (value, digits) => value.toFixed(digits).replace("-", "−");

export async function assertText(page, selector, pattern) {
  assert.match(await text(page, selector), pattern);
}

export function waitForText(page, selector, pattern) {
  return page.locator(selector, { hasText: pattern }).waitFor();
}

export function command(words, input) {
  return execFileSync(program, words.split(" "), { input, stdio: "pipe", maxBuffer: 1 << 28 }).toString();
}

/** The command on the files of the first sample, under the names that the page gives them. */
export function onAirports(words) {
  const files = ["airports-25.csv", "--nodes", "airports-25.nodes.csv"];
  return execFileSync(resolve(program), words.split(" ").toSpliced(1, 0, ...files), { cwd: "www/samples", stdio: "pipe", maxBuffer: 1 << 28 }).toString();
}

/** The same structure, with numbers equal to nine digits. */
export function assertClose(found, expected, path = "") {
  if (typeof expected === "number" && typeof found === "number") {
    assert.ok(Math.abs(found - expected) <= 1e-9 * Math.abs(expected) + 1e-300, `${path}: ${found} against ${expected}`);
  } else if (expected && typeof expected === "object") {
    assert.deepEqual(Object.keys(found), Object.keys(expected), path);
    for (const key of Object.keys(expected)) assertClose(found[key], expected[key], `${path}.${key}`);
  } else {
    assert.equal(found, expected, path);
  }
}

/** Steps to a node with the keyboard, and returns where its ring is. */
export async function pointAt(page, plot, ...keys) {
  await page.focus(`${plot} canvas`);
  for (const key of keys) await page.keyboard.press(key);
  const ring = await page.locator(`${plot} .marker`).boundingBox();
  return { x: ring.x + ring.width / 2, y: ring.y + ring.height / 2, name: await text(page, `${plot} .marker`) };
}

const scrambled = (a, b) => 1 + ((Math.imul(a + 1, 2654435761) ^ Math.imul(b + 7, 40503)) >>> 8) % 997;

export function denseMatrix(nodes) {
  const all = [...Array(nodes).keys()];
  return all.map((i) => all.map((j) => (i === j ? 0 : scrambled(Math.min(i, j), Math.max(i, j)))).join()).join("\n");
}

export function ringList(nodes) {
  const edges = [...Array(nodes).keys()].flatMap((i) => [1, 2, 3 + (i % 5)].map((step) => `n${i},n${(i + step) % nodes},${scrambled(i, step)}`));
  return `source,target,weight\n${edges.join("\n")}`;
}

export async function assertAccessible(page, where) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${where}: ${id} at ${target}`)), []);
}

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
