// The mouse as a force. A gesture is written into the recipe, so it repeats at any size.
import { byId } from "./dom.js";
import { moveTo, shownStep } from "./picture.js";
import { set, state } from "./state.js";

/** These radii are percentages of the world's shorter side. */
const FORCE_RADIUS = 22;
const OBSTACLE_RADIUS = 7;
const MOST_KEYFRAMES = 60;
const STEPS_A_SECOND = 60;

/** @typedef {{x: number, y: number, time: number}} Point In pixels of the stage, and milliseconds. */

const stage = byId("stage");
/** @type {Point[]} */
let points = [];
let repelling = false;

const placingObstacle = () => byId("obstacle").getAttribute("aria-pressed") === "true";

/** @param {number} value */
const rounded = (value) => Number(value.toFixed(2));

/** The world's width and height on the stage. A deep world is touched halfway in. */
function worldOnStage() {
  const [width, height, depth] = state.recipe.world.size;
  const { perspective, zoom } = state.recipe.camera;
  const scale = Math.min(stage.clientWidth / width, stage.clientHeight / height) * (depth ? (zoom * perspective) / (perspective + depth / 2) : 1);
  return [width * scale, height * scale];
}

/** @param {Point} point */
function positionOf({ x, y }) {
  const [width, height] = worldOnStage();
  return [(x - stage.clientWidth / 2) / width, (y - stage.clientHeight / 2) / height].map((share) => `${rounded(50 + 100 * share)}%`);
}

/** In percent: as far as the hand was dragged, if it was. */
function obstacleRadius() {
  const [first, last] = [points[0], points[points.length - 1]];
  const dragged = Math.hypot(last.x - first.x, last.y - first.y);
  return dragged < 5 ? OBSTACLE_RADIUS : rounded((100 * dragged) / Math.min(...worldOnStage()));
}

/**
 * @param {string} section
 * @param {string} stem
 */
function freeName(section, stem) {
  let number = 1;
  while (state.recipe[section]?.[stem + number] || state.patch[section]?.[stem + number]) number++;
  return stem + number;
}

/** On the finished painting a gesture spans the whole flight; earlier, it starts at the step shown. */
function keyframes() {
  const start = shownStep();
  const duration = points[points.length - 1].time - points[0].time;
  const length = start === null ? state.recipe.steps : Math.max((duration / 1000) * STEPS_A_SECOND, 1);
  const stride = Math.ceil(points.length / MOST_KEYFRAMES);
  const kept = points.filter((_, i) => i % stride === 0 || i === points.length - 1);
  // About enough to turn the fastest species right round within the radius.
  const topSpeed = Math.max(...Object.values(state.recipe.species ?? {}).map((species) => Math.max(...(species.speed.max.range ?? [species.speed.max]))), 0.1);
  const radius = (Math.min(...state.recipe.world.size.slice(0, 2)) * FORCE_RADIUS) / 100;
  const weight = Number((((repelling ? -12 : 8) * topSpeed ** 2) / radius).toPrecision(2));
  const path = kept.map((point) => ({ step: rounded((start ?? 0) + (length * (point.time - points[0].time)) / Math.max(duration, 1)), position: positionOf(point), weight }));
  return [{ ...path[0], weight: 0 }, ...path, { step: path[path.length - 1].step + 1, weight: 0 }];
}

function drawHand() {
  const obstacle = placingObstacle();
  const centre = points[obstacle ? 0 : points.length - 1];
  const radius = centre ? ((obstacle ? obstacleRadius() : FORCE_RADIUS) * Math.min(...worldOnStage())) / 100 : 0;
  byId("stroke").setAttribute("points", obstacle ? "" : points.map(({ x, y }) => `${x},${y}`).join(" "));
  for (const [name, value] of Object.entries({ cx: centre?.x ?? 0, cy: centre?.y ?? 0, r: radius })) byId("reach").setAttribute(name, String(value));
}

/** @param {PointerEvent} event */
function addPoint(event) {
  const box = stage.getBoundingClientRect();
  points.push({ x: event.clientX - box.left, y: event.clientY - box.top, time: event.timeStamp });
  drawHand();
}

function finishGesture() {
  const moved = points.some(({ x, y }) => Math.hypot(x - points[0].x, y - points[0].y) > 4);
  const held = points[points.length - 1].time - points[0].time > 300;
  if (placingObstacle()) {
    set(["obstacles", freeName("obstacles", "placed")], { position: positionOf(points[0]), radius: `${obstacleRadius()}%` });
  } else if (moved || held) {
    const hand = { radius: `${FORCE_RADIUS}%`, keyframes: keyframes() };
    moveTo(null);
    set(["attractors", freeName("attractors", "hand")], hand);
  }
}

export function listenForGestures() {
  stage.oncontextmenu = (event) => event.preventDefault();
  stage.onpointerdown = (event) => {
    if (!state.recipe.world || event.target === byId("error")) return;
    stage.setPointerCapture(event.pointerId);
    repelling = event.button === 2 || event.shiftKey;
    addPoint(event);
  };
  stage.onpointermove = (event) => points.length && addPoint(event);
  stage.onpointerup = stage.onpointercancel = (event) => {
    if (points.length && event.type === "pointerup") {
      addPoint(event);
      finishGesture();
    }
    points = [];
    drawHand();
  };
  const tools = [byId("force"), byId("obstacle")];
  for (const tool of tools) tool.onclick = () => tools.forEach((other) => other.setAttribute("aria-pressed", String(other === tool)));
}
