import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { dist } from "../../scripts/lib/site.js";
import { button, expect, test } from "./support.js";

test("the first chart needs at most 500 kB gzipped", () => {
  test.skip(!process.env.RELEASE_SITE, "only the release build is small");
  const page = readFileSync(join(dist, "index.html"), "utf8");
  const files = readdirSync(dist).filter((name) => name === "index.html" || page.includes(`${name}"`));
  expect(files.filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
  expect(files.reduce((sum, name) => sum + gzipSync(readFileSync(join(dist, name))).length, 0)).toBeLessThanOrEqual(500_000);
});

test("a browser without SIMD gets a plain message", async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.reload();
  await expect(page.getByRole("status")).toContainText("needs WebAssembly with SIMD");
});

for (const [colorScheme, width] of [["light", 1360], ["dark", 360]]) {
  test(`the Plan view and the Open dialog are accessible: ${colorScheme}, ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    const faults = async () => (await new AxeBuilder({ page }).analyze()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    await page.getByText("Advanced").click();
    expect(await faults()).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    await button(page, "Open").click();
    expect(await faults()).toEqual([]);
  });
}

test("arrow keys move between the tabs", async ({ page }) => {
  await page.getByRole("tab", { name: "Plan" }).press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "Compare", selected: true })).toBeFocused();
});
