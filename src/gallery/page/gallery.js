// The grid and its filters.
import { bindStar, isStarred, startStars } from "./stars.js";
import { startViewer, view } from "./viewer.js";
import { byId, describe, isClip, make, manifest, optionOf, rarity, tally, traitCounts, urlOf } from "./works.js";

/** @typedef {import("./works.js").Work} ListedWork */

/** Cards are made this many at a time, as the end of the grid comes near. */
const BATCH = 120;

const grid = byId("grid");
/** @type {((work: ListedWork) => boolean)[]} */
const filters = [];
/** @type {ListedWork[]} */
let shown = [];

/** A browser has only so many decoders, so a clip has its file only while it is in sight. */
const inSight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const clip = /** @type {HTMLVideoElement} */ (target);
    if (isIntersecting) clip.src = clip.dataset.file ?? "";
    else if (clip.src) releaseClip(clip);
  }
});

/** @param {HTMLVideoElement} clip */
function releaseClip(clip) {
  clip.removeAttribute("src");
  clip.load();
}

/** @param {ListedWork} work */
function makePreview(work) {
  const { width, height } = work;
  const [label, still] = [`${work.title}, ${describe(work)}`, urlOf(work.thumbnail)];
  if (!isClip(work) || matchMedia("(prefers-reduced-motion: reduce)").matches) return make("img", { loading: "lazy", width, height, alt: label, src: still });
  const clip = make("video", { width, height, ariaLabel: label, poster: still, autoplay: true, loop: true, muted: true, playsInline: true });
  clip.style.aspectRatio = `${width} / ${height}`;
  clip.dataset.file = urlOf(work.file);
  inSight.observe(clip);
  return clip;
}

/** @param {number} index */
function makeCard(index) {
  const work = shown[index];
  const link = make("a", { href: urlOf(work.file) }, makePreview(work));
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    view(shown, index);
  };
  const star = bindStar(make("button", { className: "star", type: "button", ariaLabel: "Star" }, "★"), work);
  const detail = [describe(work), ...Object.values(work.traits)].join(" · ");
  return make("li", {}, link, make("div", { title: detail }, make("b", {}, work.title), make("small", {}, detail)), star);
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
  inSight.disconnect();
  grid.querySelectorAll("video").forEach(releaseClip);
  grid.replaceChildren();
  addCards();
}

/**
 * @param {string} label
 * @param {(work: ListedWork) => string | undefined} valueOf
 * @param {[string, string][]} options each value, and its text
 */
function addFilter(label, valueOf, options) {
  const select = make("select", { ariaLabel: label, onchange: applyFilters }, make("option", { value: "" }, `Any ${label}`));
  for (const [value, text] of options) select.append(make("option", { value }, text));
  filters.push((work) => select.selectedIndex === 0 || valueOf(work) === options[select.selectedIndex - 1][0]);
  byId("filters").append(select);
}

/**
 * @param {string} label
 * @param {(work: ListedWork) => string} valueOf
 */
function addPlainFilter(label, valueOf) {
  const values = [...tally(valueOf).keys()];
  if (values.length > 1) addFilter(label, valueOf, values.map((value) => [value, value]));
}

const starredOnly = () => byId("starred").getAttribute("aria-pressed") === "true";
filters.push((work) => !starredOnly() || isStarred(work));
byId("starred").onclick = () => {
  byId("starred").setAttribute("aria-pressed", String(!starredOnly()));
  applyFilters();
};

// Where each work has a preset of its own, as in a litter, the titles group them.
if (tally((work) => work.preset).size < manifest.works.length) addPlainFilter("preset", (work) => work.preset);
else addPlainFilter("title", (work) => work.title);
for (const key of Object.keys(manifest.works[0]?.sweep ?? {})) addPlainFilter(key, (work) => work.sweep[key]);
for (const [trait, counts] of traitCounts) {
  addFilter(trait, (work) => optionOf(work, trait), [...counts].sort((a, b) => b[1] - a[1]).map(([option, count]) => [option, `${option}: ${count} (${rarity(count)})`]));
}
manifest.sheets.forEach((sheet, page) => byId("sheets").append(" ", make("a", { href: urlOf(sheet) }, String(page + 1))));
for (const failure of manifest.failed) byId("failed").append(make("li", {}, `Failed: ${failure}`));
startStars(applyFilters);
startViewer();
applyFilters();
