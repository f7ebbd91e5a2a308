// Memory as the operating system and the JavaScript engine see it. The first needs Linux.

import { readFileSync } from "node:fs";
import { choosePower, load, slide } from "./page.mjs";

/**
 * The sum of each browser process's peak resident memory, in megabytes. It counts shared pages more than once.
 * @param {import("playwright-core").Browser} browser
 */
export async function peakMegabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  /** @param {{id: number}} process */
  const peak = ({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1024;
  return process.platform === "linux" ? processInfo.map(peak).reduce((a, b) => a + b) : NaN;
}

/**
 * Makes the program's memory, in the page and in each worker, visible as `wasmMemory`. Call it before the page loads.
 * @param {import("playwright-core").Page} page
 */
export async function exposeWasmMemory(page) {
  const hook = `{
    const { instantiate, Instance } = WebAssembly;
    const keep = (instance) => ((globalThis.wasmMemory ??= instance.exports.memory), instance);
    WebAssembly.instantiate = async (...given) => keep(await instantiate(...given));
    WebAssembly.Instance = new Proxy(Instance, { construct: (_, given) => keep(new Instance(...given)) });
  }\n`;
  await page.route("**/page-*.js", async (route) => route.fulfill({ body: hook + (await (await route.fetch()).text()) }));
}

/**
 * Megabytes of wasm memory in the page and its workers, and of JavaScript heap, and the number of DOM nodes.
 * @param {import("playwright-core").Page} page
 */
export async function held(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const size = "wasmMemory.buffer.byteLength";
  const sizes = await Promise.all([page.evaluate(size), ...page.workers().map((worker) => worker.evaluate(size))]);
  const wasm = sizes.map(Number).reduce((a, b) => a + b) / 2 ** 20;
  return { wasm, heap: (await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20, nodes: (await session.send("Memory.getDOMCounters")).nodes };
}

/**
 * What is held after a warm-up, and again after 1,000 more slider steps and 50 more loads.
 * @param {import("playwright-core").Page} page
 * @param {string} path
 */
export async function growth(page, path) {
  /** @type {(loads: number, steps: number) => ReturnType<typeof held>} */
  const work = async (loads, steps) => {
    for (let run = 0; run < loads; run++) await load(page, path);
    await choosePower(page);
    await slide(page, steps);
    return held(page);
  };
  return [await work(10, 200), await work(50, 1000)];
}
