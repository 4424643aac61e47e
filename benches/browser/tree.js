// The Search tree view in Chromium: frames with 5,000 nodes on screen, the cost of reporting, and memory.
// It measures dist/, so run scripts/build first. `SMALL=1` is a short trial that suits a debug build.
import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { serveSite } from "../../scripts/lib/site.js";

const { timedJobs, rounds, memoryNodes } = process.env.SMALL
  ? { timedJobs: 10, rounds: 1, memoryNodes: 1e5 }
  : { timedJobs: 12, rounds: 3, memoryNodes: 1e8 };

const site = await serveSite();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const session = await browser.newBrowserCDPSession();
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A page with five machines, and times and setups from 1 to 99. */
async function openLine(jobs) {
  let seed = 1;
  const time = () => 1 + ((seed = (seed * 16807) % 2147483647) % 99);
  const list = (length, entry) => Array.from({ length }, (_, index) => entry(index + 1));
  const file = {
    version: 1,
    name: "Benchmark",
    machines: list(5, (number) => `M${number}`),
    jobs: list(jobs, (number) => ({ name: `J${number}`, processing: list(5, time) })),
    setups: list(5, () => list(jobs, () => list(jobs, time))),
  };
  const page = await browser.newPage({ viewport: { width: 1600, height: 1000 } });
  page.setDefaultTimeout(1_800_000);
  await page.goto(site.url);
  await page.getByTestId("open-file").setInputFiles({ name: "line.json", mimeType: "text/plain", buffer: Buffer.from(JSON.stringify(file)) });
  await page.getByRole("heading", { name: file.name }).waitFor();
  return page;
}

async function showTree(page) {
  await page.getByRole("tab", { name: "Search tree" }).click();
  await page.getByTestId("verdict").waitFor();
}

/** The CPU time of the pages and their workers, in ms. Unlike the clock, it hardly depends on what else is running. */
async function cpuTime() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.filter(({ type }) => type === "renderer").reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
}

/** Unfolds, shows everything, then drags, zooms and steps, while the page times every frame. */
async function frames() {
  const page = await openLine(10);
  await showTree(page);
  await click(page, "Run to the end");
  await page.getByText("Proved:").waitFor();
  await page.evaluate(() => {
    window.lengths = [];
    const time = (last) => requestAnimationFrame((now) => time(now, window.lengths.push(now - last)));
    requestAnimationFrame(time);
  });
  await browser.startTracing(page, { categories: ["toplevel"] });
  await click(page, "Unfold all");
  await click(page, "Show the whole tree");
  await page.waitForFunction(() => document.querySelector("[data-testid=tree]").dataset.nodes >= 5000);
  const box = await page.getByTestId("tree").boundingBox();
  for (let step = 0; step < 10; step++) {
    await click(page, "Back");
    await page.waitForTimeout(200);
  }
  await page.mouse.move(box.x + 300, box.y + 100);
  await page.mouse.down();
  await page.mouse.move(box.x + 400, box.y + 150, { steps: 60 });
  await page.mouse.up();
  for (let step = 0; step < 18; step++) await click(page, "Zoom in");
  const lengths = await page.evaluate(() => window.lengths);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const mainThreads = new Set(traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid));
  const longestTask = traceEvents.reduce((most, { tid, tdur = 0 }) => (mainThreads.has(tid) ? Math.max(most, tdur) : most), 0);
  const shown = Number(await page.getByTestId("tree").getAttribute("data-nodes"));
  await page.close();
  return {
    "nodes on screen": shown,
    "median frame, ms": median(lengths),
    "longest frame, ms": Math.max(...lengths),
    "longest task, CPU ms": longestTask / 1000,
  };
}

/** Runs in the page: the time from a click on a button until an element appears. */
async function timeUntil([name, selector]) {
  const started = performance.now();
  [...document.querySelectorAll("button")].find((button) => button.textContent === name).click();
  while (!document.querySelector(selector)) await new Promise((resolve) => setTimeout(resolve, 5));
  return performance.now() - started;
}

/** The same search by Solve, which keeps nothing for the view, and by Run to the end, which keeps all that it needs. */
async function reporting() {
  const [plain, watched] = [[], []];
  const timed = async (page, ...wait) => {
    const before = await cpuTime();
    return { clock: await page.evaluate(timeUntil, wait), cpu: (await cpuTime()) - before };
  };
  for (let round = 0; round < rounds; round++) {
    const page = await openLine(timedJobs);
    await page.getByText("Advanced").click();
    await page.getByLabel("Method").selectOption("bnb");
    plain.push(await timed(page, "Solve", "[data-testid=status][data-state=optimal]"));
    await showTree(page);
    watched.push(await timed(page, "Run to the end", "[aria-label=Forward][aria-disabled=true]"));
    await page.close();
  }
  const [solve, run] = [plain, watched].map((runs) => (kind) => median(runs.map((times) => times[kind])));
  return {
    "Solve, ms": solve("clock"),
    "Run to the end, ms": run("clock"),
    "cost of reporting, %": 100 * (run("clock") / solve("clock") - 1),
    "cost of reporting, % of CPU time": 100 * (run("cpu") / solve("cpu") - 1),
  };
}

/** The resident memory of the page's process, which holds its workers too. */
async function memory() {
  const page = await openLine(20);
  const megabytes = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    return Math.max(...`${execFileSync("ps", ["-o", "rss=", "-p", ids.join(",")])}`.split(/\s+/).map(Number)) / 1000;
  };
  await showTree(page);
  const before = await megabytes();
  await click(page, "Run to the end");
  let [nodes, peak] = [0, before];
  while (nodes < memoryNodes && !(await page.getByText("Proved:").isVisible())) {
    await page.waitForTimeout(500);
    nodes = Number(await page.getByTestId("nodes").getAttribute("data-value"));
    peak = Math.max(peak, await megabytes());
  }
  return { "nodes searched": nodes, "process before, MB": before, "growth, MB": peak - before };
}

try {
  for (const measure of [frames, reporting, memory]) {
    for (const [name, figure] of Object.entries(await measure())) console.log(`${name}: ${Number(figure.toFixed(1))}`);
  }
} finally {
  await browser.close();
  site.close();
}
