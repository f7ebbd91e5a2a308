// Node's fetch cannot read a file, so here the wasm is read from disk.

import { readFile } from "node:fs/promises";
import start from "./index.js";

export * from "./index.js";

export default async function init(options) {
  return start(options ?? { module_or_path: await readFile(new URL("ensemblenet_bg.wasm", import.meta.url)) });
}
