import { textWidth, wrapText } from "../../Shell/chart-text.js";
import { theme } from "../../Shell/theme.js";

/**
 * @typedef {{ left: number, top: number, right: number, bottom: number }} Box In pixels from the plot's top left.
 * @typedef {{ x: number, y: number }} Pixel
 * @typedef {Pixel & { text: string, isStrong: boolean }} Label
 */

const height = 15;
const distances = [8, 20, 34, 50, 70, 95];
const directions = [[1, 0], [0.7, -0.7], [0, -1], [-1, 0], [0, 1], [-0.7, 0.7], [0.7, 0.7], [-0.7, -0.7]];

/**
 * Puts each label, in turn, at the nearest spot that covers nothing. One that has to move away gets a line to its point.
 * @param {Label[]} labels The most important first.
 * @param {Pixel[]} obstacles Points, and places along lines, that must stay visible.
 * @param {{ width: number, height: number }} plot
 * @returns {Partial<Plotly.Annotations>[]}
 */
export function placeLabels(labels, obstacles, plot) {
  const taken = obstacles.map((at) => around(at, 4));
  return labels.map((label) => {
    const room = Math.min(190, plot.width * 0.6);
    const width = Math.min(room, textWidth(label.text)) * (label.isStrong ? 1.08 : 1) + 2;
    const spots = distances.flatMap((distance) => directions.map(([across, down]) => {
      const reach = distance + (label.isStrong ? 4 : 0);
      const x = label.x + across * reach + (Math.sign(across) * width) / 2;
      const y = label.y + down * reach + (Math.sign(down) * height) / 2;
      const box = { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
      const isOutside = box.left < 0 || box.top < -8 || box.right > plot.width + 8 || box.bottom > plot.height;
      const leader = along(label, { x: label.x + across * reach, y: label.y + down * reach }, 6).slice(2).map((at) => around(at, 1));
      const covered = taken.filter((other) => overlap(box, other)).length;
      const crossed = taken.filter((other) => leader.some((dot) => overlap(dot, other))).length;
      return { x, y, box, leader, distance, clashes: 100 * Number(isOutside) + 4 * covered + crossed };
    }));
    const spot = spots.reduce((best, other) => (other.clashes < best.clashes ? other : best));
    taken.push(spot.box, ...spot.leader);
    const text = wrapText(label.text, room, { maxLines: 1 })[0];
    return {
      text: label.isStrong ? `<b>${text}</b>` : text, font: { color: label.isStrong ? theme.ink : theme.quiet }, borderpad: 0,
      xref: "paper", yref: "paper", x: label.x / plot.width, y: 1 - label.y / plot.height, ax: spot.x - label.x, ay: spot.y - label.y,
      arrowhead: 0, arrowwidth: 1, standoff: 5, arrowcolor: spot.distance > distances[0] ? theme.context : "rgba(0,0,0,0)",
    };
  });
}

/**
 * Places along a line, about `spacing` pixels apart.
 * @param {Pixel} from
 * @param {Pixel} to
 * @param {number} spacing
 * @returns {Pixel[]}
 */
export function along(from, to, spacing) {
  const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / spacing);
  return Array.from({ length: steps }, (_, step) =>
    ({ x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps }));
}

/** @type {(at: Pixel, reach: number) => Box} */
const around = ({ x, y }, reach) => ({ left: x - reach, right: x + reach, top: y - reach, bottom: y + reach });

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
