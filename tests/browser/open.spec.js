import { BLOCKING, expectValue, openInstance, test } from "./support.js";

test("a finished job holds its machine", async ({ page }) => {
  await openInstance(page, BLOCKING);
  await expectValue(page, 17);
});
