import { openInstance, savedFile } from "./support.js";

export const grid = (page, name) => page.getByRole("table", { name, exact: true });
/** Row 0 and column 0 are the headings. */
export const cell = (page, name, row, column) =>
  grid(page, name).locator(`[aria-rowindex="${row + 1}"] > [aria-colindex="${column + 1}"]`);
export const instance = async (page) => JSON.parse((await savedFile(page, "Data as JSON")).bytes);
export const choose = (page, label, text) => page.getByLabel(label, { exact: true }).selectOption({ label: text });

export async function edit(page, jobs, fields) {
  await openInstance(page, jobs, fields);
  await page.getByRole("tab", { name: "Data" }).click();
  // Until a grid has measured its width it has few columns, whose elements are then used again for others.
  await grid(page, "Jobs").waitFor();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

/** Words in braces are keys, and the rest is typed. */
export async function type(page, script) {
  for (const [, key, text] of script.matchAll(/\{(.+?)\}|([^{]+)/g)) {
    await (key ? page.keyboard.press(key) : page.keyboard.type(text));
  }
}
