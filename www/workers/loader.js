// Loads the wasm program that the address names, and holds messages back until it listens.

const query = new URLSearchParams(location.search);
const program = query.get("program") === "files" ? "files" : "worker";
// These file names carry no hash, so the build id keeps a cache from answering with an old copy.
const version = `?build=${encodeURIComponent(query.get("build") ?? "")}`;

/** @param {unknown} cause */
const fail = (cause) => postMessage({ failure: String(cause) });

/** @type {unknown[]} */
const early = [];
onmessage = (event) => early.push(event.data);
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  fail(event.reason);
});

import(`../${program}.js${version}`)
  .then((bindings) => bindings.default({ module_or_path: `../${program}_bg.wasm${version}` }))
  .then(() => {
    onmessage = null;
    for (const data of early.splice(0)) dispatchEvent(new MessageEvent("message", { data }));
  })
  .catch((cause) => {
    // A worker that was started ahead of need has no listener yet, so it repeats the failure when it is asked.
    onmessage = () => fail(cause);
    fail(cause);
  });
