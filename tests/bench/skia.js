// The Skia baseline: the marks that plain_cairo wrote, in 8 bits, and Skia's own PNG.
// usage: node skia.js IN.marks WIDTH HEIGHT OUT.png
import { readFileSync, writeFileSync } from "node:fs";
import { createCanvas } from "@napi-rs/canvas";

const [input, width, height, output] = process.argv.slice(2);
const marks = new Float32Array(new Uint8Array(readFileSync(input)).buffer);
const canvas = createCanvas(Number(width), Number(height));
const context = canvas.getContext("2d");
context.fillStyle = "#0a0e17";
context.fillRect(0, 0, canvas.width, canvas.height);
context.lineCap = "round";
for (let at = 0; at < marks.length; at += 9) {
  const [x0, y0, x1, y1, radius, red, green, blue, alpha] = marks.subarray(at, at + 9);
  const color = `rgba(${Math.round(255 * red)},${Math.round(255 * green)},${Math.round(255 * blue)},${alpha.toFixed(4)})`;
  context.beginPath();
  if (x0 === x1 && y0 === y1) {
    context.fillStyle = color;
    context.arc(x0, y0, radius, 0, 2 * Math.PI);
    context.fill();
  } else {
    context.strokeStyle = color;
    context.lineWidth = 2 * radius;
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    context.stroke();
  }
}
writeFileSync(output, canvas.toBuffer("image/png"));
