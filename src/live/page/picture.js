// The picture, the timeline and the strip of seeds. The C renderer paints all of them.
import { byId, inputById, make, showBlob, showError } from "./dom.js";
import { Stale, ask, set, state } from "./state.js";

const DRAFT_SIZE = 420;
const PLAY_SIZE = 800;
const STRIP_SIZE = 200;
const STRIP_SEEDS = 7;
const PLAY_SECONDS = 6;
const PATIENCE_MILLISECONDS = 600;

export const picture = /** @type {HTMLImageElement} */ (byId("picture"));
const time = inputById("time");

/** Counts wishes for a picture; work for an older one is dropped. */
let latest = 0;
let draftInHand = false;
let playing = false;
let stripFor = "";
/** @type {number | null} The step shown; null for the finished painting. */
let until = null;

export const shownStep = () => until;

/** @param {number} offset */
export function seedAt(offset) {
  const seed = (/^\d{1,15}$/.test(String(state.recipe.seed)) ? Number(state.recipe.seed) : 0) + offset;
  return Math.max(seed, 0);
}

/** The long side that fills the stage, in the screen's own pixels. */
function sharpSize() {
  const [width, height] = state.recipe.world?.size ?? [1, 1];
  const stage = byId("stage");
  const scale = Math.min(stage.clientWidth / width, stage.clientHeight / height);
  return Math.min(Math.max(Math.round(Math.max(width, height) * scale * devicePixelRatio), 64), 4096);
}

/** @param {Record<string, string | number>} query */
async function fetchPicture(query) {
  return (await ask("picture", until === null ? query : { ...query, until })).blob();
}

/** @param {number} wish */
async function fillStrip(wish) {
  const seeds = Array.from({ length: STRIP_SEEDS }, (_, i) => seedAt(i + 1));
  const key = JSON.stringify([state.preset, state.recipe]);
  if (key === stripFor) return;
  const images = seeds.map((seed) => make("img", { alt: `Seed ${seed}` }));
  byId("strip").querySelectorAll("img").forEach((image) => URL.revokeObjectURL(image.src));
  byId("strip").replaceChildren(...seeds.map((seed, i) => make("button", { onclick: () => set(["seed"], seed) }, images[i], make("span", {}, String(seed)))));
  stripFor = "";
  for (const [i, seed] of seeds.entries()) {
    if (wish !== latest) return;
    await showBlob(images[i], await (await ask("picture", { size: STRIP_SIZE, draft: 1, aside: 1 }, { ...state.patch, seed })).blob());
  }
  stripFor = key;
}

/**
 * Ends when the draft is shown; or, if it is slow, as soon as it is stale. The next request then
 * cancels it on the server.
 * @param {number} wish
 */
async function showDraft(wish) {
  let watcher = 0;
  const abandoned = new Promise((resolve) => {
    watcher = setInterval(() => wish !== latest && resolve(null), PATIENCE_MILLISECONDS);
  });
  try {
    const blob = await Promise.race([fetchPicture({ size: playing ? PLAY_SIZE : DRAFT_SIZE, draft: 1 }), abandoned]);
    if (blob) await showBlob(picture, blob);
  } finally {
    clearInterval(watcher);
  }
}

/** Drafts go one at a time, so that a moving slider shows something; the last wish always gets one. */
async function showDrafts() {
  draftInHand = true;
  try {
    for (let wish = 0; wish !== latest;) {
      wish = latest;
      await showDraft(wish);
    }
  } finally {
    draftInHand = false;
  }
}

/** A draft at once, then the sharp picture, then the other seeds. */
export async function repaint() {
  latest++;
  picture.dataset.sharp = "false";
  if (draftInHand) return;
  try {
    await showDrafts();
    const wish = latest;
    if (playing) return;
    const sharp = await fetchPicture({ size: sharpSize() });
    if (wish !== latest) return;
    await showBlob(picture, sharp);
    picture.dataset.sharp = String(wish === latest);
    await fillStrip(wish);
  } catch (problem) {
    if (!(problem instanceof Stale)) showError(problem);
  }
}

export function updateTimeline() {
  const steps = state.recipe.steps ?? 0;
  if (until !== null && until >= steps) until = null;
  time.max = String(steps);
  time.value = String(until ?? steps);
  byId("step").textContent = `${until ?? steps} / ${steps}`;
  byId("play").textContent = playing ? "Pause" : "Play";
}

/** @param {number | null} step null for the end */
export function moveTo(step) {
  until = step;
  updateTimeline();
}

export async function togglePlay() {
  playing = !playing;
  const [began, from] = [performance.now(), until ?? 0];
  if (!playing) return;
  while (playing) {
    moveTo(from + Math.round(((performance.now() - began) / 1000 / PLAY_SECONDS) * state.recipe.steps));
    playing = until !== null;
    await Promise.all([playing && repaint(), new Promise((resolve) => setTimeout(resolve, 30))]);
  }
  updateTimeline();
  repaint();
}

time.oninput = () => {
  playing = false;
  moveTo(Number(time.value));
  repaint();
};
byId("play").onclick = togglePlay;
