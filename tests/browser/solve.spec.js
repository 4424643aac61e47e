import {
  BLOCKING, button, currentValue, expect, expectOrder, expectState, expectValue, moveDown, openInstance, openLink,
  startLongSearch, test,
} from "./support.js";

async function chooseMethod(page, id) {
  await page.getByText("Advanced").click();
  await page.getByLabel("Method").selectOption(id);
}

test("Solve proves the optimum, shows the gain, and is one step of undo", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await button(page, "Solve").click();
  await expectState(page, "optimal");
  await expectValue(page, 13);
  await expect(page.getByTestId("status")).toContainText("4 (23.5%) better");
  await expect(page.getByTestId("convergence").locator("circle").first()).toBeVisible();
  await button(page, "Undo").click();
  await expectOrder(page, "A B C");
  await expectState(page, "idle");
});

test("Solve keeps the frozen jobs", async ({ page }) => {
  await openInstance(page, BLOCKING, { order: [3, 1, 2] });
  await page.getByLabel("Frozen jobs").fill("1");
  await button(page, "Solve").click();
  await expectState(page, "optimal");
  await expectValue(page, 17);
});

test("Stop keeps the best order and ends the workers", async ({ page }) => {
  const before = await startLongSearch(page);
  const seen = await currentValue(page);
  await button(page, "Stop").click();
  await expectState(page, "stopped");
  expect(await currentValue(page)).toBeLessThanOrEqual(seen);
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
  await button(page, "Undo").click();
  await expectValue(page, before);
});

test("an edit during a search discards late results", async ({ page }) => {
  await startLongSearch(page);
  await moveDown(page, 0);
  await expectState(page, "idle");
  const edited = await currentValue(page);
  await page.waitForTimeout(1000);
  await expectValue(page, edited);
});

test("the time limit ends a search, which can be kept going as the same step of undo", async ({ page }) => {
  await openLink(page, "#ta051");
  await page.getByText("Advanced").click();
  await page.getByLabel("Time limit").fill("0.5");
  const before = await currentValue(page);
  await button(page, "Solve").click();
  await expectState(page, "stopped");
  await button(page, "Keep searching").click();
  await expectState(page, "running");
  await expectState(page, "stopped");
  expect(Number((await page.getByTestId("status").textContent()).match(/Time([\d.]+) s/)[1])).toBeGreaterThanOrEqual(3.5);
  await button(page, "Undo").click();
  await expectValue(page, before);
});

test("a method's worse order does not replace the visitor's", async ({ page }) => {
  // MM starts with the shortest first operation and ends with the shortest last one: A, B, C gives 17.
  await openInstance(page, { A: [1, 10], B: [2, 2], C: [5, 1] }, { order: [1, 3, 2] });
  await chooseMethod(page, "mm");
  await button(page, "Solve").click();
  await expect(page.getByTestId("status")).toContainText("The method's own order gives 17");
  await expectValue(page, 15);
});

test("branch and bound takes its bound from Advanced", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await chooseMethod(page, "bnb");
  await page.getByLabel("Bound", { exact: true }).selectOption("lbtn1");
  await page.getByLabel("Start from").selectOption("none");
  await button(page, "Solve").click();
  await expectState(page, "optimal");
  await expectValue(page, 13);
});

test("a worker that dies gives a message and a working Solve button", async ({ page }) => {
  await startLongSearch(page);
  const crash = () => void setTimeout(() => Promise.reject(new Error("out of memory")));
  await page.workers().at(-1).evaluate(crash);
  await expect(page.getByRole("alert")).toContainText("out of memory");
  await expectState(page, "stopped");
  await openInstance(page, BLOCKING);
  await button(page, "Solve").click();
  await expectValue(page, 13);
});

test("a worker that cannot load gives a message, and loads later", async ({ page, context }) => {
  await context.route("**/worker_bg.wasm*", (route) => route.abort());
  await page.reload();
  await openInstance(page, BLOCKING);
  await button(page, "Solve").click();
  await expect(page.getByRole("alert")).toContainText("The solver stopped");
  await context.unrouteAll();
  await button(page, "Solve").click();
  await expectValue(page, 13);
});

test("a worker of another build refuses to work", async ({ page }) => {
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message.build ? { ...message, build: "older" } : message);
    };
  });
  await button(page, "Solve").click();
  await expect(page.getByRole("alert")).toContainText("reload");
});

for (const [lie, cause] of [["fault", "A made-up fault"], ["value", "another value than was claimed"]]) {
  test(`a search with a wrong ${lie} is shown as a fault, and never as optimal`, async ({ page }) => {
    await page.addInitScript((lie) => {
      const listen = Worker.prototype.addEventListener;
      const spoil = (report) => {
        if (lie === "fault") report.fault = "a made-up fault";
        else if (report.best) report.best.value = report.lower_bound = 12_000n;
      };
      Worker.prototype.addEventListener = function (name, handle, options) {
        listen.call(this, name, (event) => {
          if (event.data?.reply?.Progress) spoil(event.data.reply.Progress.report);
          handle(event);
        }, options);
      };
    }, lie);
    await page.reload();
    await openInstance(page, BLOCKING);
    await button(page, "Solve").click();
    await expect(page.getByRole("alert")).toContainText(cause);
    await expectState(page, "stopped");
  });
}

test("the memory of a search is a quarter of the device's", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(Navigator.prototype, "deviceMemory", { get: () => 2 }));
  await page.reload();
  await page.getByText("Advanced").click();
  await expect(page.getByText("may use 500 MB")).toBeVisible();
});
