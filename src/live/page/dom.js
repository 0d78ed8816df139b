// Small helpers for the page. Text is only ever set as text.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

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

/** @param {string[]} colors */
export function swatches(colors) {
  return colors.slice(0, 64).map((color) => {
    const swatch = make("i", {});
    swatch.style.background = color;
    return swatch;
  });
}

/**
 * Shows a picture, and lets go of the one before.
 * @param {HTMLImageElement} image
 * @param {Blob} blob
 */
export async function showBlob(image, blob) {
  const before = image.src;
  image.src = URL.createObjectURL(blob);
  await image.decode().catch(() => {}); // a newer picture may have taken its place
  if (before) URL.revokeObjectURL(before);
}

/** @param {unknown} problem null clears it */
export function showError(problem) {
  byId("error").hidden = problem === null;
  byId("error").textContent = problem instanceof Error ? problem.message : "";
}
