// A verdict that the data cannot bear: one sentence says why there is none, and one button mends it.

import assert from "node:assert/strict";
import {
  assertClose, assertText, choose, command, drop, finished, measured, methods, pageTest, pickAll, results, reveal, waitForText,
} from "./harness.mjs";

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const noise = () => Array.from({ length: 12 }, uniform).reduce((sum, value) => sum + value) - 6;

let prices = Array(6).fill(100);
const day = (at) => `${new Date(Date.UTC(2024, 0, 1 + at)).toISOString().slice(0, 10)},${(prices = prices.map((price) => price * Math.exp(0.01 * noise()))).map((price) => price.toFixed(2))}`;
const PRICES = ["date,A,B,C,D,E,F", ...Array.from({ length: 150 }, (_, at) => day(at))].join("\n");

async function dropPrices(page) {
  await drop(page, PRICES, "prices.csv");
  if (await page.isVisible("#reading-dialog")) await page.keyboard.press("Escape");
}

async function openChance(page) {
  await page.click("#tab-chance");
  if (await page.isVisible("#part-chance")) await page.click("#part-chance");
  await finished(page);
}

pageTest("prices get no verdict, and one click tests their returns as the command does", async (page) => {
  await dropPrices(page);
  await page.click("#tab-chance");
  await waitForText(page, "#bootstrap-sentence", /^There is no verdict, because each row is correlated with the next/);
  assert.ok(await page.isHidden("#bootstrap-panels"));
  await openChance(page);
  await assertText(page, "#null-sentence", /There is no verdict/);
  assert.equal(await page.locator("#null-remedy button:not(.quiet)").count(), 1);
  assert.ok(await page.isHidden("#z-figure"));
  assert.equal((await results(page)).null.p_value, null);
  await page.click("#null-remedy >> text=Correlate the returns");
  await waitForText(page, "#null-sentence", /chance \(p = /);
  await finished(page);
  const byCommand = JSON.parse(command("null - --transform returns --json", PRICES));
  assertClose((await results(page)).null.p_value, byCommand.p_value);
  assert.match(await methods(page), /logarithmic returns.*--transform returns/s);
  await page.click("#preparations >> text=logarithmic returns");
  await waitForText(page, "#null-sentence", /There is no verdict/);
});

pageTest("a check can be overruled, which the sentence, the methods and the address keep", async (page) => {
  await dropPrices(page);
  await openChance(page);
  await page.click("#null-remedy >> text=Overrule this check");
  await waitForText(page, "#null-sentence", /\(p = .*a check was overruled/);
  await finished(page);
  assert.match(page.url(), /assume=serial-rows/);
  assert.match(await methods(page), /We overruled a check/);
  await page.click("#null-remedy >> text=Restore the check");
  await waitForText(page, "#null-sentence", /There is no verdict/);
});

pageTest("a subject's scans are averaged unasked, and one click undoes that", async (page) => {
  const scans = Array.from({ length: 16 }, (_, at) => [`scan${at}.csv`, `A,B,${3 + uniform()}\nB,C,${2 + uniform()}\nA,C,${1 + uniform()}`]);
  const subjects = ["file,subject,group", ...scans.map((_, at) => `scan${at},s${at >> 1},${at < 8 ? "ill" : "well"}`)].join("\n");
  await pickAll(page, { ...Object.fromEntries(scans), "subjects.csv": subjects });
  await measured(page);
  await waitForText(page, "#members-sentence", /^With each subject averaged/);
  assert.deepEqual((await results(page)).tests[0].sizes, [4, 4]);
  await page.click("#design-notices >> text=Undo that");
  await waitForText(page, "#members-sentence", /^The mean/);
  await measured(page);
  assert.deepEqual((await results(page)).tests[0].sizes, [8, 8]);
});

pageTest("sites that are numbered are categories, until they are switched to a number", async (page) => {
  const scans = Array.from({ length: 12 }, (_, at) => [`scan${at}.csv`, `A,B,${3 + uniform()}\nB,C,${2 + uniform()}\nA,C,${1 + uniform()}`]);
  const subjects = ["file,site,group", ...scans.map((_, at) => `scan${at},${1 + (at % 3)},${at < 6 ? "ill" : "well"}`)].join("\n");
  await pickAll(page, { ...Object.fromEntries(scans), "subjects.csv": subjects });
  await measured(page);
  await choose(page, "#adjust", "site");
  await waitForText(page, "#design-notices", /“site” \(as 3 categories\)/);
  await page.click(await reveal(page, "#categories button"));
  await waitForText(page, "#design-notices", /“site” \(as a number\)/);
});
