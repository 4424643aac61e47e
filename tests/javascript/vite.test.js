import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { chromium } from "@playwright/test";
import { build, createServer, preview } from "vite";

import { project, write } from "./project.js";

const manual = readFileSync(new URL("../../docs/javascript.md", import.meta.url), "utf8");
write("vite.config.js", manual.match(/```js\n(\/\/ vite\.config\.js.*?)```/s)[1]);
write("index.html", '<script type="module" src="main.js"></script>');
write("line.js", 'export default "Job,Saw,Drill\\nA,1,10\\nB,1,1\\nC,5,1\\n";');
write("worker.js", `
  import { solve } from "blockflow";
  import line from "./line.js";
  postMessage((await solve(line)).value);`);
write("main.js", `
  import { evaluate } from "blockflow";
  import line from "./line.js";
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => (document.title = evaluate(line).value + " to " + data);`);

const local = { host: "127.0.0.1", port: 0 };
const options = { root: project, logLevel: "error", server: local, preview: local };
const SERVERS = {
  "development server": async () => (await createServer(options)).listen(),
  build: () => build(options).then(() => preview(options)),
};

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

for (const [name, start] of Object.entries(SERVERS)) {
  test(`with the manual's settings, a page and its worker run from Vite's ${name}`, async (context) => {
    const [server, page] = [await start(), await browser.newPage()];
    context.after(() => server.close());
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction(() => document.title);
    assert.equal(await page.title(), "17 to 13");
  });
}
