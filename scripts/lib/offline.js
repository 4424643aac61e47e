// Trunk's last step. Writes offline.js: the service worker, with the list of this build's files.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const dist = process.env.TRUNK_STAGING_DIR;
const isListed = (name) => name !== "offline.js" && statSync(join(dist, name)).isFile();
const files = readdirSync(dist, { recursive: true }).filter(isListed).sort();
const digest = files.reduce((hash, name) => hash.update(readFileSync(join(dist, name))), createHash("sha256"));
// crates/workers/build.rs makes the id.
const [build] = readFileSync(join(dist, "worker_bg.wasm"), "latin1").match(/build-[0-9a-f]{16}/);
const site = { build, version: digest.digest("hex").slice(0, 16), files };

const source = readFileSync(new URL("../../www/workers/offline.js", import.meta.url), "utf8");
writeFileSync(join(dist, "offline.js"), source.replace(/^const SITE = .*$/m, `const SITE = ${JSON.stringify(site)};`));
