// Saving and links, for any browser that can run a function in its page.

import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

export async function until(what, check) {
  for (let tries = 0; tries < 600; tries++) {
    if (await check()) return;
    await pause(100);
  }
  assert.fail(`never came true: ${what}`);
}

/** Runs in the page: clicks controls in turn, and returns the name and the start of the file that is then saved. */
function saveBy(selectors) {
  const create = URL.createObjectURL;
  return new Promise((saved) => {
    let blob;
    URL.createObjectURL = (content) => create.call(URL, (blob = content));
    HTMLAnchorElement.prototype.click = async function () {
      URL.createObjectURL = create;
      saved([this.download, await blob.slice(0, 400_000).text()]);
    };
    for (const selector of selectors) document.querySelector(selector).click();
  });
}

/** With the file `mine.csv` open on the three panels. `run(function, ...arguments)` runs in the page. */
export async function assertSavesAndLinks({ run, visit, isServed }) {
  const r = await run(() => document.querySelector("#clustering-ensemble .r").textContent);
  const [svgName, svg] = await run(saveBy, ["#save-figure", "#save-svg"]);
  assert.deepEqual([svgName, svg.includes(`r = ${r}`)], ["mine-clustering.svg", true]);
  const [pngName, png] = await run(saveBy, ["#save-png"]);
  assert.deepEqual([pngName, png.slice(1, 4), png.includes("pHYs")], ["mine-clustering.png", "PNG", true]);
  await run(() => document.querySelector("#figure-dialog").close());
  const [, json] = await run(saveBy, ["#download-json"]);
  assert.equal(JSON.parse(json).fits.ensemble.r.toFixed(3), r.replace("−", "-"));
  assert.match((await run(saveBy, ["#download-project"]))[1], /^\{\s*"ensemblenet_project"/);
  if (!isServed) return;

  await run(() => document.querySelector("#copy-link").click());
  await until("the link is shown", () => run(() => document.querySelector("#copied").value.includes("network=")));
  const link = await run(() => document.querySelector("#copied").value);
  await visit("about:blank");
  await visit(link);
  const isShown = (r) => document.querySelector("#network-name")?.textContent === "mine.csv" && document.querySelector("#clustering-ensemble .r").textContent === r;
  await until("the link opens the same result", () => run(isShown, r));
}
