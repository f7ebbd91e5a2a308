// Times the pictures of the network: the layout beside graphology's, and frames of a pan, a zoom and a drag.

import { buildSync } from "esbuild";
import { readFileSync } from "node:fs";
import { choosePower, load, median, slide, studied, takeMeasures } from "./page.mjs";

/** @typedef {import("playwright-core").Page} Page */

const FRAMES = 19;

/**
 * ForceAtlas2 with Barnes–Hut at 100 iterations, on a blank page of the same browser.
 * @param {Page} page
 * @param {string} path
 * @returns {Promise<number>}
 */
export async function timePeerLayout(page, path) {
  const contents = `import Graph from "graphology"; import forceAtlas2 from "graphology-layout-forceatlas2";
    globalThis.timeLayout = (edges) => {
      const graph = new Graph({ type: "undirected" });
      for (const [a, b, weight] of edges) graph.mergeEdge(a, b, { weight: Number(weight) });
      graph.updateEachNodeAttributes(() => ({ x: Math.random(), y: Math.random() }));
      const start = performance.now();
      forceAtlas2.assign(graph, { iterations: 100, settings: { ...forceAtlas2.inferSettings(graph), barnesHutOptimize: true } });
      return performance.now() - start;
    };`;
  await page.goto("about:blank");
  await page.evaluate(buildSync({ stdin: { contents, resolveDir: "benches" }, bundle: true, write: false }).outputFiles[0].text);
  const edges = readFileSync(path, "utf8").trim().split("\n").slice(1).map((line) => line.split(","));
  return page.evaluate((edges) => /** @type {any} */ (globalThis).timeLayout(edges), edges);
}

/**
 * The median time that the page takes to draw after each of some actions.
 * @param {Page} page
 * @param {(frame: number) => Promise<unknown>} act
 */
async function frame(page, act) {
  await takeMeasures(page, 0);
  for (let at = 0; at < FRAMES; at++) await act(at);
  return median((await takeMeasures(page, 0))("draw"));
}

/**
 * From opening the Network view to its picture; then frames, with the backbone and with all edges.
 * @param {Page} page
 * @param {string} path
 */
export async function timePicture(page, path) {
  await load(page, path);
  await choosePower(page);
  await page.waitForSelector("#track-gamma[data-done]", { state: "attached" });
  const start = Date.now();
  await page.click("#tab-network");
  await studied(page);
  const layout = Date.now() - start;
  const frames = [];
  for (const edges of ["backbone", "all"]) {
    await page.selectOption("#shown-edges", edges);
    await takeMeasures(page, 0);
    await slide(page, FRAMES);
    const drag = median((await takeMeasures(page, 0))("update"));
    const zoom = await frame(page, (at) => page.locator("#magnifiers button").nth(at % 2).click());
    await page.hover("#network-plot", { position: { x: 3, y: 3 } });
    await page.mouse.down();
    const pan = await frame(page, (at) => page.hover("#network-plot", { position: { x: 10 + 5 * at, y: 10 + 2 * at } }));
    await page.mouse.up();
    await page.click("#unzoom");
    frames.push({ edges, drag, zoom, pan });
  }
  return { layout, frames };
}

/**
 * What the network beside the panels adds to a slider step, and the frames of flipping its coins and of adding draws.
 * @param {Page} page
 * @param {string} path
 */
export async function timeRealizations(page, path) {
  await load(page, path);
  await choosePower(page);
  await page.waitForSelector("#realization-plot:not([data-stale])");
  await takeMeasures(page, 0);
  await slide(page, FRAMES);
  const added = median((await takeMeasures(page, 0))("drawn network"));
  const flip = await frame(page, () => page.click("#flip"));
  await page.click("#tab-network");
  await page.click("#part-realizations");
  await studied(page);
  return { added, flip, draws: await frame(page, () => page.click("#draw-1")) };
}
