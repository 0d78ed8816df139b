// The controls, made from the table of keys and the resolved recipe.
import { byId, make } from "./dom.js";
import { endGroup, set, state } from "./state.js";

/**
 * @typedef {object} Key
 * @property {string} name
 * @property {string} control
 * @property {string} help
 * @property {string} word what may stand for a number, such as "auto"
 * @property {number} min
 * @property {number} max
 * @property {number} kinds
 * @property {boolean} prominent
 * @property {string[]} [choices]
 * @property {Key[]} [keys]
 */

/** @typedef {{key: Key, path: string[], value: any, range?: (number | string)[]}} Item */

const MOST_PROMINENT = 10;
const UNLISTED = ["skein", "seed", "palette", "knobs"];

/** @type {(() => void)[]} Each brings one control up to date. */
let refreshers = [];
let builtFor = "";
/** @type {Set<string>} */
const unfolded = new Set();

/** @type {(path: string[]) => any} */
const valueAt = (path) => path.reduce((tree, name) => tree?.[name], state.recipe);

/** @param {string} text */
const typed = (text) => (text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.trim());

/**
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {string[]} path
 * @param {(value: any) => string} format
 */
function follow(input, path, format) {
  input.value = format(valueAt(path));
  refreshers.push(() => {
    if (!input.matches(":active") && !(input.type === "text" && input.matches(":focus"))) input.value = format(valueAt(path));
  });
  return input;
}

/**
 * A key's whole range is often vast, so a slider covers what lies about the present value.
 * @param {Key} key
 * @param {number} value
 */
function sliderRange(key, value) {
  const narrow = key.max - key.min <= 2 && (value === 0 || Math.abs(value) > 0.2);
  const reach = narrow ? Infinity : Math.abs(value) * 3 || (key.control === "whole" ? 100 : Math.min(key.max, 1));
  const [min, max] = [Math.max(key.min, value < 0 ? -reach : 0), Math.min(key.max, reach)];
  return { min: String(min), max: String(max), step: key.control === "whole" ? "1" : "any" };
}

/** @param {Item} item */
function numberInputs({ key, path, value, range }) {
  const field = make("input", { ariaLabel: key.name });
  field.onchange = () => set(path, typed(field.value));
  follow(field, path, String);
  if (value === key.word) return [field];
  const percent = String(range?.[0] ?? value).endsWith("%");
  const slider = make("input", { type: "range", name: path.join("."), ...sliderRange(key, parseFloat(value)), onchange: endGroup });
  if (range) [slider.min, slider.max] = range.map((end) => String(parseFloat(String(end))));
  slider.oninput = () => {
    const number = key.control === "whole" ? Number(slider.value) : Number(Number(slider.value).toPrecision(3));
    field.value = percent ? `${number}%` : String(number);
    set(path, typed(field.value), slider.name);
  };
  return [follow(slider, path, (now) => String(parseFloat(now))), field];
}

/**
 * @param {Item} item
 * @param {boolean} optional whether it switches a whole section
 */
function checkbox({ path }, optional) {
  const box = make("input", { type: "checkbox", name: path.join("."), checked: Boolean(valueAt(path)) });
  box.onchange = () => set(path, !optional ? box.checked : box.checked ? {} : null);
  refreshers.push(() => (box.checked = Boolean(valueAt(path))));
  return box;
}

/** @param {Item} item */
function inputsFor(item) {
  const { key, path, value } = item;
  if (key.control === "switch" || key.control === "optional") return [checkbox(item, key.control === "optional")];
  if (["whole", "number", "length"].includes(key.control)) return numberInputs(item);
  if (key.control === "choice") {
    const select = make("select", { name: path.join(".") }, ...(key.choices ?? []).map((choice) => make("option", {}, choice)));
    select.onchange = () => set(path, select.value);
    return [follow(select, path, String)];
  }
  const field = make("input", { name: path.join(".") });
  if (key.control.startsWith("color") && !Array.isArray(value)) {
    Object.assign(field, { type: "color", oninput: () => set(path, field.value, field.name), onchange: endGroup });
    return [follow(field, path, (color) => String(color).slice(0, 7))];
  }
  const listed = key.control !== "text";
  field.onchange = () => set(path, field.value.trim() === "" ? null : listed ? field.value.split(",").map(typed) : field.value);
  return [follow(field, path, (now) => [now ?? []].flat().join(", "))];
}

/**
 * @param {Item} item
 * @param {string} label
 */
const row = (item, label) => make("label", { className: "row", title: item.key.help }, make("span", {}, label), ...inputsFor(item));

/**
 * @param {string[]} path
 * @param {HTMLElement[]} children
 */
function fold(path, children) {
  const id = JSON.stringify(path);
  const details = make("details", { open: unfolded.has(id) }, make("summary", {}, path[path.length - 1]), ...children);
  details.ontoggle = () => (details.open ? unfolded.add(id) : unfolded.delete(id));
  return details;
}

/**
 * @param {Item} item
 * @param {Item[]} prominent gathers the items that matter most
 * @returns {HTMLElement[]}
 */
function buildItem(item, prominent) {
  const { key, path, value } = item;
  if (key.control === "named") {
    return [fold(path, Object.keys(value).map((name) => fold([...path, name], buildSection(key.keys ?? [], [...path, name], prominent))))];
  }
  if (key.keys && typeof value === "object") {
    const on = key.control === "optional" ? [row(item, "on")] : [];
    return [fold(path, [...on, ...buildSection(key.keys, path, prominent)])];
  }
  if (key.prominent) prominent.push(item);
  return [row(item, key.name)];
}

/**
 * @param {Key[]} keys
 * @param {string[]} path
 * @param {Item[]} prominent
 */
function buildSection(keys, path, prominent) {
  const section = valueAt(path);
  const kind = keys[0].choices?.indexOf(section[keys[0].name]) ?? 0;
  return keys.flatMap((key) => {
    const applies = key.kinds === 0 || (key.kinds >>> kind) & 1;
    const shown = key.name in section || ["optional", "list", "text", "choice"].includes(key.control);
    if (!applies || !shown || key.control === "none" || (path.length === 0 && UNLISTED.includes(key.name))) return [];
    return buildItem({ key, path: [...path, key.name], value: section[key.name] }, prominent);
  });
}

/**
 * The first of each kind, such as one species' count, before any second one.
 * @param {Item[]} items
 */
function chooseProminent(items) {
  /** @param {Item} item */
  const isFirst = (item) => items.find((other) => other.path[0] === item.path[0])?.path[1] === item.path[1] || item.path[0] === "canvas";
  const chosen = [...items.filter(isFirst), ...items.filter((item) => !isFirst(item))].slice(0, MOST_PROMINENT);
  return items.filter((item) => chosen.includes(item));
}

/**
 * The item that a knob's dotted path names, in any letter case.
 * @param {Key[]} keys
 * @param {{key: string, range: (number | string)[]}} knob
 * @returns {Item | null}
 */
function knobItem(keys, knob) {
  /** @type {string[]} */
  const path = [];
  /** @type {Key | undefined} */
  let key;
  /** @param {string} name */
  const plain = (name) => name.toLowerCase().replace(/(colo|neighbo)ur/, "$1r");
  for (const part of knob.key.split(".")) {
    const named = key?.control === "named" && path.length === 1;
    const name = Object.keys(valueAt(path) ?? {}).find((other) => plain(other) === plain(part)) ?? part;
    if (!named) key = (key ? key.keys : keys)?.find((other) => other.name === name);
    if (!key) return null;
    path.push(name);
  }
  return key ? { key, path, value: valueAt(path), range: knob.range } : null;
}

/** @param {Key[]} keys */
function knobRows(keys) {
  return Object.entries(state.recipe.knobs ?? {}).flatMap(([name, knob]) => {
    const item = knobItem(keys, knob);
    return item ? [row(item, name)] : [];
  });
}

/**
 * Controls are made anew only when the recipe's shape changes, so a slider is not taken from the hand.
 * @param {Key[]} keys
 */
export function updateControls(keys) {
  const shape = state.preset + JSON.stringify(state.recipe, (name, value) =>
    Array.isArray(value) ? "list" : typeof value === "object" || ["kind", "model", "brush", "by", "shape"].includes(name) || value === "auto" || value === "all" ? value : 0);
  if (shape === builtFor) {
    refreshers.forEach((refresh) => refresh());
    return;
  }
  builtFor = shape;
  refreshers = [];
  /** @type {Item[]} */
  const prominent = [];
  const parts = buildSection(keys, [], prominent);
  byId("folded").replaceChildren(fold(["preset"], parts.filter((part) => part.tagName === "LABEL")), ...parts.filter((part) => part.tagName !== "LABEL"));
  const knobs = knobRows(keys);
  byId("prominent").replaceChildren(...(knobs.length ? knobs : chooseProminent(prominent).map((item) => row(item, item.path.slice(-2).join(" ").replace(/ weight$|^canvas /, "")))));
}
