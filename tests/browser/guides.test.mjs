// Follows each guide of the manual by its own words, so that no guide can go stale. UPDATE_PICTURES=1 remakes its pictures.
//
// In a numbered step, "click **A**", "tick **A**" and "in **A**, choose **B**" are carried out in turn. Then the page must
// show every other bold phrase, every quotation and every number of the step. In a quotation, … stands for any text.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { finished, pageTest } from "./harness.mjs";

const FOLDER = "docs/guides";
const MOST_CLICKS = 10;
const ACTION = /\b(?<verb>[Cc]lick|[Tt]ick) \*\*(?<name>.+?)\*\*|\b[Ii]n \*\*(?<menu>.+?)\*\*, choose \*\*(?<choice>.+?)\*\*/g;
const PICTURE = /!\[.*?\]\((.+?)\)/g;

const oneLine = (text) => text.replace(/\s+/g, " ").trim();
const literally = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const numbersIn = (text) => text.replace(/\]\(.*?\)/g, "").match(/−?\d[\d,.]*\d/g) ?? [];

function stepsOf(guide) {
  return [...guide.matchAll(/^\d+\. (.*(?:\n(?: {3,}.*)?)*)/gm)].map(([, step]) => ({
    quotations: [...step.matchAll(/(?:^ *> .*\n?)+/gm)].map(([lines]) => oneLine(lines.replace(/^ *> /gm, ""))),
    pictures: [...step.matchAll(PICTURE)].map(([, path]) => join(FOLDER, path)),
    words: oneLine(step.replace(/^ *> .*$/gm, "").replace(PICTURE, "")),
  }));
}

/** The one control on view, or in the open dialog, that has these words. A menu's arrow is no part of its name. */
async function control(page, name) {
  const scope = (await page.locator("dialog[open]").count()) ? page.locator("dialog[open]") : page;
  const hasText = new RegExp(`^\\s*${literally(name)}[\\s▾…]*$`);
  return scope.locator("button, summary, label", { hasText }).filter({ visible: true });
}

/** Carries out one action. Returns its number of clicks: a menu takes one to open it and one to choose. */
async function act(page, { name, menu, choice }) {
  if (menu) {
    const byLabel = page.getByRole("combobox", { name: new RegExp(`^${literally(menu)}`) });
    await byLabel.selectOption({ label: choice });
    return menu === "A sample" ? 0 : 2;
  }
  const saved = name.startsWith("Save as") && page.waitForEvent("download");
  await (await control(page, name)).click();
  if (saved) assert.ok(readFileSync(await (await saved).path()).length > 1000, "the figure is not empty");
  // The count starts once the data are open.
  return name === "Open" ? 0 : 1;
}

/** Sentences come from workers, so the page is given time to say what is expected. */
async function assertShows(page, pattern) {
  const read = () => [document.body.innerText, ...[...document.querySelectorAll("textarea")].map((area) => area.value)].join(" ");
  for (let tries = 0; tries < 50; tries++) {
    if (pattern.test(oneLine(await page.evaluate(read)))) return;
    await page.waitForTimeout(200);
  }
  assert.fail(`the page does not show ${pattern}: ${oneLine(await page.evaluate(read)).slice(300, 2500)}`);
}

async function follow(page, guide) {
  const steps = stepsOf(guide);
  assert.ok(steps.length >= 5);
  let [clicks, clicksToFigure] = [0, 0];
  for (const { words, quotations, pictures } of steps) {
    for (const { groups } of words.matchAll(ACTION)) {
      clicks += await act(page, groups);
      if (groups.name?.startsWith("Save as")) clicksToFigure ||= clicks;
      await finished(page);
    }
    const rest = words.replace(ACTION, "");
    const named = [...rest.matchAll(/\*\*(.+?)\*\*/g)].map(([, phrase]) => phrase);
    for (const expected of [...named, ...quotations, ...numbersIn(rest)]) {
      await assertShows(page, new RegExp(expected.split("…").map((part) => literally(part.trim())).join(".*")));
    }
    for (const path of pictures) {
      if (process.env.UPDATE_PICTURES) await page.mouse.move(0, 0).then(() => page.waitForTimeout(500)).then(() => page.screenshot({ path }));
      assert.ok(existsSync(path), path);
    }
  }
  const checked = steps.flatMap(({ words, quotations }) => numbersIn([words, ...quotations].join(" ")));
  const claimed = numbersIn(guide.slice(guide.indexOf("## What you may claim")));
  assert.deepEqual(claimed.filter((number) => !checked.includes(number)), [], "the claims quote only numbers of the steps");
  assert.match(await page.inputValue("#copied"), /Ahnert[^]*The equivalent (command is|commands are)/, "it ends on the methods paragraph");
  assert.ok(clicksToFigure > 0 && clicksToFigure <= MOST_CLICKS, `${clicksToFigure} clicks to the saved figure`);
  if (process.env.UPDATE_PICTURES) console.log(`${guide.split("\n")[0]}: ${clicksToFigure} clicks to the saved figure`);
}

const guides = readdirSync(FOLDER).map((name) => readFileSync(join(FOLDER, name), "utf8"));

for (const guide of guides) {
  pageTest(`the guide “${guide.split("\n")[0].slice(2)}” can be followed`, (page) => follow(page, guide));
}

pageTest("Help has every guide's steps and the glossary", async (page) => {
  await page.click("#open-help");
  for (const guide of guides) {
    await page.click(`#guides summary >> text=${guide.split("\n")[0].slice(2)}`);
    assert.equal(await page.locator("#guides details[open] ol > li").count(), stepsOf(guide).length);
  }
  const terms = [...readFileSync("docs/glossary.md", "utf8").matchAll(/^- \*\*(.+?)\*\*/gm)].map(([, term]) => term);
  assert.deepEqual(await page.locator("#glossary strong").allInnerTexts(), terms);
});
