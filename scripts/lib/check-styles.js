// Fails if a style sheet, as the build writes it, uses what one of our browsers lacks. The facts are MDN's.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse, walk } from "css-tree";

import { BROWSERS, lowered } from "./styles.js";

const { css } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** Refinements: a browser that ignores these still shows a whole page. */
const OPTIONAL = new Set([
  ":user-invalid", "@page", "break-after", "content-visibility", "overflow-anchor", "scrollbar-width", "size", "text-wrap", "zoom",
]);

/** MDN files a function under its type, at any depth. */
const functions = (types) => Object.entries(types).flatMap(([name, entry]) => (name === "__compat" ? [] : [[name, entry], ...functions(entry)]));
const FUNCTIONS = new Map([...functions(css.types).reverse(), ...Object.entries(css.types)]);

function lacking(feature) {
  const has = ([browser, [major, minor]]) =>
    [feature.__compat.support[browser]].flat().some(({ version_added, version_removed, flags, alternative_name, prefix }) => {
      const [since, sinceMinor = 0] = String(version_added).replace("≤", "").split(".").map(Number);
      const isOldEnough = since < major || (since === major && sinceMinor <= minor);
      return isOldEnough && !(parseFloat(version_removed) <= major) && !flags && !alternative_name && !prefix;
    });
  return feature?.__compat ? Object.entries(BROWSERS).filter((browser) => !has(browser)) : [];
}

/** The name of what a node of the syntax tree uses, and MDN's entry for it. */
function featureOf({ type, name, property }, declaration) {
  if (type === "Declaration") return [property, css.properties[property]];
  if (type === "Identifier" && declaration) return [`${declaration.property}: ${name}`, css.properties[declaration.property]?.[name]];
  if (type === "Function") return [`${name}()`, FUNCTIONS.get(name)];
  if (type === "Atrule") return [`@${name}`, css["at-rules"][name]];
  if (type.startsWith("Pseudo")) return [`:${name}`, css.selectors[name]];
  return [];
}

function faults(file) {
  const found = new Set();
  walk(parse(lowered(file, readFileSync(file)), { parseCustomProperty: true }), function (node) {
    const [name, feature] = featureOf(node, this.declaration);
    const property = node.property ?? this.declaration?.property;
    // What has a prefix is meant for one browser, and a property beside its prefixed form for the others.
    const isPrefixed = name?.startsWith(":-") || this.block?.children.some((other) => other.property === `-webkit-${property}`);
    if (isPrefixed || OPTIONAL.has(name) || OPTIONAL.has(property)) return;
    const browsers = lacking(feature).map(([browser, version]) => `${browser} ${version.join(".")}`);
    if (browsers.length > 0) found.add(`${file}: ${name} is missing in ${browsers.join(", ")}`);
  });
  return [...found];
}

for (const fault of process.argv.slice(2).flatMap(faults)) {
  console.error(fault);
  process.exitCode = 1;
}
