// Drives the real page, and reads the `performance.measure` entries that it and its workers leave.

import { readFile } from "node:fs/promises";

/** @typedef {import("playwright-core").Page} Page */

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number[]} values */
export const sum = (values) => values.reduce((a, b) => a + b);

/** @param {Page} page */
export const studied = (page) => page.waitForSelector("main[data-state=ready] #study-bar[data-status=done]", { state: "attached", timeout: 600_000 });

/** @param {Page} page */
export async function ready(page) {
  await page.waitForSelector("main:not([data-state=busy])", { timeout: 600_000 });
  if (await page.isVisible("#error")) throw new Error(await page.innerText("#error"));
}

/**
 * The durations of each named measure since the last call, on the page and in its first so many workers.
 * @param {Page} page
 */
export async function takeMeasures(page, workers = Infinity) {
  const take = () => {
    const entries = performance.getEntriesByType("measure").map(({ name, duration }) => ({ name, duration }));
    performance.clearMeasures();
    return entries;
  };
  const entries = (await Promise.all([page.evaluate(take), ...page.workers().slice(0, workers).map((worker) => worker.evaluate(take))])).flat();
  return (/** @type {string} */ wanted) => entries.filter(({ name }) => name === wanted).map(({ duration }) => duration);
}

/**
 * Helpers read a dense network after it is first shown. A worker answers only when it is free.
 * @param {Page} page
 */
async function helpersReady(page) {
  await page.waitForTimeout(300);
  await Promise.all(page.workers().map((worker) => worker.evaluate("0")));
}

/**
 * Moves the gamma slider step by step, each time waiting in the page until the settled values are drawn.
 * @param {Page} page
 * @param {number} steps
 */
export async function slide(page, steps) {
  await page.$eval("#param-gamma", async (slider, steps) => {
    const main = /** @type {HTMLElement} */ (document.querySelector("main"));
    for (let step = steps; step > 0; step--) {
      Object.assign(slider, { value: 0.7 + ((step - 1) % 20) / 100 });
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((drawn) => {
        const observer = new MutationObserver(() => main.dataset.state !== "busy" && (observer.disconnect(), drawn(null)));
        observer.observe(main, { attributeFilter: ["data-state"] });
      });
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    }
    slider.dispatchEvent(new Event("change", { bubbles: true }));
  }, steps);
  await ready(page);
}

/**
 * @param {Page} page
 * @param {string} path
 */
export async function load(page, path) {
  await page.setInputFiles("#file", path);
  await ready(page);
}

/** @param {Page} page */
export async function choosePower(page) {
  await page.selectOption("#map", "power");
  await ready(page);
}

/**
 * @param {Page} page
 * @param {string} button
 */
export async function download(page, button) {
  if (await page.isHidden(button)) await page.click("#export summary");
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return JSON.parse(await readFile(await file.path(), "utf8"));
}

/**
 * Medians in milliseconds, the longest task on the main thread, and the answers.
 * @param {Page} page
 * @param {string} path
 * @param {{loads: number, steps: number, paths?: boolean, answers?: boolean}} work
 */
export async function timePage(page, path, { loads, steps, paths, answers = true }) {
  const longest = await page.evaluateHandle(() => {
    const longest = { ms: 0 };
    new PerformanceObserver((tasks) => tasks.getEntries().forEach(({ duration }) => (longest.ms = Math.max(longest.ms, duration)))).observe({ type: "longtask" });
    return longest;
  });
  await takeMeasures(page);
  const runs = [];
  for (let run = 0; run < loads; run++) {
    await load(page, path);
    runs.push(await takeMeasures(page, 1));
    await helpersReady(page);
  }
  const loading = ((all) => (/** @type {string} */ name) => all.flatMap((run) => run(name)))(runs);
  await choosePower(page);
  await takeMeasures(page);
  await slide(page, steps);
  const sliding = await takeMeasures(page);
  /** @type {Record<string, number>} */
  const times = {
    read: median(loading("read")),
    all: median(loading("baseline")) + median(loading("map")) + median(loading("measures")),
    step: median(sliding("update")),
    map: median(sliding("map")),
    measures: median(sliding("measures")),
    draw: median(sliding("draw")),
    longestTask: (await longest.jsonValue()).ms,
  };
  const nodes = answers ? (await download(page, "#download-json")).nodes : [];
  return { times, nodes, paths: paths ? await timePaths(page, times) : undefined };
}

/**
 * @param {Page} page
 * @param {Record<string, number>} times
 */
async function timePaths(page, times) {
  /** @type {Record<string, number[]>} */
  const runs = { distances: [], betweenness: [] };
  await page.selectOption("#map", "log");
  await page.click("#tab-paths");
  for (const [field, value] of [["#samples-wanted", 64], ...[2, 3, 4, 5, 6].map((seed) => ["#seed", seed])]) {
    await page.fill(String(field), String(value));
    await page.keyboard.press("Enter");
    await studied(page);
    const measures = await takeMeasures(page);
    if (field === "#seed") for (const name in runs) runs[name].push(sum(measures(name)));
  }
  for (const name in runs) times[name] = median(runs[name]);
  const paths = await download(page, "#download-paths");
  await page.click("#tab-table");
  await page.selectOption("#add-column", "harmonic_closeness");
  times.closeness = await timeSeeds(page, "harmonic_closeness");
  return paths;
}

/**
 * The median time of some work in the open view's studies, over five seeds.
 * @param {Page} page
 * @param {string} work
 */
export async function timeSeeds(page, work) {
  const runs = [];
  await studied(page);
  for (const seed of [11, 12, 13, 14, 15]) {
    await takeMeasures(page);
    await page.fill("#seed", String(seed));
    await page.keyboard.press("Enter");
    await studied(page);
    runs.push(sum((await takeMeasures(page))(work)));
  }
  return median(runs);
}
