// The scripts as a new user meets them: in a fresh copy of the project, with no crate downloaded.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, relative } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { freePort, launchChromium } from "../../scripts/tools/browser.mjs";

const NOT_IN_A_CLONE = [".git", "dist", "node_modules", "pkg", "target"];

function freshCopy(context) {
  const home = mkdtempSync(join(tmpdir(), "ensemblenet-fresh-"));
  context.after(() => rmSync(home, { recursive: true }));
  const project = join(home, "project");
  cpSync(".", project, { recursive: true, filter: (path) => !NOT_IN_A_CLONE.includes(relative(".", path)) });
  return { home, project };
}

const answers = (url) => fetch(url).then((response) => response.ok, () => false);

/** Runs scripts/serve until it answers or exits. */
async function serve(context, project, env) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const child = spawn("scripts/serve", ["--port", String(port)], { cwd: project, env: { ...process.env, ...env } });
  context.after(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  // Unlike its exit, this comes after the last of its output.
  let isClosed = false;
  child.on("close", () => (isClosed = true));
  while (!isClosed && !(await answers(url))) await pause(500);
  return { url, output, exitCode: child.exitCode };
}

test("with no crate downloaded, scripts/serve gives a page that draws a dropped CSV", { timeout: 1_800_000 }, async (context) => {
  const { home, project } = freshCopy(context);
  const cargoHome = join(home, "cargo");
  mkdirSync(cargoHome);
  // A machine behind a mirror still needs its settings.
  const settings = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "config.toml");
  if (existsSync(settings)) cpSync(settings, join(cargoHome, "config.toml"));
  const { url, output, exitCode } = await serve(context, project, { CARGO_HOME: cargoHome, NO_COLOR: "1" });
  assert.equal(exitCode, null, output);

  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForSelector("main[data-state=ready]");
  const [{ csv, maps }] = JSON.parse(readFileSync("tests/reference/node_measures.json"));
  await page.evaluate((csv) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([csv], "mine.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, csv);
  await page.locator("#network-name", { hasText: "mine.csv" }).waitFor();
  await page.selectOption("#map", "log");
  await page.waitForSelector("main[data-state=ready]");
  const shown = await page.locator("#clustering-panels .panel:has(canvas) .r").allInnerTexts();
  const fits = { ...maps[0].baseline.fits, ...maps[1].fits };
  assert.deepEqual(shown, ["unweighted", "mixed", "ensemble"].map((panel) => fits[panel].r.toFixed(3).replace("-", "−")));
});

for (const [file, text, cause] of [["Cargo.toml", "[no-closing-bracket", "no-closing-bracket"], ["build.rs", 'compile_error!("broken on purpose");', "broken on purpose"]]) {
  test(`a first build that fails in ${file} stops with its cause, and serves nothing`, { timeout: 600_000 }, async (context) => {
    const { project } = freshCopy(context);
    appendFileSync(join(project, file), text);
    const { url, output, exitCode } = await serve(context, project, {});
    assert.equal(exitCode, 1, output);
    assert.match(output, new RegExp(`${cause}[^]*the page could not be built`));
    assert.equal(await answers(url), false);
  });
}

test("on an apt system with no Rust and no rustc-web, every script advises rustup and installs nothing", (context) => {
  const { home, project } = freshCopy(context);
  const bin = join(home, "bin");
  mkdirSync(bin);
  for (const tool of ["bash", "dirname", "env", "grep", "id", "mkdir"]) {
    symlinkSync(execFileSync("sh", ["-c", `command -v ${tool}`]).toString().trim(), join(bin, tool));
  }
  const stubs = { cc: "", sudo: '"$@"', "apt-cache": "exit 100", "apt-get": `echo "$1" >>"${home}/apt"; [ "$1" = update ]` };
  for (const [name, body] of Object.entries(stubs)) writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  // Debian's own Rust would be found by its path, whatever PATH holds.
  const setup = join(project, "scripts/tools/setup.sh");
  writeFileSync(setup, readFileSync(setup, "utf8").replaceAll("/usr/bin/rustc", join(bin, "rustc")));
  for (const script of ["serve", "build", "test", "check-release", "bench", "fuzz"]) {
    const { status, stderr } = spawnSync(`scripts/${script}`, { cwd: project, env: { PATH: bin, HOME: home }, encoding: "utf8" });
    assert.equal(status, 1, stderr);
    assert.match(stderr, /Install rustup \(https:\/\/rustup\.rs\)/);
  }
  assert.doesNotMatch(readFileSync(join(home, "apt"), "utf8"), /install/);
});

test("the pinned wasm-bindgen is the one that the project is built with", () => {
  const version = (lock, name) => readFileSync(lock, "utf8").match(new RegExp(`name = "${name}"\\nversion = "(.*)"`))[1];
  assert.equal(version("scripts/tools/bindgen/Cargo.lock", "wasm-bindgen-cli-support"), version("Cargo.lock", "wasm-bindgen"));
});
