// Trunk's last step: fits the site to the browsers and hosts that it must work with, and writes its service worker.

import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { minifySync } from "vite";

import { lowered } from "./styles.js";

const path = (name) => join(process.env.TRUNK_STAGING_DIR, name);
const read = (name) => readFileSync(path(name));
const files = () => readdirSync(path(""), { recursive: true }).filter((name) => statSync(path(name)).isFile()).sort();
const digest = (names) => names.reduce((hash, name) => hash.update(read(name)), createHash("sha256")).digest("hex").slice(0, 16);

/** One sheet gzips to two thirds of the size of many. */
function joinStyles(page) {
  const links = [...page.matchAll(/<link rel="stylesheet" href="[^"]*?([^"/]+\.css)"\s*\/?>/g)];
  const sheets = links.map(([, sheet]) => sheet);
  const name = `styles-${digest(sheets)}.css`;
  writeFileSync(path(name), sheets.map((sheet) => lowered(sheet, read(sheet))).join(""));
  for (const sheet of sheets) rmSync(path(sheet));
  return links.reduce((page, [link], index) => page.replace(link, index ? "" : link.replace(sheets[0], name)), page);
}

function minifyBindings() {
  for (const name of files().filter((name) => /^page-\w+\.js$/.test(name))) {
    writeFileSync(path(name), minifySync(name, read(name).toString(), { module: true }).code);
  }
}

/** With a hash in its name, a kept copy can be used without asking the network. */
function hashBootScript(page) {
  const name = `boot-${digest(["boot.js"])}.js`;
  renameSync(path("boot.js"), path(name));
  return page.replace('src="boot.js"', `src="${name}"`);
}

/** `trunk serve` reloads the page through an inline script. No built site has it. */
const allowReloading = (page) =>
  page.includes("__TRUNK_ADDRESS__") ? page.replace("script-src ", "script-src 'unsafe-inline' ") : page;

function writeServiceWorker() {
  // crates/workers/build.rs makes the id.
  const [build] = read("worker_bg.wasm").toString("latin1").match(/build-[0-9a-f]{16}/);
  const site = { build, version: digest(files()), files: files() };
  const source = readFileSync(new URL("../../www/workers/offline.js", import.meta.url), "utf8");
  writeFileSync(path("offline.js"), source.replace(/^const SITE = .*$/m, `const SITE = ${JSON.stringify(site)};`));
}

if (process.env.TRUNK_PROFILE === "release") minifyBindings();
writeFileSync(path("index.html"), allowReloading(hashBootScript(joinStyles(read("index.html").toString()))));
// nginx serves .mjs as a download. Open tabs of release 1 still ask for that name.
copyFileSync(path("highs/highs.mjs"), path("highs/highs.js"));
writeServiceWorker();
