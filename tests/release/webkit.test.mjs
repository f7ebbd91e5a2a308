// Safari's engine, driven through WebDriver, since Playwright drives only its own builds of it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { freePort } from "../../scripts/tools/browser.mjs";
import { signed, site } from "../browser/harness.mjs";
import { assertSavesAndLinks, until } from "./saving.mjs";

async function launchWebKit(context) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["--auto-servernum", process.env.WEBKIT_DRIVER, `--port=${port}`], { detached: true, stdio: "ignore" });
  context.after(() => process.kill(-driver.pid));
  const post = async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  await until("the driver listens", () => fetch(`http://127.0.0.1:${port}/status`).then(() => true, () => false));
  const { sessionId } = await post("/session", { capabilities: {} });
  const run = (script, ...args) => post(`/session/${sessionId}/execute/sync`, { script: `return (${script})(...arguments)`, args });
  return { run, visit: (url) => post(`/session/${sessionId}/url`, { url }), reload: () => post(`/session/${sessionId}/refresh`, {}) };
}

test("the main job works in WebKit, served and from disk", { skip: !process.env.WEBKIT_DRIVER && "WEBKIT_DRIVER is not set" }, async (context) => {
  const { run, visit, reload } = await launchWebKit(context);
  const textOf = (selector) => run((selector) => document.querySelector(selector)?.textContent, selector);
  const shows = (selector, text) => until(`${selector} shows ${text}`, async () => (await textOf(selector)) === text);
  const [{ csv, maps }] = JSON.parse(readFileSync("tests/reference/node_measures.json"));

  for (const url of [site.url, pathToFileURL("dist/ensemblenet.html").href]) {
    await visit(url);
    await shows("#clustering-ensemble .r", "−0.887");
    await run((csv) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([csv], "mine.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, csv);
    await shows("#network-name", "mine.csv");
    await run(() => Object.assign(document.querySelector("#map"), { value: "log" }).dispatchEvent(new Event("change", { bubbles: true })));
    for (const [panel, { r }] of Object.entries(maps[1].fits)) await shows(`#clustering-${panel} .r`, signed(r, 3));

    // More changes than WebKit lets into its history at once.
    await run(async () => {
      const slider = document.querySelector("#param-epsilon");
      for (let step = 11; step <= 140; step++) {
        Object.assign(slider, { value: step / 1000 }).dispatchEvent(new Event("change", { bubbles: true }));
        while (document.querySelector("main").dataset.state === "busy") await new Promise((next) => setTimeout(next));
      }
    });
    await until("the address catches up", async () => /epsilon=0\.14(&|$)/.test(await run(() => location.hash)));
    await run(() => document.querySelector("#tab-chance").click());
    await until("a study runs", async () => /1,000 shuffles/.test(await textOf("#null-sentence")));

    await reload();
    await shows("#network-name", "mine.csv");
    await run(() => document.querySelector("#tab-clustering").click());
    await assertSavesAndLinks({ run, visit, isServed: url === site.url });
  }
});
