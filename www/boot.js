// Starts the page, or says why it cannot run.

// The smallest module with a SIMD instruction: one function that returns i8x16.splat(0).
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
// The first chart and the solver come first.
const OFFLINE_AFTER_MS = 1500;

/** @param {string} text */
function explain(text) {
  document.getElementById("startup")?.replaceChildren(text);
}

/** @param {unknown} cause */
function reportFault(cause) {
  console.error(cause);
  const message = document.querySelector("#startup:not(.crashed)");
  message?.classList.add("crashed");
  message?.replaceChildren(`blockflow has hit a fault. Reload the page to go on from your last change. (${cause})`);
}

/**
 * An exception that has passed through wasm leaves it in no state to go on, as a panic does.
 * @param {any} error
 */
function reportIfFromWasm(error) {
  if (error instanceof WebAssembly.RuntimeError || /wasm-function/.test(error?.stack)) reportFault(error);
}

Object.assign(globalThis, { reportFault });

/** Keeps a copy of the site for visits without a network. Where the browser refuses, the page works as before. */
async function keepOffline() {
  await navigator.serviceWorker?.register("./offline.js");
}

if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
  explain("blockflow needs WebAssembly with SIMD: Chrome 111, Firefox 121, Safari 16.4 or a later version.");
} else {
  addEventListener("error", (event) => reportIfFromWasm(event.error));
  addEventListener("unhandledrejection", (event) => reportIfFromWasm(event.reason));
  try {
    const { js = "", wasm } = document.getElementById("boot")?.dataset ?? {};
    const app = await import(js);
    await app.default({ module_or_path: wasm });
    setTimeout(() => keepOffline().catch(console.warn), OFFLINE_AFTER_MS);
  } catch (error) {
    explain(`blockflow could not start (${error}). Reload the page to try again.`);
  }
}
