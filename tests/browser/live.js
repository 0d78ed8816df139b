// usage: node live.js URL, in the folder of mine.yaml. Writes shown.png, and prints the saved preset's path.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { withPage } from "./browser.js";

await withPage({ width: 1200, height: 800 }, async (page) => {
  const pixels = () => page.evaluate(() => {
    const picture = document.querySelector("#picture");
    const canvas = Object.assign(document.createElement("canvas"), { width: picture.naturalWidth, height: picture.naturalHeight });
    canvas.getContext("2d").drawImage(picture, 0, 0);
    return canvas.toDataURL();
  });
  const isSharp = (before) => document.querySelector("#picture").dataset.sharp === "true" && document.querySelector("#picture").src !== before;
  const changes = async (action) => {
    const [source, before] = [await page.locator("#picture").getAttribute("src"), await pixels()];
    await action();
    await page.waitForFunction(isSharp, source);
    assert.notEqual(await pixels(), before, String(action));
  };
  const status = async (start) => (await page.locator("#status", { hasText: start }).textContent()).slice(start.length + 1);

  await page.goto(process.argv[2]);
  await page.waitForFunction(isSharp, "");
  const stage = await page.locator("#stage").boundingBox();
  const at = (across, down) => [stage.x + stage.width * across, stage.y + stage.height * down];
  const drag = async (button) => {
    await page.mouse.move(...at(0.45, 0.35));
    await page.mouse.down({ button });
    await page.mouse.move(...at(0.6, 0.6), { steps: 12 });
    await page.mouse.up({ button });
  };

  const first = await pixels();
  await changes(() => page.locator('#prominent [name="drift.air.strength"]').fill("0.06"));
  await changes(() => page.locator("#undo").click());
  assert.equal(await pixels(), first);
  await changes(() => page.locator("#preset").selectOption("hunt"));
  await changes(() => page.locator("#undo").click());

  // A flight that would take hours gives way to the next change.
  await page.locator("#folded summary", { hasText: "preset" }).click();
  const warmup = page.locator('#folded input[aria-label="warmup"]');
  await warmup.fill("9000000");
  await Promise.all([page.waitForRequest(/draft/), warmup.press("Enter")]);
  const stale = await page.locator("#picture").getAttribute("src");
  await page.locator("#undo").click();
  await page.waitForFunction(isSharp, stale);
  assert.equal(await pixels(), first);

  const mine = readFileSync("mine.yaml", "utf8");
  writeFileSync("mine.yaml", `${mine}stepz: 1\n`);
  await page.locator("#error", { hasText: "mine.yaml:6:1" }).waitFor();
  assert.equal(await pixels(), first);
  await changes(() => writeFileSync("mine.yaml", `${mine}seed: 9\n`));
  assert.ok(await page.locator("#error").isHidden());

  await changes(() => page.locator("#next").click());
  await changes(() => page.locator("#strip button", { hasText: "12" }).click());
  await changes(() => page.locator("#time").fill("40"));
  await changes(() => page.locator("#play").click());
  assert.equal(await page.locator("#step").textContent(), "150 / 150");
  await page.locator("#palettes summary").click();
  await changes(() => page.locator('button[name="aurora"]').click());
  await changes(() => page.locator('#prominent [name="canvas.gain"]').fill("2"));
  await changes(() => drag("left"));
  await changes(() => drag("right"));
  await page.locator("#obstacle").click();
  await changes(() => page.mouse.click(...at(0.5, 0.75)));

  writeFileSync("shown.png", Buffer.from((await pixels()).split(",")[1], "base64"));
  await page.locator("#copy").click();
  assert.equal(await status("Copied:"), await page.evaluate(() => navigator.clipboard.readText()));
  await page.locator("#poster").click();
  assert.ok(existsSync(await status("Wrote")));
  await page.locator("#save").click();
  console.log(await status("Saved"));
});
