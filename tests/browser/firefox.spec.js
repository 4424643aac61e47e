// Puppeteer drives this one, since Playwright needs BiDi commands that Firefox ESR lacks.

import { writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { VIEWS } from "./support.js";

const TIMES = { A: [1, 10], B: [1, 1], C: [5, 1] };
const LINE = { version: 1, machines: ["Saw", "Drill"], jobs: Object.entries(TIMES).map(([name, processing]) => ({ name, processing })) };

const press = (page, name) => page.locator(`::-p-xpath(//button[normalize-space() = "${name}"])`).click();

const expectOrder = (page, names) =>
  expect.poll(() => page.$$eval("[data-testid=job] .name", (all) => all.map((name) => name.textContent).join(" "))).toBe(names);

async function drag(page, from, to) {
  const jobs = await page.$$("[data-testid=job]");
  const [start, end] = [await jobs[from].clickablePoint(), await jobs[to].clickablePoint()];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

test("Firefox opens a file, drags, solves, shows every view and follows the link", async () => {
  test.skip(!process.env.FIREFOX, "Firefox is not installed");
  const [file, faults] = [test.info().outputPath("line.json"), []];
  writeFileSync(file, JSON.stringify(LINE));
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    defaultViewport: { width: 1360, height: 900 },
  });
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(process.env.SITE);
    await page.waitForSelector("[data-testid=gantt]");
    await (await page.$("[data-testid=open-file]")).uploadFile(file);
    await expectOrder(page, "A B C");
    await drag(page, 2, 0);
    await expectOrder(page, "C A B");
    await press(page, "Solve");
    await page.waitForSelector("[data-testid=status][data-state=optimal]");
    await page.waitForSelector("[data-testid=value][data-value='13']");
    for (const view of VIEWS.toReversed()) {
      await press(page, view);
      await page.waitForSelector("#view > *");
    }
    await press(page, "Share");

    const stranger = await (await browser.createBrowserContext()).newPage();
    await stranger.goto(await page.evaluate(() => location.href));
    await expectOrder(stranger, "A C B");
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
