// Ties the live page together.
import { updateControls } from "./controls.js";
import { byId, inputById, make, showError, swatches } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { listenForOutput } from "./output.js";
import { moveTo, repaint, seedAt, togglePlay, updateTimeline } from "./picture.js";
import { ask, canUndo, change, set, state, undo } from "./state.js";

const WATCH_MILLISECONDS = 350;

/** @type {{original: string, keys: import("./controls.js").Key[], formats: Record<string, string[]>, presets: string[], palettes: {name: string, colors: string[]}[]}} */
const catalogue = await (await fetch("catalogue")).json();
const presetPicker = /** @type {HTMLSelectElement} */ (byId("preset"));
let digest = "";
let asked = 0;
let failing = false;

/** Asks for the recipe, and repaints if it is another. This is also how a saved file is noticed. */
async function refresh() {
  const number = ++asked;
  try {
    const answer = await (await ask("recipe")).json();
    if (number !== asked || (answer.digest === digest && !failing)) return;
    [digest, state.recipe, failing] = [answer.digest, answer.recipe, false];
    showError(null);
    inputById("seed").value = state.recipe.seed;
    byId("colors").replaceChildren(...swatches(state.recipe.palette));
    document.title = `${state.recipe.title} · skein live`;
    updateControls(catalogue.keys);
    updateTimeline();
    repaint();
  } catch (problem) {
    if (number !== asked) return;
    failing = true;
    showError(problem);
  }
}

async function watch() {
  await refresh();
  setTimeout(watch, WATCH_MILLISECONDS);
}

/** @param {string} name A palette brings its own ground, so one picked earlier must give way. */
function choosePalette(name) {
  change(() => {
    delete state.patch.canvas?.background;
    state.patch.palette = name;
  });
}

function addPickers() {
  presetPicker.append(make("option", { value: "" }, catalogue.original), ...catalogue.presets.map((name) => make("option", {}, name)));
  presetPicker.onchange = () => change(() => {
    [state.preset, state.patch] = [presetPicker.value, {}];
    moveTo(null);
  });
  for (const { name, colors } of catalogue.palettes) {
    const strip = make("span", { className: "swatches" }, ...swatches(colors));
    byId("palette-list").append(make("button", { name, onclick: () => choosePalette(name) }, strip, name));
  }
}

function addShortcuts() {
  /** @type {Record<string, () => void>} */
  const actions = {
    previous: () => set(["seed"], seedAt(-1)),
    next: () => set(["seed"], seedAt(1)),
    random: () => set(["seed"], Math.floor(Math.random() * 1e6)),
    undo,
  };
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
  const seed = inputById("seed");
  seed.onchange = () => (seed.value.toLowerCase() === "random" ? actions.random() : set(["seed"], seed.value));
  /** @type {Record<string, () => void>} */
  const keys = { ArrowLeft: actions.previous, ArrowRight: actions.next, r: actions.random, " ": togglePlay };
  document.onkeydown = (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const action = event.ctrlKey || event.metaKey ? (event.key === "z" ? undo : null) : keys[event.key];
    const taken = target.matches(action === undo ? "input:not([type])" : event.key === " " ? "input, select, button, summary" : "input, select");
    if (!action || taken || event.altKey) return;
    event.preventDefault();
    action();
  };
}

state.onChange = () => {
  presetPicker.value = state.preset;
  byId("undo").toggleAttribute("disabled", !canUndo());
  refresh();
};
window.onresize = repaint;
addPickers();
addShortcuts();
listenForGestures();
listenForOutput(catalogue.formats);
watch();
