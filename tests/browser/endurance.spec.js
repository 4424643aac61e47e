import { execFileSync } from "node:child_process";
import { button, expect, hold, openInstance, showView, test, VIEWS } from "./support.js";

const ACTIONS = 500;
const [JOBS, MACHINES] = [9, 3];

let seed = 2024;
const below = (count) => (seed = (seed * 16807) % 2147483647) % count;
const pick = (list) => list[below(list.length)];
const anyJob = (page) => page.getByTestId("job").nth(below(JOBS));

/** A real click would wait for a button that is disabled, or that a search's end takes away. */
const pressIfThere = (page, name) => button(page, name).evaluateAll((found) => found[0]?.click());

async function drag(page) {
  await anyJob(page).scrollIntoViewIfNeeded();
  await hold(page, anyJob(page), anyJob(page));
  if (below(5) === 0) await page.keyboard.press("Escape");
  await page.mouse.up();
}

async function chooseAny(field) {
  await field.selectOption({ index: below(await field.locator("option").count()) });
}

async function lookElsewhere(page) {
  await showView(page, pick(VIEWS));
  await pressIfThere(page, "Forward");
  await showView(page, "Plan");
}

const MOVES = [
  drag,
  (page) => anyJob(page).press(pick(["Alt+ArrowDown", "Alt+ArrowUp", "Alt+Home", "Alt+End"])),
  (page) => pressIfThere(page, pick(["Undo", "Redo"])),
  (page) => pressIfThere(page, "Solve"),
  (page) => pressIfThere(page, "Stop"),
  (page) => chooseAny(page.getByLabel("Minimise")),
  (page) => page.getByLabel("Frozen jobs").fill(`${below(3)}`),
  lookElsewhere,
];

/** The value on screen less the command line's, for the work that the page has saved. */
async function difference(page) {
  const [shown, input] = await page.evaluate(() => [
    document.querySelector("[data-testid=value]").dataset.value,
    JSON.parse(localStorage[sessionStorage["blockflow.v1.tab"]]).file,
  ]);
  return Number(shown) - JSON.parse(execFileSync(process.env.BLOCKFLOW, ["eval", "-", "--json"], { input })).value;
}

async function memory(page, session) {
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return usedSize + (await page.evaluate(() => window.memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0)));
}

test("500 random actions keep the value right and the memory level", async ({ page, context }) => {
  test.setTimeout(600_000);
  page.setDefaultTimeout(20_000);
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    window.memories = [];
    WebAssembly.instantiateStreaming = async (...given) => {
      const result = await instantiate(...given);
      window.memories.push(result.instance.exports.memory);
      return result;
    };
  });
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.reload();
  const job = () => ({ processing: Array.from({ length: MACHINES }, () => below(400) / 8), due: below(300) });
  await openInstance(page, Object.fromEntries(Array.from({ length: JOBS }, (_, index) => [`J${index + 1}`, job()])));
  // A reload empties undo, which would otherwise lead back to the opening example.
  await page.reload();

  const session = await context.newCDPSession(page);
  let halfway;
  for (let action = 1; action <= ACTIONS; action++) {
    await pick(MOVES)(page);
    await expect.poll(() => difference(page), `after action ${action}`).toBe(0);
    if (action === ACTIONS / 2) halfway = await memory(page, session);
  }
  await expect(page.getByRole("alert")).toBeHidden();
  await expect(page.locator("#startup")).toBeEmpty();
  expect((await memory(page, session)) - halfway).toBeLessThan(3e6);
  await pressIfThere(page, "Stop");
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
});
