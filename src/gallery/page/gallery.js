// The gallery's page. Users' text reaches it only as data, and is only ever set as text.

/**
 * @typedef {object} Work
 * @property {string} name
 * @property {string} preset
 * @property {string} title
 * @property {string} seed
 * @property {Record<string, string>} sweep
 * @property {number} width
 * @property {number} height
 * @property {string} file
 * @property {string} thumbnail
 * @property {string} command
 */

/** Cards are made this many at a time, as the end of the grid comes near. */
const BATCH = 120;
const STARS_KEY = `skein stars ${location.pathname.replace(/index\.html$/, "")}`;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{works: Work[], failed: string[], sheets: string[]}} */
const manifest = JSON.parse(byId("data").textContent ?? "");
const box = /** @type {HTMLDialogElement} */ (byId("box"));
const grid = byId("grid");
const stars = loadStars();
/** @type {((work: Work) => boolean)[]} */
const filters = [];
/** @type {Work[]} */
let shown = [];
let current = 0;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} path */
const urlOf = (path) => path.split("/").map(encodeURIComponent).join("/");

/** @param {Work} work */
const describe = (work) => [`seed ${work.seed}`, ...Object.entries(work.sweep).map(([key, value]) => `${key.split(".").pop()} ${value}`)].join(" · ");

/** @returns {Set<string>} */
function loadStars() {
  try {
    return new Set(JSON.parse(localStorage.getItem(STARS_KEY) ?? "[]"));
  } catch {
    return new Set();
  }
}

/** @param {number} index */
function toggleStar(index) {
  const { name } = shown[index];
  if (!stars.delete(name)) stars.add(name);
  for (const button of [grid.children[index]?.querySelector(".star"), byId("star")]) {
    button?.setAttribute("aria-pressed", String(stars.has(name)));
  }
  try {
    localStorage.setItem(STARS_KEY, JSON.stringify([...stars]));
  } catch {
    byId("starred").title = "This browser will not keep the stars.";
  }
}

/** @param {number} index */
function makeCard(index) {
  const work = shown[index];
  const picture = make("img", { loading: "lazy", width: work.width, height: work.height, alt: `${work.title}, ${describe(work)}`, src: urlOf(work.thumbnail) });
  const link = make("a", { href: urlOf(work.file) }, picture);
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    open(index);
  };
  const star = make("button", { className: "star", type: "button", ariaLabel: "Star", onclick: () => toggleStar(index) }, "★");
  star.setAttribute("aria-pressed", String(stars.has(work.name)));
  const caption = make("div", { title: describe(work) }, make("b", {}, work.title), make("small", {}, describe(work)));
  return make("li", {}, link, caption, star);
}

const nearEnd = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && addCards(), { rootMargin: "1500px" });

function addCards() {
  const end = Math.min(grid.childElementCount + BATCH, shown.length);
  for (let index = grid.childElementCount; index < end; index++) grid.append(makeCard(index));
  nearEnd.disconnect(); // observing afresh reports at once if the end is still near
  if (end < shown.length) nearEnd.observe(byId("more"));
}

function applyFilters() {
  const total = manifest.works.length;
  shown = manifest.works.filter((work) => filters.every((passes) => passes(work)));
  byId("count").textContent = `${shown.length < total ? `${shown.length} of ` : ""}${total} ${total === 1 ? "work" : "works"}`;
  byId("nothing").hidden = shown.length > 0;
  grid.replaceChildren();
  addCards();
}

/**
 * @param {string} label
 * @param {(work: Work) => string} valueOf
 */
function addFilter(label, valueOf) {
  const values = [...new Set(manifest.works.map(valueOf))];
  if (values.length < 2) return;
  const select = make("select", { ariaLabel: label, onchange: applyFilters }, make("option", {}, `Any ${label}`));
  for (const value of values) select.append(make("option", {}, value));
  filters.push((work) => select.selectedIndex === 0 || valueOf(work) === values[select.selectedIndex - 1]);
  byId("filters").append(select);
}

/** @param {number} index */
function open(index) {
  current = (index + shown.length) % shown.length;
  const work = shown[current];
  const src = urlOf(work.file);
  byId("view").replaceChildren(work.file.endsWith(".mp4")
    ? make("video", { src, poster: urlOf(work.thumbnail), autoplay: true, loop: true, muted: true, playsInline: true })
    : make("img", { src, alt: work.title }));
  byId("title").textContent = work.title;
  byId("detail").textContent = describe(work);
  byId("command").textContent = work.command;
  byId("hint").textContent = `This renders it for print${work.command.includes(" works/") ? ", from the gallery's folder" : ""}.`;
  byId("copy").textContent = "Copy";
  byId("star").setAttribute("aria-pressed", String(stars.has(work.name)));
  if (!box.open) box.showModal();
}

/** Browsers offer the clipboard to secure pages only; on others the selection is copied. */
async function copyCommand() {
  getSelection()?.selectAllChildren(byId("command"));
  const copied = await navigator.clipboard?.writeText(shown[current].command).then(() => true, () => false);
  byId("copy").textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
}

byId("previous").onclick = () => open(current - 1);
byId("next").onclick = () => open(current + 1);
byId("close").onclick = () => box.close();
byId("star").onclick = () => toggleStar(current);
byId("copy").onclick = copyCommand;
box.onclose = () => byId("view").replaceChildren();
document.onkeydown = (event) => {
  if (!box.open || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "ArrowLeft") open(current - 1);
  if (event.key === "ArrowRight") open(current + 1);
  if (event.key === "s") toggleStar(current);
};

const starredOnly = () => byId("starred").getAttribute("aria-pressed") === "true";
filters.push((work) => !starredOnly() || stars.has(work.name));
byId("starred").onclick = () => {
  byId("starred").setAttribute("aria-pressed", String(!starredOnly()));
  applyFilters();
};

addFilter("preset", (work) => work.preset);
for (const key of Object.keys(manifest.works[0]?.sweep ?? {})) addFilter(key, (work) => work.sweep[key]);
manifest.sheets.forEach((sheet, page) => byId("sheets").append(" ", make("a", { href: urlOf(sheet) }, String(page + 1))));
for (const failure of manifest.failed) byId("failed").append(make("li", {}, `Failed: ${failure}`));
applyFilters();
