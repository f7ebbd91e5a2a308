// Loads the wasm program, for the page and its workers, and keeps a file that is dropped meanwhile. The rest is in Rust.
// In the one-file build, the files it loads are elements of the page.
/* global wasm_bindgen */

/** @param {string} path */
async function load(path) {
  const embedded = document.querySelector(`script[data-file="${path}"]`);
  if (embedded) {
    const text = atob(embedded.textContent ?? "");
    return new Blob([new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))]);
  }
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be fetched (${response.status}).`);
  return response.blob();
}

/**
 * Not compileStreaming, which needs a content type that some hosts do not send.
 * @param {string} path
 */
async function compile(path) {
  return WebAssembly.compile(await (await load(path)).arrayBuffer());
}

// The first message brings the compiled program, so the worker is ready before it sees a request.
// The worker then holds a lock for as long as it lives, and says when it has it.
const START_WORKER = `;addEventListener("message", ({ data }) => wasm_bindgen.initSync({ module: data }), { once: true });
navigator.locks?.request(name, () => new Promise(() => postMessage("locked"))).catch(() => {});`;

/**
 * A worker that closes without an error sends no event, but its lock comes free.
 * @param {Worker} worker
 * @param {string} name
 */
function reportClosing(worker, name) {
  worker.addEventListener("message", (event) => {
    if (event.data !== "locked") return;
    event.stopImmediatePropagation();
    navigator.locks.request(name, () => worker.dispatchEvent(new Event("error")));
  });
}

/**
 * @param {BlobPart} glue
 * @param {WebAssembly.Module} program
 */
function workerSpawner(glue, program) {
  const url = URL.createObjectURL(new Blob([glue, START_WORKER], { type: "text/javascript" }));
  return () => {
    const name = `ensemblenet-${Math.random()}`;
    const worker = new Worker(url, { name });
    reportClosing(worker, name);
    worker.postMessage(program);
    return worker;
  };
}

function missingFeature() {
  // A module whose one function takes a 128-bit vector.
  const simd = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0]);
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (!WebAssembly.validate(simd)) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "Web Workers";
  return CSS.supports("selector(:has(a))") ? null : "recent CSS";
}

/**
 * Until the program listens for itself, puts dropped files into the file picker, where the program will look for them.
 * Without this, the browser would leave the page to show the file.
 * @param {AbortSignal} signal Ends it.
 */
function keepEarlyDrops(signal) {
  const picker = /** @type {HTMLInputElement} */ (document.getElementById("file"));
  /** @param {DragEvent} event */
  const keep = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") picker.files = event.dataTransfer.files;
  };
  addEventListener("dragover", keep, { signal });
  addEventListener("drop", keep, { signal });
}

async function start() {
  const missing = missingFeature();
  if (missing) throw new Error(`This browser lacks ${missing}. Use Chrome or Edge 111, Firefox 121, Safari 16.4, or later.`);
  const starting = new AbortController();
  keepEarlyDrops(starting.signal);
  const glue = /** @type {HTMLScriptElement} */ (document.getElementById("glue"));
  const [module, glueText] = await Promise.all([compile(String(glue.dataset.wasm)), glue.src ? load(glue.src) : glue.text]);
  Object.assign(globalThis, { ensemblenetHost: { spawnWorker: workerSpawner(glueText, module), asset: load } });
  // @ts-expect-error The glue script declares it.
  await wasm_bindgen({ module_or_path: module });
  starting.abort();
}

start().catch((error) => {
  const notice = /** @type {HTMLElement} */ (document.getElementById("error"));
  notice.textContent = `The page could not start. ${error.message}`;
  notice.hidden = false;
  document.querySelector("main")?.setAttribute("data-state", "error");
});
