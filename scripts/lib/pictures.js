// The pictures of the README and of docs/learn.md. scripts/pictures runs this.

import { fileURLToPath } from "node:url";

import { chromium } from "@playwright/test";

import config from "../../playwright.config.js";
import { serveSite } from "./site.js";

const PICTURES = [
  { name: "line", example: "paint", method: "line", step: 7 },
  { name: "present", example: "blackboard", view: "Search tree", step: 17, present: true },
  { name: "blocked", example: "paint", step: 5 },
  { name: "critical-path", example: "paint", step: 46 },
  { name: "insertion", example: "paint", method: "neh", step: 7 },
  { name: "robot", example: "cell", robot: true, step: 11 },
  { name: "tree", example: "paint", view: "Search tree", step: 24 },
];

const site = await serveSite();
const browser = await chromium.launch(config.use.launchOptions);
try {
  const opening = await browser.newPage({ viewport: { width: 1360, height: 850 } });
  await opening.goto(site.url);
  await opening.getByTestId("gantt").waitFor();
  await opening.screenshot({ path: fileURLToPath(new URL("../../docs/plan.png", import.meta.url)) });

  for (const { name, example, view = "Recurrence", method, robot, step, present } of PICTURES) {
    const page = await browser.newPage({ viewport: { width: 1280, height: present ? 720 : 1000 }, reducedMotion: "reduce" });
    await page.goto(`${site.url}#${example}`);
    if (robot) await page.getByLabel("Robot", { exact: true }).selectOption({ label: "One real robot" });
    await page.getByRole("tab", { name: view }).click();
    if (method) await page.getByLabel("Step through").selectOption(method);
    for (let next = 1; next <= step; next++) {
      await page.getByRole("button", { name: "Forward" }).click();
      await page.locator(`[data-step="${next}"]`).waitFor();
    }
    if (present) await page.getByRole("button", { name: "Present" }).click();
    await page.mouse.move(0, 0);
    // The tree's steps come from a worker.
    await page.waitForTimeout(500);
    await page.locator("main").screenshot({ path: fileURLToPath(new URL(`../../docs/learn/${name}.png`, import.meta.url)) });
    await page.close();
    console.log(`docs/learn/${name}.png`);
  }
} finally {
  await browser.close();
  site.close();
}
