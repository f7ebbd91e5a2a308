// Lessons, Present and the embedded page.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import jsQR from "jsqr";
import { PHONE, assertAccessible, assertText, built, download, drop, finished, pageTest, pointAt, reveal, site, text, visit, waitForText } from "./harness.mjs";

const ROOMS = [{ viewport: { width: 1024, height: 768 } }, { viewport: { width: 1280, height: 720 } }, PHONE];
const OWN_LESSON = readFileSync("tests/fixtures/version-1.lesson.md");
const turned = (page) => page.waitForSelector("main[data-state=ready] #lesson:not([data-turning])");

/** What is wrong with the stage: anything out of the window, a fact that is missing, or a figure that is blank or small. */
function faults(page, leastShare) {
  return page.$eval("#stage", (stage, leastShare) => {
    const isOut = (element, { right, bottom, width } = element.getBoundingClientRect()) => width && (right > innerWidth || bottom > innerHeight + 0.5);
    const found = [...stage.querySelectorAll("canvas, button, input, select, p")].filter((element) => element.checkVisibility() && isOut(element)).map(({ id }) => id);
    const [canvas, words] = ["canvas", "#stage-words"].map((selector) => stage.querySelector(selector));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const others = {
      small: canvas.clientWidth * canvas.clientHeight < leastShare * innerWidth * innerHeight,
      blank: data.filter(Boolean).length < 2000 || canvas.closest("[data-stale]"),
      unknown: /…|Line \d+ of/.test(words.innerText),
      scrolls: words.scrollHeight > words.clientHeight + 1 || document.documentElement.scrollHeight > innerHeight,
    };
    return [...found, ...Object.keys(others).filter((fault) => others[fault])];
  }, leastShare);
}

/** Answers the step's question, if it has one. */
async function answer(page) {
  const buttons = page.locator(":is(#check-guess, #choices button):visible");
  if (await buttons.count()) await buttons.first().click();
  else if (await page.isVisible("#question")) await page.focus("#stage-plot canvas").then(() => page.keyboard.press("Home")).then(() => page.keyboard.press("Enter"));
  else return;
  await page.waitForSelector("#judgement[data-given]");
}

for (const [context, isOneFile] of ROOMS.flatMap((room) => [[room, false], [room, true]])) {
  const { width, height } = context.viewport;
  pageTest(`at ${width} × ${height}${isOneFile ? " in the one file" : ""}, every step of every lesson fits, before and after its answer`, async (page) => {
    for (const name of ["ensemble", "argument", "fooled"]) {
      await page.click(await reveal(page, `#our-lessons [value=${name}]`));
      const steps = Number((await text(page, "#lesson-count")).match(/of (\d+)/)[1]);
      for (let step = 1; step <= steps; step++) {
        await waitForText(page, "#lesson-count", `step ${step} of`);
        for (const stage of [turned, answer]) {
          await stage(page);
          // The figure takes its size a frame after the words.
          await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn))));
          assert.deepEqual(await faults(page, context === PHONE ? 0.25 : 0.5), [], `${name}, step ${step}, ${stage.name}`);
        }
        await page.keyboard.press("PageDown");
      }
      await page.click("#lesson-end");
      await finished(page);
    }
  }, { ...context, url: isOneFile ? `file://${resolve(built, "ensemblenet.html")}` : undefined });
}

pageTest("a number typed just before Page Down does not follow into the next step", async (page) => {
  await turned(page);
  await page.fill("#value-scale", "17");
  await page.keyboard.press("PageDown");
  await waitForText(page, "#lesson-text", "It has 163 edges");
  assert.match(page.url(), /sample=les-miserables&map=saturating&scale=2&.*step=4/);
}, { address: "#lesson=ensemble&step=3" });

pageTest("a tap answers, and answers outlast a reload and can be saved", async (page) => {
  await turned(page);
  await assertAccessible(page, "question");
  const { x, y, name } = await pointAt(page, "#stage-plot", "End");
  await page.touchscreen.tap(x, y);
  await waitForText(page, "#judgement", "the answer is “LGA”");
  await page.reload();
  await turned(page);
  await assertText(page, "#judgement", new RegExp(`You said “${name}”`));
  await assertAccessible(page, "answer");
  assert.match((await download(page, "#save-answers-so-far")).toString(), new RegExp(`^4,The most clustered airport,.*,${name},LGA,no$`, "m"));
}, { address: "#lesson=argument&step=4", hasTouch: true });

pageTest("a teacher's lesson opens by a drop or an address, and its text stays text", async (page) => {
  await drop(page, "A,B,0.9\nB,C,0.9\nA,C,0.1");
  await drop(page, "# T\n- version: 1\n## S\n- figure: none", "bad.lesson.md");
  await assertText(page, "#error", /“bad\.lesson\.md” could not be opened\. Line 4 of the lesson: There is no figure “none”/);
  await drop(page, OWN_LESSON, "first.lesson.md");
  await waitForText(page, "#lesson-text", "It has 3 nodes, and <b>1.9</b> edges");
  writeFileSync(join(site.copy, "first.lesson.md"), OWN_LESSON);
  await visit(page, `${site.url}?lesson=first.lesson.md&data=samples/les-miserables.csv`);
  await waitForText(page, "#lesson-text", "It has 77 nodes");
});

pageTest("a teacher builds a lesson from views, and is told of a mistake while typing", async (page) => {
  await page.click("#tab-network");
  await finished(page);
  await page.click(await reveal(page, "#add-step"));
  const draft = await page.inputValue("#draft");
  await page.fill("#draft", `${draft}- ask: Who?`);
  await assertText(page, "#draft-error", /^Line 5 of the lesson: .* needs a line/);
  await page.fill("#draft", `${draft}- ask: Who?\n- tap: highest strength`);
  await assertAccessible(page, "draft");
  assert.match((await download(page, "#save-draft")).toString(), /- figure: network[^]*highest strength/);
  await page.click("#play-draft");
  await turned(page);
  await answer(page);
  await assertText(page, "#judgement", /ORD/);
});

for (const context of ROOMS) {
  pageTest(`at ${context.viewport.width} pixels, the stage has one figure on most of the screen, one control and one sentence`, async (page) => {
    for (const view of ["clustering", "network", "realizations", "compare", "neighbourhood", "clustering&stage=realization"]) {
      await visit(page, `${site.url}#embed=1&view=${view}`);
      await finished(page);
      await page.waitForTimeout(100);
      assert.deepEqual(await faults(page, 0.6), [], view);
      assert.ok((await text(page, "#stage-sentence")).length > 20, view);
      assert.deepEqual([await page.locator("#stage-control > *").count(), await page.locator("#stage-tools > :visible").count()], [1, 0]);
    }
  }, context);
}

pageTest("Present hands out a QR code of its link, and Export the code of a frame", async (page) => {
  await page.click("#present");
  await assertAccessible(page, "present");
  assert.deepEqual(await faults(page, 0.6), []);
  await page.click("#share-stage");
  const { data, side } = await page.$eval("#qr-code canvas", (canvas) => ({ data: [...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.width).data], side: canvas.width }));
  assert.equal(jsQR(Uint8ClampedArray.from(data), side, side).data, await page.inputValue("#copied"));
  for (let press = 0; press < 2; press++) await page.keyboard.press("Escape");
  await page.click(await reveal(page, "#copy-embed"));
  const [, source] = (await page.inputValue("#copied")).match(/^<iframe src="(.*?)"/);
  await visit(page, source.replaceAll("&amp;", "&"));
  assert.deepEqual([await page.isVisible("#stage #param-lambda"), await page.isVisible("header")], [true, false]);
});
