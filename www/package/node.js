// Node's fetch cannot read a file, so here the wasm is read from disk.

import { readFile } from "node:fs/promises";
import start from "./index.js";

export * from "./index.js";

export default async function init(options) {
  const namesNoFile = options == null || (options.constructor === Object && options.module_or_path == null);
  return start(namesNoFile ? { module_or_path: await readFile(new URL("ensemblenet_bg.wasm", import.meta.url)) } : options);
}
