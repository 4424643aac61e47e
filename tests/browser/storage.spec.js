import { BLOCKING, button, expect, expectOrder, expectValue, moveDown, openInstance, openLink, test } from "./support.js";

const savedOrders = (page) =>
  page.evaluate(() => Object.values(localStorage).map((entry) => JSON.parse(JSON.parse(entry).file).order?.join("")).sort());

test("work survives a visit with no link, and stays one entry", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await moveDown(page, 1);
  await page.goto(process.env.SITE);
  await expectOrder(page, "A C B");
  await moveDown(page, 0);
  await expect.poll(() => savedOrders(page)).toEqual(["312"]);
});

test("the baseline survives a reload", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await button(page, "Keep as baseline").click();
  await moveDown(page, 1);
  await expectValue(page, 13);
  await page.reload();
  await expect(page.getByTestId("baseline")).toContainText("17");
});

test("opening a link leaves earlier work under Recent", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await moveDown(page, 1);
  await openLink(page, "#ta001");
  await page.reload();
  await button(page, "Open").click();
  await page.getByTestId("recent").getByRole("button", { name: "Test line" }).click();
  await expectOrder(page, "A C B");
});

test("two tabs on the same work do not overwrite each other", async ({ page, context }) => {
  await openInstance(page, BLOCKING);
  await moveDown(page, 1);
  const other = await context.newPage();
  await other.goto(await page.evaluate(() => location.href));
  await moveDown(other, 0);
  await expect.poll(() => savedOrders(page)).toEqual(["132", "312"]);
});

test("full storage gives a warning and offers the file", async ({ page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await moveDown(page, 0);
  await expect(page.getByRole("alert")).toContainText("not being saved");
  await expect(button(page, "Download file")).toBeVisible();
});

test("an entry of storage version 1 opens, whatever else is stored", async ({ page }) => {
  // Frozen: browsers hold entries like this one.
  const entry = String.raw`{"name":"Old","outline":"2 jobs · 1 machine","saved":1790000000000.0,"file":"{\"version\":1,\"name\":\"Old\",\"machines\":[\"M\"],\"jobs\":[{\"name\":\"A\",\"processing\":[2]},{\"name\":\"B\",\"processing\":[0.5]}],\"order\":[2,1]}"}`;
  await page.evaluate((text) => {
    localStorage.setItem("blockflow.v1.work.1f", text);
    localStorage.setItem("blockflow.v1.work.20", "damaged");
  }, entry);
  await page.goto(process.env.SITE);
  await expectOrder(page, "B A");
  await expectValue(page, 2.5);
});
