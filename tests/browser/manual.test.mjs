// The manual's links lead somewhere, and its lines of Python and R give what the command gives.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { test } from "node:test";

const pages = ["README.md", ...readdirSync("docs", { recursive: true }).filter((name) => name.endsWith(".md")).map((name) => join("docs", name))];
const anchor = (heading) => heading.toLowerCase().replace(/[^\p{L}\p{N} -]/gu, "").replaceAll(" ", "-");
const anchorsOf = (page) => [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchor(heading));

test("every link of the manual leads to a file and a heading that exist", () => {
  const broken = [];
  for (const page of pages) {
    for (const [link, path, heading] of readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(target) || (heading && !anchorsOf(target).includes(heading))) broken.push(`${page}: ${link}`);
    }
  }
  assert.deepEqual(broken, []);
});

for (const [language, program, flag] of [["python", "python3", "-c"], ["r", "Rscript", "-e"]]) {
  test(`the manual's example runs in ${program}`, () => {
    const command = resolve(process.env.ENSEMBLENET_COMMAND ?? "target/debug/ensemblenet");
    const [, example] = new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync("docs/reference/command.md", "utf8"));
    const env = { ...process.env, PATH: `${dirname(command)}${delimiter}${process.env.PATH}` };
    const printed = execFileSync(program, [flag, example], { env, encoding: "utf8" });
    const { fits } = JSON.parse(execFileSync(command, "analyze www/samples/les-miserables.csv --map saturating --json".split(" ")));
    assert.ok(Math.abs(Number(printed.trim().split(" ").at(-1)) - fits.ensemble.r) < 1e-6, printed);
  });
}
