import { fileURLToPath } from "node:url";

import {
  button, chooseFile, expect, expectOrder, expectState, expectValue, moveDown, openInstance, paste, savedFile, test,
} from "./support.js";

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

const fixture = (name) => fileURLToPath(new URL(`../fixtures/files/${name}`, import.meta.url));
const warnings = (page) => page.locator(".import-warnings");

test("a week's workbook asks for its start before anything else", async ({ page }) => {
  await page.getByTestId("open-file").setInputFiles(fixture("week-by-rates.xlsx"));
  await expect(warnings(page).getByRole("listitem")).toHaveText([/due dates/, /shifts/, /closed periods/]);
  await expect(page.getByLabel("Start, for dates")).toBeFocused();
  await expect(button(page, "Import")).not.toHaveClass(/primary/);
  await page.getByLabel("Start, for dates").fill("2027-01-11T06:00");
  await page.getByLabel("Start, for dates").blur();
  await expect(warnings(page)).toHaveCount(0);
  await button(page, "Import").click();
  await expectValue(page, 10204);
});

test("a warning offers the other reading", async ({ page }) => {
  await page.getByTestId("open-file").setInputFiles(fixture("hidden-row.xlsx"));
  await expect(warnings(page)).toContainText('row 3 ("Old")');
  await button(page, "Leave out what is hidden").click();
  await expect(verdict(page)).toHaveText("3 jobs · 2 machines");
  await button(page, "Import").click();
  await expectValue(page, 19);
});

test("a newer list updates the plan, with the answers of the first", async ({ page }) => {
  await chooseFile(page, "Monday.csv", "Job,Qty,Saw\nA,2,4\nB,3,1\nC,1,5\n");
  await button(page, "The times are per piece").click();
  await button(page, "Import").click();
  await moveDown(page, 0);
  await expectOrder(page, "B A C");

  await page.reload();
  await button(page, "Open").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Update from a file").click()]);
  const list = "Job,Qty,Saw\nD,10,2\nA,5,4\nB,3,1\n";
  await chooser.setFiles({ name: "Tuesday.csv", mimeType: "text/csv", buffer: Buffer.from(list) });
  await expect(verdict(page)).toHaveText("1 job added, 1 changed, 1 removed");
  const changes = page.getByTestId("import-changes").getByRole("row");
  await expect(changes).toHaveText([/Added\s*D/, /Changed\s*A\s*Saw 8 → 20/, /Removed\s*C/]);
  await button(page, "Update").click();
  await expectOrder(page, "B A D");
  await expectValue(page, 43);
  await expect(page.getByRole("heading", { name: "Monday" })).toBeVisible();
  await page.keyboard.press("Control+z");
  await expectOrder(page, "B A C");

  await paste(page, list);
  await button(page, "Update the open plan instead").click();
  await expect(changes).toHaveCount(3);
  await button(page, "Ask me again").click();
  await expect(verdict(page)).toContainText("ambiguous");
});

test("CSV has semicolons and decimal commas on request", async ({ page }) => {
  await openInstance(page, { "A;=1+1": [1.5, 2] });
  await button(page, "Export").click();
  await page.getByLabel("CSV with semicolons and decimal commas").check();
  await page.keyboard.press("Escape");
  const { bytes } = await savedFile(page, "Data as CSV");
  expect(bytes.toString()).toBe(`Job;M1;M2\n"A;'=1+1";1,5;2\n`);
});
