// Starts the page, or says why it cannot run.

// The smallest module with a SIMD instruction: one function that returns i8x16.splat(0).
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

/** @param {string} text */
function explain(text) {
  document.getElementById("startup")?.replaceChildren(text);
}

if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
  explain("blockflow needs WebAssembly with SIMD: Chrome 111, Firefox 121, Safari 16.4 or a later version.");
} else {
  try {
    const { js = "", wasm } = document.getElementById("boot")?.dataset ?? {};
    const app = await import(js);
    await app.default({ module_or_path: wasm });
  } catch (error) {
    explain(`blockflow could not start (${error}). Reload the page to try again.`);
  }
}
