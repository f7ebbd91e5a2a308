// Times what the page does beyond a slider step: frames of a drag, the degree null and collections.

import { choosePower, download, load, median, ready, slide, studied, sum, takeMeasures } from "./page.mjs";

/** @typedef {import("playwright-core").Page} Page */

const MOST_IDLE_MS = 30_000;
const FRAMES = 60;

/**
 * Drags a slider so many milliseconds after its map is chosen. Gives the frames that were previewed, and their times.
 * @param {Page} page
 * @param {string} path
 * @param {"gamma" | "lambda"} key
 * @param {number} wait
 */
export async function timeDrag(page, path, key, wait) {
  await load(page, path);
  const start = Date.now();
  await page.selectOption("#map", key === "gamma" ? "power" : "log");
  await ready(page);
  await page.waitForTimeout(Math.max(0, start + wait - Date.now()));
  const idle = Date.now() - start;
  await takeMeasures(page, 0);
  await page.$eval(`#param-${key}`, async (slider, frames) => {
    for (let frame = 1; frame <= frames; frame++) {
      Object.assign(slider, { value: 0.3 + frame / 100 });
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
  }, FRAMES);
  // Taken before the release, which is no frame of the drag.
  const previews = (await takeMeasures(page, 0))("preview");
  await page.dispatchEvent(`#param-${key}`, "change");
  await ready(page);
  return { idle, previewed: `${previews.length} of ${FRAMES}`, frame: median(previews), slowest: previews.length ? Math.max(...previews) : NaN };
}

/**
 * @param {Page} page
 * @param {string} path
 */
export async function timeDegreeNull(page, path) {
  await load(page, path);
  await choosePower(page);
  await page.waitForSelector("#track-gamma[data-done]", { state: "attached", timeout: MOST_IDLE_MS });
  await takeMeasures(page);
  await slide(page, 11);
  const step = median((await takeMeasures(page))("update"));
  await page.click("#options summary");
  await page.check("#show-curve");
  await studied(page);
  const runs = [];
  for (const gamma of ["0.5", "0.6", "0.8"]) {
    await takeMeasures(page);
    await page.fill("#value-gamma", gamma);
    await page.keyboard.press("Enter");
    await studied(page);
    runs.push(sum((await takeMeasures(page))("degree null")));
  }
  return { step, degreeNull: median(runs) };
}

/**
 * A change of map with every member measured and tested, from the input to the drawn result. It ends at γ = 0.7.
 * @param {Page} page
 * @param {string} path
 * @param {number} changes
 */
export async function timeCollection(page, path, changes) {
  const start = Date.now();
  await page.setInputFiles("#file", path);
  await page.waitForSelector("#member-bar:not([hidden])", { timeout: 600_000 });
  const shown = Date.now() - start;
  await ready(page);
  const opening = Date.now() - start;
  await page.click("#tab-compare");
  await choosePower(page);
  await page.waitForSelector("#track-gamma[data-done]", { state: "attached", timeout: MOST_IDLE_MS });
  await takeMeasures(page, 0);
  for (let change = changes - 1; change >= 0; change--) {
    await page.fill("#value-gamma", (0.7 + change / 100).toFixed(2));
    await page.keyboard.press("Enter");
    await ready(page);
  }
  const change = median((await takeMeasures(page, 0))("update"));
  return { shown, opening, change, tests: (await download(page, "#download-json")).tests };
}

/**
 * After `timeCollection`: the tests with two covariates, and the test of edges, each from the input to the drawn result.
 * @param {Page} page
 * @param {{threshold: number, permutations: number}} edgeTest
 */
export async function timeFurtherTests(page, { threshold, permutations }) {
  /** @param {() => Promise<unknown>} change */
  const timed = async (change) => {
    const start = await page.evaluateHandle(() => {
      const times = { from: 0, to: 0 };
      for (const kind of ["change", "click"]) addEventListener(kind, (event) => (times.from = event.timeStamp), { capture: true, once: true });
      const main = /** @type {HTMLElement} */ (document.querySelector("main"));
      new MutationObserver(() => (times.to ||= main.dataset.state === "busy" ? 0 : times.from && performance.now())).observe(main, { attributeFilter: ["data-state"] });
      return times;
    });
    await change();
    await ready(page);
    const { from, to } = await start.jsonValue();
    return to - from;
  };
  const adjusted = [];
  await timed(() => page.selectOption("#adjust", { label: "age" }));
  for (let run = 0; run < 5; run++) {
    if (run > 0) await timed(() => page.click("#adjusted button >> nth=1"));
    adjusted.push(await timed(() => page.selectOption("#adjust", { label: "motion" })));
  }
  const adjustedTests = (await download(page, "#download-json")).tests;
  for (let left = 2; left > 0; left--) await timed(() => page.click("#adjusted button >> nth=0"));

  await page.click("#design-more summary");
  await page.fill("#permutations", String(permutations));
  await timed(() => page.keyboard.press("Enter"));
  await page.click("#part-member-edges");
  await page.fill("#edge-threshold", String(threshold));
  const edges = await timed(() => page.keyboard.press("Enter"));
  const [{ edges: largest }] = (await download(page, "#download-json")).edge_tests.components;
  return { adjusted: median(adjusted), adjustedTests, edges, largest: largest.length };
}

/**
 * From a change of seed to the drawn bootstrap of partial correlations.
 * @param {Page} page
 * @param {string} path
 */
export async function timeBootstrap(page, path) {
  await load(page, path);
  await page.selectOption("#correlation", "partial");
  await ready(page);
  await page.click("#tab-chance");
  await studied(page);
  const runs = [];
  for (const seed of ["2", "3", "4"]) {
    await page.fill("#seed", seed);
    const start = Date.now();
    await page.keyboard.press("Enter");
    await page.waitForFunction(() => document.querySelector("main[data-state=ready] #study-bar[data-status=done]"));
    runs.push(Date.now() - start);
  }
  return { milliseconds: median(runs), edges: (await download(page, "#download-json")).bootstrap.edges };
}

/**
 * From the file to the drawn panels.
 * @param {Page} page
 * @param {string} path
 */
export async function timeOpening(page, path) {
  // A browser that has just started is busy with its own windows.
  await page.waitForTimeout(2000);
  await takeMeasures(page, 0);
  await load(page, path);
  return Math.max(...(await takeMeasures(page, 0))("update"));
}

/**
 * A step of two maps' main parameters, and the nodes' values under the first map.
 * @param {Page} page
 * @param {string} path
 */
export async function timeWideTable(page, path) {
  await load(page, path);
  const { nodes } = await download(page, "#download-json");
  /** @type {Record<string, number>} */
  const steps = {};
  for (const [map, key] of [["power", "gamma"], ["evidence", "share"]]) {
    await page.selectOption("#map", map);
    await ready(page);
    await takeMeasures(page, 0);
    for (const value of ["0.3", "0.4", "0.6", "0.7", "0.8"]) {
      await page.fill(`#value-${key}`, value);
      await page.keyboard.press("Enter");
      await ready(page);
    }
    steps[map] = median((await takeMeasures(page, 0))("update"));
  }
  return { steps, nodes };
}

/**
 * Opens a table of observations and takes it through what needs the most memory. Gives the time to open it.
 * @param {Page} page
 * @param {string} path
 * @param {{correlation?: string, split?: string}} choices
 */
export async function useLargeTable(page, path, { correlation, split }) {
  const STUDY_MS = 15_000;
  const start = Date.now();
  await load(page, path);
  const opening = Date.now() - start;
  if (correlation) await page.selectOption("#correlation", correlation);
  await ready(page);
  await page.selectOption("#map", "evidence");
  await ready(page);
  const studies = split ? [() => page.selectOption("#split", split)] : [() => page.click("#tab-chance"), () => page.click("#part-chance")];
  for (const begin of studies) {
    await begin();
    // A study would run for hours. It has taken its memory once its worker has read the file and made a first draw.
    await page.waitForTimeout(2 * opening + STUDY_MS);
  }
  if (await page.isVisible("#error")) throw new Error(await page.innerText("#error"));
  return opening;
}
