import { BLOCKING, button, centre, expect, expectValue, moveDown, openInstance, test } from "./support.js";

const drawn = (page, ink) => page.getByTestId("gantt").locator(`.ink-${ink}`);

async function expectTooltip(page, target, text) {
  const { x, y } = await centre(target);
  await page.mouse.move(x, y);
  await expect(page.getByRole("tooltip")).toContainText(text);
}

test("a tooltip says why a job is blocked, and the shares add up", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await expectTooltip(page, drawn(page, "blocked"), "Blocked on M1: waiting for M2 to be free9, from 2 to 11");
  await expect(page.getByTestId("job").nth(1)).toHaveClass(/marked/);
  // Of 17: work 7, blocked 9, idle 1.
  await expect(page.getByTestId("shares").getByRole("row").nth(1)).toHaveText("M141%0%53%6%");
});

test("the chart zooms, pans and fits", async ({ page }) => {
  await openInstance(page, BLOCKING);
  const first = page.getByTestId("gantt").locator(".axis-label").first();
  await button(page, "Zoom in").click();
  await expect(first).not.toHaveText("0");
  await page.getByTestId("gantt").press("PageUp");
  await expect(first).toHaveText("0");
  await button(page, "Fit").click();
  await expect(page.getByLabel("Pan", { exact: true })).toHaveCount(0);
});

test("a buffer takes the waiting job off its machine", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await page.getByLabel("Buffers").selectOption("unlimited");
  await expectValue(page, 13);
  await expect(drawn(page, "blocked")).toHaveCount(0);
  await expectTooltip(page, drawn(page, "buffered").first(), "In the buffer, waiting for M2");
  await button(page, "Undo").click();
  await expect(page.getByLabel("Buffers")).toHaveValue("0");
});

test("due dates are drawn, and tardiness is offered", async ({ page }) => {
  await openInstance(page, { A: { processing: [4], due: 5 }, B: { processing: [3], due: 2 } });
  await expectValue(page, 7);
  await expectTooltip(page, drawn(page, "late"), "Late5, from 2 to 7");
  await expect(page.getByTestId("job").locator(".late")).toHaveText(["late by 5"]);
  await expect(page.getByRole("region", { name: "Summary" })).toContainText("This order makes 1 job late.");
  await button(page, "Minimise tardiness").click();
  await expect(button(page, "Solve")).toBeFocused();
  await expectValue(page, 5);
  await moveDown(page, 0);
  await expectValue(page, 3);
});

test("one real robot replaces the moves that it could not make", async ({ page }) => {
  const travel = [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => Math.abs(from - to)));
  await openInstance(page, { A: [1, 3], B: [20, 1] }, { travel });
  await expect(page.getByTestId("robot-remark")).toContainText("1 marked move");
  await expect(drawn(page, "conflict")).toBeVisible();
  await page.getByLabel("Robot").selectOption("single");
  await expect(drawn(page, "conflict")).toHaveCount(0);
  for (const ink of ["empty", "waiting"]) await expect(drawn(page, ink)).toBeVisible();
  await moveDown(page, 0);
  await expect(page.getByTestId("job").first()).toHaveAttribute("data-job", "2");
});

test("a start turns the axis into clock times", async ({ page }) => {
  await openInstance(page, BLOCKING, { unit: "min" });
  await page.getByLabel("Start", { exact: true }).fill("2026-03-02T06:30");
  await expect(page.getByTestId("gantt")).toContainText("06:40");
  await expect(page.getByTestId("gantt")).toContainText("Done at Mon 06:47");
  await page.getByLabel("Start", { exact: true }).fill("2026-02-28T23:48");
  await expect(page.getByTestId("job").locator(".done")).toHaveText(["Sat 23:59", "Sun 00:00", "Sun 00:05"]);
});

test("a baseline shows the gain against it", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await button(page, "Keep as baseline").press("Enter");
  await expect(button(page, "Drop the baseline")).toBeFocused();
  await moveDown(page, 1);
  await expect(page.getByTestId("baseline")).toHaveText("−4against baseline 17");
  await button(page, "Return to the baseline").click();
  await expectValue(page, 17);
});

test("the critical path is shown on request", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await expect(page.getByTestId("critical-path")).toHaveCount(0);
  await button(page, "Why this long?").click();
  await expect(page.getByTestId("critical-path")).toBeVisible();
  await expect(page.locator(".plan-path")).toContainText("17");
});

test("a lane with more bars than pixels is drawn pixel by pixel", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openInstance(page, Object.fromEntries(Array.from({ length: 600 }, (_, job) => [`J${job}`, [1]])));
  const bars = await drawn(page, "dense").evaluateAll((paths) => paths.map((path) => path.getAttribute("d")).join(""));
  expect(bars.split("z").length).toBeGreaterThan(200);
  expect(bars.split("z").length).toBeLessThan(360);
});
