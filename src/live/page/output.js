// Taking the picture away: as a preset, a command, a poster or a loop.
import { byId, inputById, make } from "./dom.js";
import { ask } from "./state.js";

const progress = /** @type {HTMLProgressElement} */ (byId("progress"));

/** @param {string} text */
function say(text) {
  byId("status").textContent = text;
}

async function save() {
  const { path } = await (await ask("save")).json();
  say(`Saved ${path}`);
}

async function copyCommand() {
  const { command } = await (await ask("recipe")).json();
  const copied = await navigator.clipboard.writeText(command).then(() => true, () => false);
  say(copied ? `Copied: ${command}` : command);
}

/** @param {Record<string, string | number>} query */
async function render(query) {
  let job = await (await ask("export", query)).json();
  say(`Rendering ${job.path}`);
  while (job.running) {
    progress.hidden = false;
    progress.value = job.progress;
    await new Promise((resolve) => setTimeout(resolve, 150));
    job = await (await fetch("export")).json();
  }
  progress.hidden = true;
  say(job.failure || `Wrote ${job.path}`);
}

/** @param {Record<string, string[]>} formats for "poster" and for "loop" */
export function listenForOutput(formats) {
  for (const [id, names] of Object.entries(formats)) byId(`${id}-format`).append(...names.map((name) => make("option", { value: name }, name.toUpperCase())));
  const actions = { save, copy: copyCommand, poster: () => render({ format: inputById("poster-format").value }), loop: () => render({ video: 1, format: inputById("loop-format").value }) };
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = () => action().catch((problem) => say(problem.message));
}
