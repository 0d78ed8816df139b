// Starts the system's Chromium, and fails on any script error or any request to another host.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

export async function withPage(viewport, use, options = {}) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const problems = [];
  try {
    const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"], ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(90000);
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => /^(file:|blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || problems.push(request.url()));
    await use(page);
  } finally {
    await browser.close();
  }
  assert.deepEqual(problems, []);
}
