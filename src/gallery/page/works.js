// What the page's parts share. Users' text reaches the page only as data, and is only ever set as text.
// The parts are joined into one script, without their import lines, so their names must not clash.

/**
 * @typedef {object} Work
 * @property {string} name
 * @property {string} preset
 * @property {string} title
 * @property {string} seed
 * @property {Record<string, string>} sweep
 * @property {Record<string, string>} traits
 * @property {number} width
 * @property {number} height
 * @property {string} file
 * @property {string} thumbnail
 * @property {string} command
 */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{works: Work[], failed: string[], sheets: string[]}} */
export const manifest = JSON.parse(byId("data").textContent ?? "");

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} path */
export const urlOf = (path) => path.split("/").map(encodeURIComponent).join("/");

/** @param {Work} work */
export const isClip = (work) => work.file.endsWith(".mp4");

/** @param {Work} work */
export const describe = (work) => [`seed ${work.seed}`, ...Object.entries(work.sweep).map(([key, value]) => `${key.split(".").pop()} ${value}`)].join(" · ");

/**
 * How many works have each value.
 * @param {(work: Work) => string | undefined} valueOf
 */
export function tally(valueOf) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const value of manifest.works.map(valueOf)) {
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

/** @type {(work: Work, trait: string) => string | undefined} */
export const optionOf = (work, trait) => (Object.hasOwn(work.traits, trait) ? work.traits[trait] : undefined);

/** For each trait, how many works have each option. */
export const traitCounts = new Map([...new Set(manifest.works.flatMap((work) => Object.keys(work.traits)))].map((trait) => [trait, tally((work) => optionOf(work, trait))]));

/** @param {number} count */
export function rarity(count) {
  const percent = (100 * count) / manifest.works.length;
  return `${percent < 1 ? Number(percent.toPrecision(1)) : Math.round(percent)}%`;
}

/**
 * Browsers offer the clipboard to secure pages only; on others the selection is copied.
 * @param {HTMLElement} button
 * @param {HTMLElement} code
 */
export function copyOnClick(button, code) {
  button.onclick = async () => {
    getSelection()?.selectAllChildren(code);
    const copied = await navigator.clipboard?.writeText(code.textContent ?? "").then(() => true, () => false);
    button.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
  };
  new MutationObserver(() => (button.textContent = "Copy")).observe(code, { childList: true });
}
