// Runs the page, the native library and the peers on each input in turn, and prints the tables.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium, serve } from "../scripts/tools/browser.mjs";
import { exposeWasmMemory, growth, held, peakMegabytes } from "./memory.mjs";
import { median, ready, timePage } from "./page.mjs";
import { timePeerLayout, timePicture, timeRealizations } from "./pictures.mjs";
import { timeBootstrap, timeCollection, timeDegreeNull, timeDrag, timeFurtherTests, timeOpening,  timeWideTable, useLargeTable } from "./views.mjs";

const FOLDER = "target/bench";
const MOST_NODES_FOR_PATHS = 1000;
const options = process.argv.slice(2);
const site = await serve("dist");

/** @type {(program: string, ...words: string[]) => any} */
const jsonFrom = (program, ...words) => JSON.parse(execFileSync(program, words, { maxBuffer: 1 << 30, stdio: ["ignore", "pipe", "inherit"] }).toString());
/** @param {number} value */
const figure = (value) => (Number.isNaN(value) ? "–" : value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(value >= 10 ? 3 : 2));
/** @param {unknown[]} cells */
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
/** @param {string[]} titles */
const header = (...titles) => (console.log(), row(...titles), row(...titles.map(() => "---")));

/** @param {string} name */
function input(name) {
  const path = `${FOLDER}/${name}.csv`;
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(path)) execFileSync("python", ["benches/inputs.py", path], { stdio: "inherit" });
  return path;
}

/**
 * In a browser of its own, so that one input leaves nothing behind for the next.
 * @template T
 * @param {(page: import("playwright-core").Page, browser: import("playwright-core").Browser) => Promise<T>} work
 */
async function withPage(work) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await exposeWasmMemory(page);
    await page.goto(site.url);
    await ready(page);
    return await work(page, browser);
  } finally {
    await browser.close();
  }
}

/** @type {(peers: any, nodes: any[], who: string) => void} */
function assertAgreement(peers, nodes, who) {
  const byLabel = new Map(nodes.map((node) => [node.label, node]));
  for (const [key, values] of Object.entries(peers.columns)) {
    /** @type {(number | null)[]} */ (values).forEach((expected, at) => {
      const found = byLabel.get(peers.labels[at])[key];
      assert.ok(found === expected || Math.abs(found - Number(expected)) <= 1e-9 * found, `${who}: ${key} is ${found}, not ${expected}`);
    });
  }
}

/** @type {(peers: any, paths: any) => void} */
function assertPathsAgree(peers, paths) {
  const total = paths.nodes.reduce((/** @type {number} */ sum, /** @type {any} */ node) => sum + node.betweenness, 0);
  for (const [name, found] of Object.entries({ mean_distance: paths.mean_distance, total_betweenness: total })) {
    const [expected, error] = peers.means[name];
    // Each side has its own 64 realizations.
    assert.ok(Math.abs(found - expected) <= 4 * Math.SQRT2 * error + 1e-9 * found, `${name} is ${found}, not ${expected} ± ${error}`);
  }
}

async function pictures() {
  const { layout, frames } = await withPage((page) => timePicture(page, input("large-5000")));
  const peer = await withPage((page) => timePeerLayout(page, input("large-5000")));
  header("Layout", "Page", "graphology", "Page ratio");
  row("5,000 nodes and 50,000 edges", figure(layout), figure(peer), figure(layout / peer));
  header("A frame of that picture", "Slider drag", "Zoom", "Pan");
  for (const { edges, drag, zoom, pan } of frames) row(edges, figure(drag), figure(zoom), figure(pan));
  header("Realizations", "Added to a slider step", "A flip of the coins", "One more draw");
  for (const name of ["dense-25", "dense-500", "hubs-500", "sparse-16000"]) {
    const { added, flip, draws } = await withPage((page) => timeRealizations(page, input(name)));
    row(name, figure(added), figure(flip), figure(draws));
  }
}

/** @type {(path: string, paths: boolean) => Promise<void>} */
async function compare(path, paths) {
  const tasks = paths ? ["paths"] : [];
  const peers = jsonFrom("python", "benches/peers.py", path, ...tasks);
  const native = jsonFrom("cargo", "bench", "--quiet", "--bench", "native", "--", path, ...tasks);
  const page = await withPage((page) => timePage(page, path, { loads: 5, steps: 21, paths }));
  assertAgreement(peers, page.nodes, "page");
  assertAgreement(peers, native.nodes, "native");
  if (paths) assertPathsAgree(peers, page.paths);

  const works = [
    ["Slider step, from input to drawn", page.times.step, native.times.step, peers.times.step],
    ["Measures after a change of map", page.times.map + page.times.measures, native.times.step, peers.times.barrat],
    ["All three panels' measures", page.times.all, native.times.all, peers.times.barrat],
    ["Read", page.times.read, native.times.read, peers.times.read],
    ["Distances, 64 realizations", page.times.distances, native.times.distances, peers.times.distances],
    ["Betweenness, 64 realizations", page.times.betweenness, native.times.betweenness, peers.times.betweenness],
    ["Closeness and efficiency, 64 realizations", page.times.closeness, NaN, peers.times.closeness],
  ];
  for (const [work, onPage, natively, byPeer] of works) {
    for (const [peer, ms] of Object.entries(byPeer ?? {})) {
      row(basename(path), work, figure(onPage), figure(natively), `${peer} ${figure(ms)}`, figure(onPage / ms), figure(natively / ms));
    }
  }
}

/** @param {string} path */
async function scale(path) {
  await withPage(async (page, browser) => {
    const idle = await peakMegabytes(browser);
    const { times } = await timePage(page, path, { loads: 1, steps: 7, answers: false });
    const sizes = [statSync(path).size / 2 ** 20, times.read, times.all, times.step, times.map, times.measures, times.draw];
    row(basename(path), ...sizes.map(figure), times.longestTask || "under 50", figure((await held(page)).wasm), figure((await peakMegabytes(browser)) - idle));
  });
}

/** @type {(members: number, nodes: number) => string} */
function membersInput(members, nodes) {
  const path = `${FOLDER}/members-${members}-${nodes}.tar`;
  if (!existsSync(path)) execFileSync("python", ["-B", "benches/members.py", "make", path], { stdio: "inherit" });
  return path;
}

/** @type {(members: number, nodes: number, withPeer: boolean) => Promise<void>} */
async function collection(members, nodes, withPeer) {
  const path = membersInput(members, nodes);
  const peer = withPeer ? jsonFrom("python", "-B", "benches/members.py", "time", path) : undefined;
  await withPage(async (page) => {
    const { shown, opening, change, tests } = await timeCollection(page, path, withPeer ? 7 : 3);
    const found = tests.find((/** @type {any} */ test) => test.measure === "mean_ensemble_clustering");
    if (peer) {
      assert.ok(Math.abs(found.difference - peer.difference) <= 1e-9 * Math.abs(peer.difference), `the difference is ${found.difference}, not ${peer.difference}`);
      // Each side draws its own 9,999 arrangements, and this is four standard errors at the worst.
      assert.ok(Math.abs(found.p_value - peer.p_value) <= 0.057, `p is ${found.p_value}, not ${peer.p_value}`);
    }
    const byPeer = peer ? peer.measures + peer.tests : NaN;
    row(`${members} × ${nodes}`, ...[shown, opening, change, byPeer, peer?.measures ?? NaN, change / byPeer, (await held(page)).wasm].map(figure));
  });
}

async function furtherTests() {
  const path = membersInput(100, 200);
  const [adjusted, edges] = ["adjusted", "edges"].map((work) => jsonFrom("python", "-B", "benches/members.py", work, path));
  await withPage(async (page) => {
    await timeCollection(page, path, 3);
    const found = await timeFurtherTests(page, edges);
    const test = found.adjustedTests.find((/** @type {any} */ test) => test.measure === "mean_ensemble_clustering");
    assert.ok(Math.abs(test.t - adjusted.t) <= 1e-6 * Math.abs(adjusted.t), `t is ${test.t}, not ${adjusted.t}`);
    assert.equal(found.largest, edges.largest);
    row("Node tests with two covariates", figure(found.adjusted), `nilearn ${figure(adjusted.tests)}`, figure(found.adjusted / adjusted.tests));
    row("Edge components", figure(found.edges), `bct.nbs_bct ${figure(edges.tests)}, scaled from ${edges.timed_permutations}`, `1/${figure(edges.tests / found.edges)}`);
  });
}

async function observations() {
  const [long, wide] = [input("table-2400x25"), input("table-500x3000")];
  const drawn = jsonFrom("python", "-B", "benches/correlations.py", "bootstrap", long);
  const { milliseconds, edges } = await withPage((page) => timeBootstrap(page, long));
  // Each side draws its own resamples. An end of an interval has a standard error of about 0.002.
  edges.forEach((/** @type {any} */ { low, high }, /** @type {number} */ at) => assert.ok(Math.abs(low - drawn.low[at]) + Math.abs(high - drawn.high[at]) < 0.03));
  row("1,000 bootstraps of partial correlations, 2,400 × 25", figure(milliseconds), `NumPy ${figure(drawn.milliseconds)}`, figure(milliseconds / drawn.milliseconds));
  // The two take turns, since the machine's speed wanders. Each turn has a fresh browser and a fresh Python.
  const [reads, openings] = [/** @type {any[]} */ ([]), /** @type {number[][]} */ ([])];
  for (let run = 0; run < 5; run++) {
    reads.push(jsonFrom("python", "-B", "benches/correlations.py", "read", wide));
    openings.push(await withPage(async (page) => [await timeOpening(page, wide), await timeOpening(page, wide)]));
  }
  const { steps, nodes } = await withPage((page) => timeWideTable(page, wide));
  assertAgreement({ ...reads[0], labels: nodes.map((/** @type {any} */ node) => node.label) }, nodes, "page");
  for (const [at, [turn, key]] of [["the first time", "first"], ["again", "milliseconds"]].entries()) {
    const [opening, byPeer] = [median(openings.map((times) => times[at])), median(reads.map((read) => read[key]))];
    row(`From a file of 500 × 3,000 to the three panels, ${turn}`, figure(opening), `pandas and NumPy ${figure(byPeer)}`, figure(opening / byPeer));
  }
  row("A step of evidence there", figure(steps.evidence), `a step of power ${figure(steps.power)}`, figure(steps.evidence / steps.power));
}

/** Each is as large as the limits allow in one direction. */
async function largestTables() {
  const tables = [
    { name: "table-1100x6000" },
    { name: "survey-150x6000" },
    { name: "table-10000x2000", correlation: "partial" },
    { name: "table-32000x1100", correlation: "spearman" },
    { name: "table-2000000x18" },
    { name: "survey-2000000x17" },
    { name: "survey-2000000x17", split: "group" },
    { name: "survey-5000x1000", split: "group" },
  ];
  for (const { name, ...choices } of tables) {
    const path = input(name);
    await withPage(async (page, browser) => {
      const idle = await peakMegabytes(browser);
      const opening = await useLargeTable(page, path, choices);
      row(name, Object.values(choices).join(), figure(opening), figure((await peakMegabytes(browser)) - idle));
    });
  }
}

const version = await withPage(async (_, browser) => browser.version());
console.log(`${cpus().length} × ${cpus()[0].model}; Chromium ${version}. Medians in ms; ratios are to the peer.`);
const wholeJobs = () => execFileSync("python", ["-B", "benches/whole_job.py"], { stdio: "inherit" });

if (options.includes("--command")) {
  wholeJobs();
  process.exit();
}
if (options.includes("--pictures")) {
  await pictures();
  process.exit();
}
if (options.includes("--limits")) {
  header("Table", "Choice", "Opening", "Peak MB over idle");
  await largestTables();
  process.exit();
}
wholeJobs();
header("Input", "Work", "Page", "Native", "Peer", "Page ratio", "Native ratio");
for (const name of ["dense-60", "dense-1000", "dense-2000", "sparse-16000", "hubs-500"]) await compare(input(name), name.startsWith("hubs"));
for (const path of options.filter((option) => option !== "--quick")) {
  await compare(path, jsonFrom("target/release/ensemblenet", "analyze", path, "--json").input.nodes <= MOST_NODES_FOR_PATHS);
}
console.log("\nThe page, the native library and the peers agree on every input.");

header("Input", "Slider", "Since the map was chosen", "Frames previewed", "A frame", "The slowest");
for (const name of ["dense-3000", "sparse-100000"]) {
  for (const key of /** @type {const} */ (["lambda", "gamma"])) {
    for (const wait of [1000, 5000]) {
      const { idle, previewed, frame, slowest } = await withPage((page) => timeDrag(page, input(name), key, wait));
      row(name, key, figure(idle), previewed, figure(frame ?? NaN), figure(slowest));
    }
  }
}

header("Work", "Page", "Beside");
const { step, degreeNull } = await withPage((page) => timeDegreeNull(page, input("dense-1000")));
row("Degree null, 1,000 dense", figure(degreeNull), `${figure(degreeNull / step)} slider steps`);

await pictures();

header("100 networks × 200 nodes", "Page", "Peer", "Page ratio");
await furtherTests();

header("Observations", "Page", "Peer", "Page ratio");
await observations();

header("Networks × nodes", "Read and shown", "All measured and tested", "A change of map, with tests", "NumPy and SciPy", "of which NumPy", "Page ratio", "Wasm MB");
await collection(100, 200, true);
await collection(1000, 200, false);
if (!options.includes("--quick")) await collection(1000, 400, false);

header("Input", "MB", "Read", "All measures", "Slider step", "of which map", "measures", "drawing", "Longest task", "Wasm MB", "Peak MB over idle");
const large = options.includes("--quick") ? [] : ["dense-1580", "dense-5000", "large-10000", "large-100000", "large-1000000"];
for (const name of ["dense-200", "dense-500", "dense-1000", "sparse-100000", ...large]) await scale(input(name));

header("Held", "Wasm MB", "JavaScript heap MB", "DOM nodes");
for (const [at, { wasm, heap, nodes }] of (await withPage((page) => growth(page, input("dense-200")))).entries()) {
  row(["After a warm-up", "After 1,000 more steps and 50 more loads"][at], figure(wasm), figure(heap), nodes);
}

header("File", "KB gzipped");
const sizes = readdirSync("dist").filter((name) => /\.(wasm|js|css)$/.test(name)).map((name) => ({ name, kb: gzipSync(readFileSync(`dist/${name}`)).length / 1000 }));
for (const { name, kb } of [...sizes, { name: "All", kb: sizes.reduce((sum, { kb }) => sum + kb, 0) }]) row(name, figure(kb));
site.close();
