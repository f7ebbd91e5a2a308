// The JavaScript package, packed and then installed outside the checkout.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/tools/browser.mjs";
import { assertClose, command, site } from "../browser/harness.mjs";

const AIRPORTS = "www/samples/airports-25.csv";
const airports = readFileSync(AIRPORTS);
const outside = mkdtempSync(join(tmpdir(), "ensemblenet-package-"));
const npm = (...words) => execFileSync("npm", [...words, "--silent", "--offline"], { cwd: outside, encoding: "utf8" }).trim();
const write = (name, text) => writeFileSync(join(outside, name), text);
write("package.json", '{ "type": "module" }');
write("entry.js", 'export * from "ensemblenet"; export { default } from "ensemblenet";');
npm("install", `./${npm("pack", resolve("pkg"))}`);
const ensemblenet = await import(pathToFileURL(join(outside, "entry.js")).href);
await ensemblenet.default({});
after(() => rmSync(outside, { recursive: true }));

const CALLS = [
  ["analyze", { map: "power", param: { gamma: 2, invert: true }, header: true }, "--map power --param gamma=2 --param invert=true --header yes"],
  ["paths", { samples: 100, seed: 4 }, "--samples 100 --seed 4"],
  ["compare", { "mean-degree": 9 }, "--mean-degree 9"],
  ["sweep", { over: "epsilon", to: 0.5, steps: 3 }, "--over epsilon --to 0.5 --steps 3"],
  ["null", { samples: 50 }, "--samples 50"],
];

test("in Node, each function gives what its command prints", () => {
  for (const [name, options, flags] of CALLS) {
    assertClose(ensemblenet[name](airports, options), JSON.parse(command(`${name} ${AIRPORTS} ${flags} --json`)), name);
  }
  assert.equal(ensemblenet.plot(String(airports), { stacked: true }), command(`plot ${AIRPORTS} --stacked`));
  assert.equal(ensemblenet.export(airports, { as: "realization" }), command(`export ${AIRPORTS} --as realization`));
  assert.equal(ensemblenet.analyze(new TextEncoder().encode("A,B,1").buffer).nodes[0].clustering, null);
});

test("a collection and a node table give what the command prints", () => {
  const mice = "www/samples/mice.zip";
  const options = { by: "strain", groups: ["BTBR", "B6"], without: ["sub-54790"], rescale: "total" };
  const flags = `collection ${mice} --by strain --groups BTBR,B6 --without sub-54790 --rescale total`;
  assertClose(ensemblenet.collection(readFileSync(mice), options), JSON.parse(command(`${flags} --json`)), "collection");
  const files = { "b.csv": "A,B,0.5", "a.csv": "A,B,0.25" };
  const table = ensemblenet.collection(files, { members: "subject,arm\na,x\nb,y", by: "arm", table: "members" });
  assert.match(table, /^a,x,ensemble_density,0.25,/m);
  assert.deepEqual(ensemblenet.collection(Object.values(files)).members.map((member) => member.name), ["1", "2"]);
  assert.equal(ensemblenet.analyze("A,B,1", { nodes: "id,code\nB,007" }).nodes[1].attributes.code, "007");
});

test("covariates, edges, null models, the bootstrap and groups of rows give what the command prints", () => {
  const [patients, survey] = ["simulated-patients.zip", "election-survey.csv"].map((name) => `www/samples/${name}`);
  for (const [name, file, options] of [
    ["collection", patients, { by: "diagnosis", adjust: ["age", "sex"], rescale: "total", edges: 3, permutations: 199 }],
    ["collection", patients, { trend: "age", survival: "ensemble_density", permutations: 199 }],
    ["collection", survey, { layout: "observations", split: "vote", permutations: 99 }],
    ["analyze", survey, { correlation: "partial", map: "evidence", bootstrap: 50 }],
    ["null", survey, { measure: "ensemble_transitivity", samples: 50 }],
    ["null", AIRPORTS, { model: "rewired", measure: "modularity", samples: 50 }],
  ]) {
    const flags = Object.entries(options).map(([key, value]) => `--${key} ${value}`).join(" ");
    assertClose(ensemblenet[name](readFileSync(file), options), JSON.parse(command(`${name} ${file} ${flags} --json`)), flags);
  }
});

test("the list of measures is the command's", () => {
  const lines = (scope) => ensemblenet.measures().filter((it) => it.scope === scope).map((it) => `  ${it.name}\n      ${it.meaning}\n`).join("");
  assert.equal(`For each node:\n${lines("node")}\nFor each edge:\n${lines("edge")}\nFor the whole network:\n${lines("network")}`, command("measures"));
});

test("every command has a function, and every flag a type", () => {
  const types = ["index", "names"].map((file) => readFileSync(`pkg/${file}.d.ts`, "utf8")).join("\n");
  const commands = [...command("--help").matchAll(/^ {2}([a-z]+) {2}/gm)].map(([, name]) => name).filter((name) => name !== "help");
  assert.ok(commands.length >= 7);
  for (const name of commands) {
    assert.equal(typeof ensemblenet[name], "function", name);
    for (const [, flag] of command(`${name} -h`).matchAll(/^ +(?:-\w, )?--([a-z-]+)/gm)) {
      if (!["json", "csv", "output", "help"].includes(flag)) assert.match(types, new RegExp(`[ "]${flag}"?\\??:`));
    }
  }
  assert.equal(JSON.parse(readFileSync("pkg/package.json")).version, command("--version").trim().split(" ")[1]);
});

test("a bad file or option throws an Error with its kind and line", () => {
  const { analyze } = ensemblenet;
  assert.throws(() => analyze("A,B,2\nB,C,oops\nA,C,1"), { name: "Error", kind: "malformed", line: 2, message: /oops/ });
  assert.throws(() => analyze("%PDF-1.4"), { kind: "unrecognized", line: null });
  assert.throws(() => analyze("A,B,-1\nB,C,5", { map: "identity" }), { kind: "unsuitable" });
  for (const wrong of [{ mpa: "log" }, { param: { gama: 2 } }, { param: "gamma=2" }, 5]) assert.throws(() => analyze("A,B,1", wrong), { kind: "setting" });
  assert.throws(() => analyze(5), { kind: "setting" });
  assert.equal(analyze("A,B,1").input.nodes, 2, "it still works afterwards");
});

test("its types accept right calls and refuse wrong ones", () => {
  write("use.ts", `import init, { analyze, paths, plot } from "ensemblenet";
    await init();
    analyze("A,B,1", { measures: ${JSON.stringify(ensemblenet.measures().map(({ name }) => name))} });
    const r: number | null | undefined = analyze("A,B,1", { map: "power", param: { gamma: 2 } }).fits.ensemble?.r;
    const error: number | null | undefined = paths(new Uint8Array(), { seed: 2 }).nodes[0].betweenness_se;
    const svg: string = plot("A,B,1", { "log-x": true });
    // @ts-expect-error
    analyze("A,B,1", { loops: "sometimes" });
    export { r, error, svg };`);
  const checked = spawnSync("tsc", ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts"], { cwd: outside, encoding: "utf8" });
  assert.equal(checked.status, 0, checked.stdout);
});

test("it analyses a file in a plain page", async (context) => {
  write("flights.csv", airports);
  write("index.html", `<script type="module">
    import init, { analyze } from "./node_modules/ensemblenet/index.js";
    await init();
    document.title = analyze(await (await fetch("flights.csv")).arrayBuffer()).fits.ensemble.r.toFixed(3);
  </script>`);
  const server = await serve(outside);
  context.after(server.close);
  const page = await site.browser.newPage();
  await page.goto(server.url);
  await page.waitForFunction(() => document.title);
  assert.equal(await page.title(), "-0.887");
});

test("the manual's example for bundlers works under esbuild", async (context) => {
  const example = /## Bundlers[^]*?```js\n([^]*?)```/.exec(readFileSync("pkg/README.md", "utf8"))[1];
  write("bundled.js", `${example}\ndocument.title = result.nodes.length;`);
  execFileSync("esbuild", ["bundled.js", "--bundle", "--format=esm", "--loader:.wasm=file", "--outdir=out"], { cwd: outside, stdio: "pipe" });
  write("out/index.html", '<script type="module" src="bundled.js"></script>');
  const server = await serve(join(outside, "out"));
  context.after(server.close);
  const page = await site.browser.newPage();
  await page.goto(server.url);
  await page.waitForFunction(() => document.title);
  assert.equal(await page.title(), "3");
});
