import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  assertClose, assertText, choose, command, denseMatrix, download, drop, held, finished, measured, pageTest, pickAll, pixels, pointAt, results,
  reveal, setField, settled, text, waitForText,
} from "./harness.mjs";

const MICE = "collection www/samples/mice.zip --by strain --group hemisphere";
const onMice = (view) => ({ address: `#sample=mice&group=hemisphere&view=${view}` });

/** A triangle whose three weights are all p, so that under the identity map its density and clustering are p. */
const triangle = (p) => `source,target,weight\nA,B,${p}\nB,C,${p}\nA,C,${p}`;
/** What a project file states of such members. */
const TRIANGLE_READING = {
  encoding: "utf-8", format: "table", separator: "comma", "first-line": "1", form: "plain", decimal: "point", layout: "list",
  header: "yes", source: "source", target: "target", weight: "weight", directed: "no",
};
const SUBJECTS = Object.fromEntries([0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9].map((p, at) => [`sub-0${at + 1}_dti.csv`, triangle(p)]));
const TABLE = `id,diagnosis,family\n${[1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => `sub-0${n},${n <= 4 ? "<i>ill" : "well"},f${n > 8 ? 9 : n % 4}`).join("\n")}`;

/** The grid lines of a plot as it is saved, which show its axes. */
async function gridOf(page, plot) {
  await page.click(await reveal(page, "#save-figure"));
  await page.selectOption("#figure-choice", plot);
  const svg = String(await download(page, "#save-svg"));
  await page.keyboard.press("Escape");
  return svg.match(/<polyline[^>]*#ECEFF3[^>]*>/gi);
}

async function openSubjects(page, files = SUBJECTS) {
  await pickAll(page, files);
  await choose(page, "#map", "identity");
  await page.click("#tab-compare");
  await measured(page);
}

pageTest("nothing of collections is in sight while one network is open", async (page) => {
  await page.click("#tab-compare");
  for (const selector of ["#member-bar", "#compare-parts", "#design", "#open-alone"]) assert.ok(await page.isHidden(selector), selector);
});

pageTest("the mice have their reference values, and the page's files are the command's", async (page) => {
  await measured(page);
  await assertText(page, "#members-sentence", /0\.4997 in “B6” and 0\.4861 in “BTBR” .*exact p = 0\.0056/);
  await assertText(page, "#tests-note", /12,870 ways to rearrange.*Made 3 tests of whole networks.* 164 of nodes/);
  const [onPage, byCommand] = [await results(page), JSON.parse(command(`${MICE} --json`))];
  for (const key of ["settings", "members", "tests", "node_tests"]) assertClose(onPage[key], byCommand[key], key);
  const rounded = (csv) => String(csv).replace(/\d\.\d{9,}/g, (number) => Number(number).toFixed(9));
  assert.equal(rounded(await download(page, "#download-csv")), rounded(command(`${MICE} --csv`)));
  await page.click(await reveal(page, "#copy-methods"));
  await page.waitForSelector("#copy-dialog[open]");
  assert.match(await page.inputValue("#copied"), /ensemblenet collection mice\.ensemblenet\.json .*--by strain/);
}, onMice("members"));

pageTest("the mice's difference depends on the map, and thresholds reverse it", async (page) => {
  await measured(page);
  await assertText(page, "#survival-slider figcaption", /values of lambda/);
  await assertText(page, "#survival-strongest figcaption", /higher in “BTBR” under all 10 thresholds/);
  const { survival } = JSON.parse(command(`${MICE} --survival mean_ensemble_clustering --json`));
  assertClose((await results(page)).survival, survival);
  await page.click(await reveal(page, "#save-figure"));
  assert.match(String(await download(page, "#save-svg")), /effect size g, B6 − BTBR[^]*A solid dot/);
}, onMice("survival"));

pageTest("the nodes that differ are listed with q, and ringed in the panels until that is turned off", async (page) => {
  await measured(page);
  const tests = JSON.parse(command(`${MICE} --json`)).node_tests.filter(({ measure, q_value }) => measure === "ensemble_degree" && q_value < 0.05);
  const listed = await page.$$eval("#member-nodes-body tr:has([data-differs]) th", (cells) => cells.map((cell) => cell.textContent));
  assert.deepEqual(listed.toSorted(), tests.map(({ label }) => label).toSorted());
  await page.click("#tab-clustering");
  await measured(page);
  await assertText(page, "#rings", new RegExp(`the ${tests.length} nodes whose ensemble degree differs`));
  const ringed = await pixels(page, "#clustering-ensemble-plot");
  await page.uncheck("#show-rings");
  assert.notEqual(await pixels(page, "#clustering-ensemble-plot"), ringed);
}, onMice("member-nodes"));

pageTest("members are stepped and played through on fixed axes and a fixed layout", async (page) => {
  const ticks = async () => {
    await measured(page);
    const found = [];
    for (const panel of ["unweighted", "mixed", "ensemble"]) found.push(await gridOf(page, `clustering-${panel}`));
    return found;
  };
  const [first, before] = [await ticks(), await pixels(page, "#clustering-ensemble-plot")];
  assert.ok(first.every((lines) => lines.length >= 4));
  await page.click("#previous-member");
  await waitForText(page, "#member-facts", "17 of 17");
  assert.deepEqual(await ticks(), first);
  assert.notEqual(await pixels(page, "#clustering-ensemble-plot"), before);

  await page.click("#tab-network");
  await finished(page);
  const place = await pointAt(page, "#network-plot", "Home");
  await choose(page, "#member", "3");
  await finished(page);
  assert.deepEqual(await pointAt(page, "#network-plot", "Home"), place);
  await page.click("#play-members");
  await waitForText(page, "#member-facts", "6 of 17");
  await page.click("#play-members");
  await assertText(page, "#play-members", /^Play$/);
}, { address: "#sample=wheat-trade" });

pageTest("under Chance the members share their axes too", async (page) => {
  const gridOfMember = async (member) => {
    await choose(page, "#member", member);
    await finished(page);
    await measured(page);
    return gridOf(page, "null-trend");
  };
  const first = await gridOfMember("0");
  assert.ok(first.length >= 4);
  assert.deepEqual(await gridOfMember("16"), first);
}, { address: "#sample=wheat-trade&view=chance&samples=100" });

pageTest("an attribute's axis holds still for a member in which its last node has no value to plot", async (page) => {
  await pickAll(page, { "a.csv": `${triangle(0.5)}\nA,D,0.5\nB,D,0.5`, "b.csv": `${triangle(0.4)}\nA,D,0.5` });
  await drop(page, "name,age\nA,20\nB,25\nC,30\nD,90", "nodes.csv");
  await page.click("#tab-table");
  await page.click("#part-plot");
  await page.selectOption("#plot-x", "@age");
  await page.selectOption("#plot-y", "ensemble_clustering");
  const gridOfMember = async (member) => {
    await choose(page, "#member", member);
    await measured(page);
    return gridOf(page, "any-two");
  };
  const first = await gridOfMember("0");
  assert.ok(first.length >= 4);
  assert.deepEqual(await gridOfMember("1"), first);
});

pageTest("several files make a collection, and a table dropped later gives groups and pairs", async (page) => {
  await openSubjects(page);
  await assertText(page, "#summary", /^8 networks · 3 nodes/);
  await assertText(page, "#members-sentence", /lowest in “sub-01_dti” \(0\.1\) and highest in “sub-08_dti” \(0\.9\)/);
  await drop(page, TABLE, "people.csv");
  await waitForText(page, "#members-sentence", "exact p");
  // Two of the 70 ways to make groups of four are this far apart.
  await assertText(page, "#members-sentence", /0\.25 in “<i>ill” and 0\.75 in “well” \(g = −3\.37, exact p = 0\.029, or 0\.057 corrected for all the measures\)/);
  await assertText(page, "#joined", /sub-09/);
  await page.click("#design-notices >> text=Pair by “family”");
  await settled(page);
  await assertText(page, "#design-notices", /With 4 pairs, no p can be under 0\.05: the least possible is 0\.1[23]/);
});

pageTest("groups are typed by hand, size is taken out on request, and a project and a reload keep it all", async (page) => {
  await openSubjects(page);
  await page.focus("#members-body input");
  for (const [member, group] of [..."aaaabbbb"].entries()) {
    await page.fill(`#members-body input[data-key="${member}"]`, group);
    await page.keyboard.press("Enter");
  }
  await waitForText(page, "#members-sentence", /0\.75 in “b” .*exact p = 0\.029/);
  await assertText(page, "#members-sentence", /Total weight is 3 times as large in “b”/);
  await page.check(await reveal(page, "#rescale"));
  await measured(page);
  await choose(page, "#member", "5");
  const before = await results(page);
  const project = await download(page, "#download-project");
  assertClose(JSON.parse(command("collection - --json", project)).members, before.members);
  const { layout, weight } = JSON.parse(project).settings;
  assert.deepEqual([layout, weight], ["list", "weight"], "it states the members' reading");
  await held(page);
  await page.reload();
  await measured(page);
  assert.deepEqual(await results(page), before);
  await choose(page, "#samples", "letters");
  await drop(page, project, "study.ensemblenet.json");
  const reopened = { ...before, settings: { ...before.settings, ...TRIANGLE_READING } };
  assert.deepEqual([await results(page), await page.inputValue("#member")], [reopened, "5"]);
});

pageTest("a member that cannot be read is named, and can be left out", async (page) => {
  assert.equal(await pickAll(page, { "a.csv": denseMatrix(5), "b.csv": denseMatrix(5), "c.csv": denseMatrix(6), "d.csv": denseMatrix(5) }), "error");
  await assertText(page, "#error", /“c”/);
  await page.click("#error button:has-text('Leave')");
  assert.equal(await settled(page), "ready");
  await assertText(page, "#summary", /^3 networks · 5 nodes/);
});

pageTest("a folder's methods command gives the numbers on view", async (page) => {
  await openSubjects(page, { ...SUBJECTS, "people.csv": TABLE });
  await choose(page, "#compared", "global_efficiency");
  await page.click(await reveal(page, "#copy-methods"));
  await page.waitForSelector("#copy-dialog[open]");
  const [, words] = /ensemblenet (collection .*)/.exec(await page.inputValue("#copied"));
  await page.keyboard.press("Escape");
  const folder = mkdtempSync(join(tmpdir(), "members-"));
  for (const [name, content] of Object.entries({ ...SUBJECTS, "people.csv": TABLE })) writeFileSync(join(folder, name), content);
  const inFolder = words.split(" ").map((word) => (word.endsWith(".csv") ? join(folder, word) : word)).join(" ");
  assertClose((await results(page)).tests, JSON.parse(command(inFolder.includes("--json") ? inFolder : `${inFolder} --json`)).tests);
});

pageTest("a table over years offers a network for each, and draws lines for the selected nodes", async (page) => {
  await drop(page, readFileSync("www/samples/wheat-trade.csv"), "wheat.csv");
  await page.keyboard.press("Escape");
  await page.click("#split-offer >> text=One network for each year");
  await settled(page);
  await assertText(page, "#summary", /^17 years · 40 nodes/);
  await page.click("#tab-compare");
  await page.click("#part-member-nodes");
  await measured(page);
  await assertText(page, "#member-nodes-sentence", /^From 2005 to 2021/);
  await page.click("#member-nodes-body >> text=Ukraine");
  await page.click("#member-nodes-body >> text=France");
  assert.equal(await text(page, "#node-members-title"), "Ensemble degree of 2 nodes");
  await page.click("#open-alone");
  await settled(page);
  await assertText(page, "#summary", /^40 nodes/);
});

pageTest("a costly measure shows its progress, and can be stopped and taken back", async (page) => {
  await choose(page, "#compared", "global_efficiency");
  await page.fill("#member-samples", "10000000");
  await page.keyboard.press("Enter");
  await page.click("#members-control");
  await assertText(page, "#members-status", /^Stopped at/);
  assert.equal(await settled(page), "ready");
  await setField(page, "#member-samples", "64");
  await measured(page);
  await assertText(page, "#members-sentence", /global efficiency averages/);
}, onMice("members"));

pageTest("one year of a table gives way to all years, and an unfinished year can be left out", async (page) => {
  const rows = (year, nodes) => [..."ABCDEF".slice(0, nodes)].flatMap((a, i) => [..."ABCDEF".slice(i + 1, nodes)].map((b) => `${year},${a},${b},${i + 1}`));
  await drop(page, ["year,source,target,weight", ...rows(2018, 6), ...rows(2019, 6), ...rows(2020, 6), ...rows(2021, 2)].join("\n"));
  await page.click("#reading-doubts button >> nth=2");
  await settled(page);
  await page.click("#split-offer button");
  await settled(page);
  await assertText(page, "#design-notices", /“2021” has 1 edge, where the median is 15/);
  await page.click("#design-notices button");
  await waitForText(page, "#summary", "3 years");
  await page.click(await reveal(page, "#copy-methods"));
  await page.waitForSelector("#copy-dialog[open]");
  assert.match(await page.inputValue("#copied"), /We left out 1 further network: “2021”/);
});

pageTest("the slices of an array take a table's rows in order, and say so", async (page) => {
  await drop(page, readFileSync("tests/fixtures/formats/stack.npy"), "stack.npy");
  await drop(page, "participant,age\nann,30\nbo,n/a\ncy,21", "people.csv");
  await assertText(page, "#joined", /in the order of its rows/);
  await page.click("#tab-compare");
  await choose(page, "#time", "age");
  assert.deepEqual((await results(page)).members.map(({ time }) => time), ["30", null, "21"]);
});

pageTest("a column of pairs is offered though two members of one group have no value in it", async (page) => {
  await openSubjects(page);
  await drop(page, TABLE.replace(/ill,f[12]/g, "ill,n/a"), "people.csv");
  await waitForText(page, "#members-sentence", "exact p");
  await choose(page, "#paired", "family");
  await assertText(page, "#design-notices", /leave out 4 networks with no partner/);
});
