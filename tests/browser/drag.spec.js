import { BLOCKING, button, centre, expect, expectOrder, expectValue, hold, openInstance, openLink, test } from "./support.js";

const job = (page, position) => page.getByTestId("job").nth(position);
const bars = (page, name) => page.getByTestId("gantt").locator(".bar-name", { hasText: name });

async function touchDrag(page, from, to) {
  const [start, end] = [await centre(from), await centre(to)];
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", start);
  for (const share of [0.3, 0.6, 1]) {
    await touch("touchMove", { x: start.x + (end.x - start.x) * share, y: start.y + (end.y - start.y) * share });
  }
  await touch("touchEnd");
}

test.beforeEach(({ page }) => openInstance(page, BLOCKING));

test("a drag shows every position's change, and can be undone", async ({ page }) => {
  const chart = () => page.getByTestId("gantt").locator(".ink-blocked").getAttribute("d");
  const before = await chart();
  await hold(page, job(page, 2), job(page, 1));
  await expect(page.getByTestId("drop-change")).toHaveText(["±0", "−4", "±0"]);
  await expectValue(page, 13);
  expect(await chart()).not.toBe(before);
  await page.mouse.up();
  await expectOrder(page, "A C B");
  await button(page, "Undo").click();
  await expectOrder(page, "A B C");
  await page.keyboard.press("Control+Shift+Z");
  await expectValue(page, 13);
});

test("Escape cancels a drag", async ({ page }) => {
  await hold(page, job(page, 2), job(page, 1));
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expectOrder(page, "A B C");
  await expectValue(page, 17);
});

test("a bar of the chart can be dragged", async ({ page }) => {
  await hold(page, bars(page, "C").first(), bars(page, "B").first());
  await expect(page.locator(".gantt-marks .current")).toHaveText("−4");
  await page.mouse.up();
  await expectOrder(page, "A C B");
});

test.describe("touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 1100 } });

  test("a finger drags a job in the list and on the chart", async ({ page }) => {
    await touchDrag(page, job(page, 2).locator(".grip"), job(page, 0).locator(".grip"));
    await expectOrder(page, "C A B");
    await touchDrag(page, bars(page, "C").first(), bars(page, "B").first());
    await expectOrder(page, "A B C");
  });
});

test("keys move a job in the list, and it keeps the focus", async ({ page }) => {
  await job(page, 0).focus();
  for (const key of ["ArrowDown", "Space", "ArrowDown", "Space"]) await page.keyboard.press(key);
  await expectOrder(page, "A C B");
  await expect(job(page, 2)).toBeFocused();
  for (const key of ["Alt+ArrowUp", "Alt+ArrowUp"]) await page.keyboard.press(key);
  await expectOrder(page, "B A C");
  await expect(job(page, 0)).toBeFocused();
});

test("keys move a job on the chart", async ({ page }) => {
  await page.getByTestId("gantt").focus();
  for (const key of ["ArrowRight", "ArrowRight", "Shift+ArrowRight"]) await page.keyboard.press(key);
  await expectOrder(page, "A C B");
});

test("frozen jobs stay at the head", async ({ page }) => {
  await page.getByLabel("Frozen jobs").fill("1");
  await page.keyboard.press("Enter");
  await hold(page, job(page, 0), job(page, 2));
  await page.mouse.up();
  await hold(page, job(page, 2), job(page, 0));
  await page.mouse.up();
  await expectOrder(page, "A C B");
});

test("a long list scrolls under a job that is held at its edge", async ({ page }) => {
  await openLink(page, "#ta031");
  await expect(page.getByTestId("job")).toHaveCount(50);
  await hold(page, job(page, 0), page.locator("#order-help"));
  await expect(page.getByText("J1 at position 50 of 50")).toBeAttached();
  await page.mouse.up();
  await expect(job(page, 49)).toHaveAttribute("data-job", "1");
});

test("a very large chart follows a drag as a picture, and the job stays in hand far from its row", async ({ page }) => {
  await openLink(page, "#ta111");
  await expect(page.getByTestId("job")).toHaveCount(500);
  await job(page, 0).press("Space");
  await page.keyboard.press("End");
  await expect(page.locator(".lifted")).toBeInViewport();
  await expect(page.locator("[data-job='499']")).toBeInViewport();
  const paintedShare = await page.locator(".gantt canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, at) => at % 4 === 3 && value).length / (data.length / 4);
  });
  expect(paintedShare).toBeGreaterThan(0.3);
  await page.keyboard.press("Space");
  await expect(job(page, 499)).toHaveAttribute("data-job", "1");
  await expect(job(page, 499)).toBeFocused();
  await expect(page.locator(".gantt canvas")).toHaveCount(0);
});
