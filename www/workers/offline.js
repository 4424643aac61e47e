// The service worker. It keeps one whole build, so that a visit without a network never mixes two.
// A newer one waits until this one's pages are closed, so those keep their own workers through a redeploy.

/** @type {{build: string, version: string, files: string[]}} scripts/lib/finish.js fills this in. */
const SITE = { build: "", version: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
// Other copies of the site may share this origin.
const PREFIX = `blockflow ${folder} `;
const CACHE = PREFIX + SITE.version;
/** These names hold a hash of the content. */
const HASHED = /-[0-9a-f]{8,}(_bg)?\.\w+$/;
/** HiGHS is as large as all the rest, and few visitors use it. */
const KEPT_AT_FIRST_USE = /^highs\//;
/** How long the network may take over a file that is kept. */
const WAIT_MS = 3000;

async function keepBuild() {
  const cache = await caches.open(CACHE);
  const names = SITE.files.filter((name) => !KEPT_AT_FIRST_USE.test(name));
  await cache.addAll(names.map((name) => new Request(name, { cache: "no-cache" })));
}

async function dropOtherBuilds() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * A copy has no address of its own, so a worker keeps the one that it was started with, query and all.
 * @param {string} name
 */
async function kept(name) {
  const response = await caches.match(name, { cacheName: CACHE, ignoreVary: true });
  return response && new Response(response.body, response);
}

/**
 * The network's answer, unless that is a server's error or does not arrive whole in time.
 * @param {Request} request
 * @param {Response} copy
 */
function freshOr(request, copy) {
  const fresh = fetch(request).then(async (response) => {
    await response.clone().arrayBuffer();
    return response.status >= 500 || response.status === 429 ? copy : response;
  });
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, WAIT_MS, copy));
  return Promise.race([fresh.catch(() => copy), late]);
}

/**
 * @param {Request} request
 * @param {string} name
 * @param {boolean} isFixed Whether the address alone tells the content.
 */
async function answer(request, name, isFixed) {
  const copy = await kept(name);
  if (copy) return isFixed ? copy : freshOr(request, copy);
  const response = await fetch(request);
  if (response.ok && KEPT_AT_FIRST_USE.test(name)) {
    const fresh = response.clone();
    caches.open(CACHE).then((cache) => cache.put(name, fresh)).catch(console.warn);
  }
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(keepBuild()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherBuilds()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname, searchParams } = new URL(event.request.url);
  const [address, build] = [origin + pathname, searchParams.get("build")];
  const name = address.slice(folder.length) || "index.html";
  if (!address.startsWith(folder) || !SITE.files.includes(name) || (build !== null && build !== SITE.build)) return;
  event.respondWith(answer(event.request, name, build !== null || HASHED.test(name)));
});
