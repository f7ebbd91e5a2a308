// A study's files on their way into the page: folders, and the tables that are joined to them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { assertText, built, choose, drop, pageTest, results, settled, text, waitForText } from "./harness.mjs";

const SCANS = resolve("tests/released/scans");
const FROM_DISK = { url: pathToFileURL(`${built}/ensemblenet.html`).href, offline: true };
const ids = [...Array(12).keys()].map((at) => `sub-${String(at + 1).padStart(2, "0")}`);

async function pickFolder(page) {
  await page.setInputFiles("#folder", SCANS);
  await waitForText(page, "#summary", /^12 networks/);
  await settled(page);
}

pageTest("in the one file from disk, a folder opens by the picker", async (page) => {
  await pickFolder(page);
  assert.deepEqual((await results(page)).members.map(({ name }) => name), ids);
}, FROM_DISK);

pageTest("in the one file from disk, a folder opens by a drop", async (page) => {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 400, data: { items: [], files: [SCANS], dragOperationsMask: 1 } });
  }
  await waitForText(page, "#summary", /^12 networks/);
  assert.equal(await text(page, "#network-name"), "scans");
  assert.deepEqual((await results(page)).members.map(({ name }) => name), ids);
}, FROM_DISK);

pageTest("a table of subjects that comes first waits for its networks", async (page) => {
  assert.equal(await drop(page, readFileSync("tests/released/subjects.csv"), "subjects.csv"), "ready");
  await assertText(page, "#waiting-table", /“subjects\.csv” looks like a table of subjects\. Now drop their networks/);
  await pickFolder(page);
  assert.ok(await page.isHidden("#waiting-table"));
  assert.equal(await page.inputValue("#by"), "group");
});

pageTest("the page shows who got which row, and the key can be changed", async (page) => {
  // As R writes it: row numbers first, and the subjects in another order than the files.
  const rows = ids.toReversed().map((id, at) => `"${at + 1}","${id}","${at < 6 ? "late" : "early"}"`);
  await pickFolder(page);
  await drop(page, ['"","id","group"', ...rows].join("\n"), "people.csv");
  if (await page.isHidden("#reading-dialog")) await page.click("text=See who got which row");
  await assertText(page, "#reading-joins tbody tr:first-child", /^sub-01 13 12 sub-01 early$/);
  await choose(page, "#reading-member-key", "order");
  await assertText(page, "#reading-joins tbody tr:first-child", /^sub-01 2 1 sub-12 late$/);
  await page.keyboard.press("Escape");
  assert.equal((await results(page)).members[0].group, "late");
});

pageTest("the scans of one subject count once, in the test and in the plot", async (page) => {
  await pickFolder(page);
  await drop(page, ["id,group,person", ...ids.map((id, at) => `${id},${at < 6 ? "a" : "b"},p${at >> 1}`)].join("\n"), "people.csv");
  await choose(page, "#subject", "person");
  await assertText(page, "#members-key", /Each dot is a subject/);
  assert.deepEqual((await results(page)).tests[0].sizes, [3, 3]);
});
