// Loads the two wasm programs and starts the page. Everything else is in Rust.

const { script, wasm } = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]")).dataset;

/** @param {string} path */
async function fetchOwn(path) {
  // The worker's files have no hash in their names, so a cached copy must be checked.
  const response = await fetch(path, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path} could not be fetched (${response.status})`);
  return response;
}

/** @param {string} path */
async function compile(path) {
  // Not compileStreaming, which needs a content type that some hosts do not send.
  return WebAssembly.compile(await (await fetchOwn(path)).arrayBuffer());
}

async function start() {
  const [page, pageModule, workerScript, workerModule] = await Promise.all([
    import(String(script)),
    compile(String(wasm)),
    fetchOwn("worker.js").then((response) => response.text()),
    compile("worker_bg.wasm"),
  ]);
  // The first message brings the compiled module, so the worker is ready before it sees a second.
  const startWorker = ";addEventListener('message', (first) => wasm_bindgen.initSync({ module: first.data }), { once: true });";
  const workerUrl = URL.createObjectURL(new Blob([workerScript, startWorker], { type: "text/javascript" }));
  const ensemblenetHost = {
    spawnWorker() {
      const worker = new Worker(workerUrl);
      worker.postMessage(workerModule);
      return worker;
    },
    /** @param {string} path */
    asset: async (path) => (await fetchOwn(path)).blob(),
  };
  Object.assign(globalThis, { ensemblenetHost });
  await page.default({ module_or_path: pageModule });
}

start().catch((error) => {
  const notice = /** @type {HTMLElement} */ (document.getElementById("error"));
  notice.textContent = `The page could not start: ${error.message}`;
  notice.hidden = false;
  document.querySelector("main")?.setAttribute("data-state", "error");
});
