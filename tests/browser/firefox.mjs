// Opens an address in Firefox, which Playwright cannot drive unpatched, and prints a script's result.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const [modules, executablePath, url] = process.argv.slice(2);
const puppeteer = createRequire(`${modules}/`)("puppeteer-core");
const browser = await puppeteer.launch({ browser: "firefox", executablePath });
try {
  const page = await browser.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  await page.goto(url);
  console.log(JSON.stringify(await page.evaluate(readFileSync(0, "utf8"))));
} finally {
  await browser.close();
}
