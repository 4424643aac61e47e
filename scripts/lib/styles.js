// Holds style sheets to the oldest browsers that www/boot.js names.

import { transform } from "lightningcss";

export const BROWSERS = { chrome: [111, 0], firefox: [121, 0], safari: [16, 4] };

const targets = Object.fromEntries(Object.entries(BROWSERS).map(([name, [major, minor]]) => [name, (major << 16) | (minor << 8)]));

/** The sheet with the prefixes that those browsers need, and with `light-dark()` and the like in older words. */
export const lowered = (filename, code) => transform({ filename, code: Buffer.from(code), targets, minify: true }).code.toString();
