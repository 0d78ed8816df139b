// What the page is showing: a preset and the changes made to it. The server keeps none of this.

/** @typedef {Record<string, any>} Tree */

export const state = {
  /** A built-in preset, or "" for the one that skein live was started with. */
  preset: "",
  /** @type {Tree} */
  patch: {},
  /** @type {Tree} The resolved recipe of the last good answer. */
  recipe: {},
  /** Called after each change. */
  onChange: () => {},
};

/** @type {string[]} */
const history = [];
let lastGroup = "";

export const canUndo = () => history.length > 0;

/** Ends a run of changes that are undone together. */
export function endGroup() {
  lastGroup = "";
}

/**
 * @param {() => void} edit
 * @param {string} group changes in a row with the same group, as from one slider, are one step
 */
export function change(edit, group = "") {
  if (!group || group !== lastGroup) history.push(JSON.stringify([state.preset, state.patch]));
  lastGroup = group;
  edit();
  state.onChange();
}

/**
 * @param {Tree} tree
 * @param {string[]} path
 * @param {unknown} value
 * @returns {Tree} a copy with that value
 */
export function withValue(tree, [name, ...rest], value) {
  const inner = Object.hasOwn(tree, name) && typeof tree[name] === "object" && !Array.isArray(tree[name]) ? tree[name] : null;
  return { ...tree, [name]: rest.length ? withValue(inner ?? {}, rest, value) : value };
}

/**
 * @param {string[]} path
 * @param {unknown} value
 * @param {string} group
 */
export function set(path, value, group = "") {
  change(() => {
    state.patch = withValue(state.patch, path, value);
  }, group);
}

export function undo() {
  const before = history.pop();
  if (!before) return;
  [state.preset, state.patch] = JSON.parse(before);
  endGroup();
  state.onChange();
}

/** The server's answer when a newer request made this one pointless. */
export class Stale extends Error {}

/**
 * @param {string} route
 * @param {Record<string, string | number>} query
 * @param {Tree} patch
 */
export async function ask(route, query = {}, patch = state.patch) {
  const parameters = new URLSearchParams({ preset: state.preset });
  for (const [name, value] of Object.entries(query)) parameters.set(name, String(value));
  const response = await fetch(`${route}?${parameters}`, { method: "POST", body: JSON.stringify(patch) }).catch(() => {
    throw new Error("skein live has stopped. Start it again, and open the new URL.");
  });
  if (response.ok) return response;
  if (response.status === 409) throw new Stale();
  const isJson = response.headers.get("Content-Type") === "application/json";
  throw new Error(isJson ? (await response.json()).error : await response.text());
}
