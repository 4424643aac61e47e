// Runs the wasm build of benches/kernels.rs in Chromium, and prints what it logs. scripts/bench-wasm builds it.
import { chromium } from "@playwright/test";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage();
page.on("console", (message) => console.log(message.text()));
await page.route("**/*", (route) => {
  const file = new URL(route.request().url()).pathname;
  return route.fulfill(file === "/" ? { contentType: "text/html", body: "" } : { path: `target/benchmark${file}` });
});
await page.goto("http://localhost/");
await page.evaluate(async () => void (await (await import("./kernels.js")).default()));
await browser.close();
