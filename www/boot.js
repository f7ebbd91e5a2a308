// Loads the two wasm programs and starts the page. Everything else is in Rust.
// In the one-file build, the files it loads are elements of the page.

/** @param {string} path */
async function load(path) {
  const embedded = document.querySelector(`script[data-file="${path}"]`);
  if (embedded) {
    const text = atob(embedded.textContent ?? "");
    return new Blob([new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))]);
  }
  // The worker's files have no hash in their names, so a cached copy must be checked.
  const response = await fetch(path, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path} could not be fetched (${response.status}).`);
  return response.blob();
}

/** @param {string} path */
async function compile(path) {
  // Not compileStreaming, which needs a content type that some hosts do not send.
  return WebAssembly.compile(await (await load(path)).arrayBuffer());
}

function missingFeature() {
  // A module whose one function takes a 128-bit vector.
  const simd = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0]);
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (!WebAssembly.validate(simd)) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "Web Workers";
  return CSS.supports("selector(:has(a))") ? null : "recent CSS";
}

async function start() {
  const missing = missingFeature();
  if (missing) throw new Error(`This browser lacks ${missing}. Use Chrome or Edge 111, Firefox 121, Safari 16.4, or later.`);
  const { script, wasm } = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]")).dataset;
  const [page, pageModule, workerScript, workerModule] = await Promise.all([
    script ? import(script) : Reflect.get(globalThis, "ensemblenetPage"),
    compile(String(wasm)),
    load("worker.js"),
    compile("worker_bg.wasm"),
  ]);
  // The first message brings the compiled module, so the worker is ready before it sees a second.
  const startWorker = ";addEventListener('message', (first) => wasm_bindgen.initSync({ module: first.data }), { once: true });";
  const workerUrl = URL.createObjectURL(new Blob([workerScript, startWorker], { type: "text/javascript" }));
  function spawnWorker() {
    const worker = new Worker(workerUrl);
    worker.postMessage(workerModule);
    return worker;
  }
  Object.assign(globalThis, { ensemblenetHost: { spawnWorker, asset: load } });
  await page.default({ module_or_path: pageModule });
}

start().catch((error) => {
  const notice = /** @type {HTMLElement} */ (document.getElementById("error"));
  notice.textContent = `The page could not start. ${error.message}`;
  notice.hidden = false;
  document.querySelector("main")?.setAttribute("data-state", "error");
});
