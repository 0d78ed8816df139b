// usage: node knobs.js URL, of a preset with the knobs Veins and Ring.
import assert from "node:assert/strict";
import { withPage } from "./browser.js";

await withPage({ width: 1280, height: 900 }, async (page) => {
  await page.goto(process.argv[2]);
  const sliders = page.locator("#prominent input[type=range]");
  await sliders.first().waitFor();
  assert.deepEqual(await page.locator("#prominent span").allTextContents(), ["Veins", "Ring"]);
  assert.deepEqual(await sliders.evaluateAll((all) => all.map(({ min, max, value }) => [min, max, value])), [["60", "180", "100"], ["5", "30", "14"]]);
  await Promise.all([page.waitForRequest((request) => request.postData()?.includes('"spawn":{"radius":"20%"}')), sliders.last().fill("20")]);
});
