/** @type {[number, string][]} */
const scales = [
  [1e12, "trillion"],
  [1e9, "billion"],
  [1e6, "million"],
  [1e3, "thousand"],
];

/**
 * A divisor that keeps an axis's ticks short, and the unit that then goes in its title.
 * @param {number[]} values
 * @param {string} [unit]
 */
export function scaleFor(values, unit) {
  const largest = Math.max(...values.map(Math.abs));
  const [divisor, name] = scales.find(([size]) => largest >= (size > 1e3 ? 1 : 10) * size) ?? [1, ""];
  return { divisor, unit: unit ? `${name} ${unit}`.trim() : name && `${name}s` };
}
