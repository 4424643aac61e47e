import { button, chooseFile, expect, expectOrder, expectState, expectValue, paste, test } from "./support.js";

const verdict = (page) => page.getByTestId("import-verdict");
const choose = (page, label, text) => page.getByLabel(label, { exact: true }).selectOption({ label: text });

test("a planner's table is previewed, solved and kept through a reload", async ({ page }) => {
  await chooseFile(page, "Monday.csv", "Plan for Monday;;\n;;\nOrder;Saw;Drill\n102;3;2\n101;1,5;4\nSum;4,5;6\n");
  await expect(verdict(page)).toHaveText("2 jobs · 2 machines");
  await expect(page.getByRole("dialog").locator(".time")).toHaveText(["3", "2", "1,5", "4"]);
  await expect(page.getByRole("dialog")).toContainText(/Left out row 6.*totals/);
  await expect(button(page, "Import")).toBeFocused();
  await page.keyboard.press("Enter");
  await expectValue(page, 9);
  await button(page, "Solve").click();
  await expectState(page, "optimal");
  await page.goto(process.env.SITE);
  await expect(page.getByRole("heading", { name: "Monday" })).toBeVisible();
  await expectValue(page, 7.5);
});

test("an ambiguous paste is asked about, and its reading can be corrected", async ({ page }) => {
  await button(page, "Open").click();
  await page.getByLabel("Paste a table").focus();
  await paste(page, "1\t5\t7\n2\t8\t3\n3\t4\t9\n");
  await expect(verdict(page)).toContainText("ambiguous");
  await expect(button(page, "Import")).toBeHidden();
  await button(page, "It holds times").click();
  await expect(verdict(page)).toHaveText("3 jobs · 3 machines");
  await choose(page, "Column 1", "Job names");
  await choose(page, "Row 2", "Leave out");
  await expect(verdict(page)).toHaveText("2 jobs · 2 machines");
  await button(page, "Undo my corrections").click();
  await button(page, "It holds job ids").click();
  await choose(page, "Column 3", "Due date");
  await expect(verdict(page)).toHaveText("3 jobs · 1 machine");
  await button(page, "Import").click();
  await expectValue(page, 17);
  await expect(button(page, "Minimise tardiness")).toBeVisible();
});

test("a fault is shown at its cell, however far down, and cancelling changes nothing", async ({ page }) => {
  const rows = Array.from({ length: 200 }, (_, job) => `J${job},${job === 120 ? "-4" : 4},5`);
  await chooseFile(page, "long.csv", ["Job,Saw,Drill", ...rows].join("\n"));
  await expect(verdict(page)).toContainText(/row 122.*negative/i);
  await expect(page.getByRole("dialog").locator(".faulty")).toHaveText("-4");
  await expect(page.getByRole("dialog").locator(".faulty")).toBeInViewport();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByRole("heading", { name: "Paint line" })).toBeVisible();
});

test("a code page can be named, and the table turned", async ({ page }) => {
  const inCyrillic = Buffer.from(";\xc4\xe0;\xcd\xe5\xf2\nSaw;1;5\nDrill;10;1\n", "latin1");
  await chooseFile(page, "old.csv", inCyrillic);
  await choose(page, "Encoding", "Cyrillic");
  await choose(page, "Each row is", "A machine");
  await expect(page.getByLabel("Row 2", { exact: true })).toContainText("Machine");
  await button(page, "Import").click();
  await expectOrder(page, "Да Нет");
  await expectValue(page, 12);
});

test("one of a file's several instances is picked", async ({ page }) => {
  const head = "number of jobs, number of machines, initial seed, upper bound and lower bound :";
  const block = (times) => `${head}\n3 2 1 1 1\nprocessing times :\n${times}\n`;
  await chooseFile(page, "two.txt", block("1 1 1\n1 1 1") + block("1 1 5\n10 1 1"));
  await page.getByRole("button", { name: /^2\./ }).click();
  await expectValue(page, 17);
});
