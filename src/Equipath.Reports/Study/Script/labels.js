import { textWidth, wrapText } from "../../Page/chart-text.js";
import { theme } from "../../Page/theme.js";

/**
 * @typedef {{ left: number, top: number, right: number, bottom: number }} Box In pixels from the plot's top left.
 * @typedef {{ x: number, y: number }} Pixel
 * @typedef {Pixel & { text: string, isStrong: boolean }} Label
 * @typedef {{ box: Box, leader: Box[], cost: number }} Spot A place for a label, and how bad it is before other labels count.
 * @typedef {{ width: number, height: number }} Size
 */

const height = 15;
const distances = [8, 20, 32, 46, 62, 85];
const directions = [
  [1, 0],
  [0.7, -0.7],
  [0, -1],
  [-1, 0],
  [0, 1],
  [-0.7, 0.7],
  [0.7, 0.7],
  [-0.7, -0.7],
];
const rounds = 4;

/**
 * Puts each label near its point where it covers nothing, by moving each in turn to its best spot given the others.
 * One that has to stand away gets a line to its point.
 * @param {Label[]} labels
 * @param {Pixel[]} points
 * @param {Pixel[]} curve Places along a line that must stay visible.
 * @param {Size} plot
 * @returns {Partial<Plotly.Annotations>[]}
 */
export function placeLabels(labels, points, curve, plot) {
  const room = Math.min(190, plot.width * 0.6);
  const choices = labels.map((label) => spotsFor(label, Math.min(room, textWidth(label.text)), points, curve, plot));
  /** @type {Spot[]} */
  const placed = [];
  for (let round = 0; round < rounds; round++) {
    choices.forEach((spots, index) => {
      const others = placed.filter((_, other) => other !== index);
      const costs = spots.map((spot) => others.reduce((sum, other) => sum + clash(spot, other), spot.cost));
      placed[index] = spots[costs.indexOf(Math.min(...costs))];
    });
  }
  return labels.flatMap((label, index) => annotate(label, wrapText(label.text, room, { maxLines: 1 })[0], placed[index], plot));
}

/**
 * @param {Label} label
 * @param {number} length Of its text, in pixels.
 * @param {Pixel[]} points
 * @param {Pixel[]} curve
 * @param {Size} plot
 * @returns {Spot[]}
 */
function spotsFor(label, length, points, curve, plot) {
  const width = length * (label.isStrong ? 1.08 : 1) + 2;
  const strangers = points.filter((point) => Math.hypot(point.x - label.x, point.y - label.y) > 3);
  return distances.flatMap((distance) =>
    directions.flatMap(([across, down], preference) => {
      const reach = distance + (label.isStrong ? 4 : 0);
      const end = { x: label.x + across * reach, y: label.y + down * reach };
      const leader = distance === distances[0] ? [] : [...along(label, end, 4).slice(2), end].map((at) => around(at, 1));
      const top = end.y + ((Math.sign(down) - 1) * height) / 2;
      const overhangs = across === 0 ? [width / 2, 10, width - 10] : [across > 0 ? 0 : width];
      return overhangs.map((overhang) => {
        const box = { left: end.x - overhang, right: end.x - overhang + width, top, bottom: top + height };
        const isOutside = box.left < 0 || box.top < -8 || box.right > plot.width + 8 || box.bottom > plot.height;
        const cost =
          distance / 8 +
          preference / 20 +
          1000 * Number(isOutside) +
          40 * [...strangers, ...curve].filter((at) => overlap(box, around(at, 4))).length +
          8 * strangers.filter((at) => leader.some((dot) => overlap(dot, around(at, 4)))).length +
          (leader.length > 0 ? 1 : 5) * strangers.filter((at) => overlap(box, around(at, 11))).length;
        return { box, leader, cost };
      });
    }),
  );
}

/** @type {(a: Spot, b: Spot) => number} */
const clash = (a, b) =>
  50 * Number(overlap(a.box, b.box)) +
  12 * Number(a.leader.some((dot) => overlap(dot, b.box)) || b.leader.some((dot) => overlap(dot, a.box)));

/**
 * @param {Label} label
 * @param {string} text
 * @param {Spot} spot
 * @param {Size} plot
 * @returns {Partial<Plotly.Annotations>[]}
 */
function annotate(label, text, { box, leader }, plot) {
  /** @type {(x: number, y: number) => Partial<Plotly.Annotations>} */
  const at = (x, y) => ({
    xref: "paper",
    yref: "paper",
    x: x / plot.width,
    y: 1 - y / plot.height,
    xanchor: "center",
    yanchor: "middle",
  });
  const line = leader.slice(-1).map((end) => ({
    ...at(label.x, label.y),
    text: "",
    ax: end.left + 1 - label.x,
    ay: end.top + 1 - label.y,
    arrowhead: 0,
    arrowwidth: 1,
    standoff: 6,
    arrowcolor: theme.context,
    borderpad: 0,
  }));
  return [
    ...line,
    {
      ...at((box.left + box.right) / 2, (box.top + box.bottom) / 2),
      showarrow: false,
      text: label.isStrong ? `<b>${text}</b>` : text,
      font: { color: label.isStrong ? theme.ink : theme.quiet },
    },
  ];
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
  return Array.from({ length: steps }, (_, step) => ({
    x: from.x + ((to.x - from.x) * step) / steps,
    y: from.y + ((to.y - from.y) * step) / steps,
  }));
}

/** @type {(at: Pixel, reach: number) => Box} */
const around = ({ x, y }, reach) => ({ left: x - reach, right: x + reach, top: y - reach, bottom: y + reach });

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
