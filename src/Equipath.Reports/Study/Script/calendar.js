import { study } from "./study.js";

const millisecondsADay = 86_400_000;

/** @type {Partial<Plotly.TickFormatStop>[]} By the distance between ticks. */
const dateFormats = [
  { dtickrange: [null, millisecondsADay - 1], value: "%H:%M\n%-d %b" },
  { dtickrange: [millisecondsADay, 27 * millisecondsADay], value: "%-d\n%b" },
  { dtickrange: ["M1", "M11"], value: "%b\n%Y" },
];

/**
 * The ISO date of a day, with the time if it falls within one; or the day itself in a scenario with no start.
 * @param {number} day
 */
export function moment(day) {
  if (study.start === null) return day;
  const instant = new Date(Date.parse(study.start) + day * millisecondsADay).toISOString();
  return Number.isInteger(day) ? instant.slice(0, 10) : instant.slice(0, 16).replace("T", " ");
}

/**
 * A day for people: its number, or its date.
 * @param {number} day
 * @param {string} beforeYear What separates the year from the month.
 */
export function dayLabel(day, beforeYear = " ") {
  if (study.start === null) return String(day);
  const [, date, month, year] = new Date(Date.parse(study.start) + day * millisecondsADay).toUTCString().split(" ");
  return `${Number(date)} ${month}${beforeYear}${year}`;
}

/** @returns {Partial<Plotly.LayoutAxis>} */
export function timeAxis() {
  const horizon = Math.max(...study.days.map((days) => days.at(-1) ?? 0));
  const range = [moment(0), moment(horizon)];
  return study.start === null
    ? { range, title: { text: "Day", font: { size: 12 }, standoff: 4 } }
    : { range, type: "date", hoverformat: "%-d %b %Y", tickformatstops: dateFormats };
}
