import { theme } from "./theme.js";

const ruler = document.createElement("canvas").getContext("2d");

/**
 * plotly.js reads tags, entities and %{fields} in its labels. Pass all text that a user wrote through this.
 * @param {string} text
 */
export function chartText(text) {
  // Saving as SVG decodes entities a second time, so an invisible word joiner breaks up whatever looks like one.
  return text
    .replace(/&(?=#?\w+;)/g, "&\u2060")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll("%{", "%&#123;");
}

/**
 * The width in pixels of a label.
 * @param {string} text
 */
export function textWidth(text, size = 12) {
  if (!ruler) return text.length * size * 0.55;
  ruler.font = `${size}px ${theme.font}`;
  return ruler.measureText(text).width;
}

/**
 * Breaks text into lines no wider than `width` pixels, since plotly.js does not wrap. What will not fit is cut.
 * @param {string} text
 * @param {number} width
 * @returns {string[]} Lines that are safe in a chart.
 */
export function wrapText(text, width, { size = 12, maxLines = 2 } = {}) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (lines.length === maxLines || textWidth(joined, size) <= width)) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => chartText(shorten(line, width, size)));
}

/**
 * Keeps the last few letters, since long names often differ only there.
 * @param {string} line
 * @param {number} width
 * @param {number} size
 */
function shorten(line, width, size) {
  if (textWidth(line, size) <= width) return line;
  const letters = [...line];
  const ending = letters.splice(-Math.min(6, letters.length >> 2) || letters.length).join("");
  while (letters.length > 1 && textWidth(`${letters.join("")}…${ending}`, size) > width) letters.pop();
  return `${letters.join("").trimEnd()}…${ending}`;
}
