import { plain } from "../../Page/data-table.js";
import { theme } from "../../Page/theme.js";
import { gainsPlot } from "./gains-plot.js";
import { classColour, groupColour, quantities, study } from "./study.js";

/** @typedef {import("./gains-plot.js").Bar} Bar */

const extremes = 4;

/** With many groups, counts would show only which are large, so changes are given for their size. */
const hasMany = study.groups.length > 2 * extremes;

/** @type {Partial<Record<import("./study.js").Quantity, number>>} Days of lockdown are left out: they come a person already. */
const perPeople = { deaths: 100_000, infections: 100, doses: 100, money: 1, admissions: 100_000, lifeYears: 100_000 };
const units = quantities.map(({ key, unit }) => {
  const people = hasMany ? perPeople[key] : undefined;
  if (people === undefined) return unit;
  return [unit, people === 1 ? "a person" : `per ${plain(people)} people`].filter(Boolean).join(" ");
});

/**
 * Who gains and who pays: every group, or with many the classes and the groups at either extreme.
 * @param {string} title
 * @param {import("./study.js").Comparison} comparison
 * @returns {import("../../Page/chart.js").ChartContent}
 */
export function gainsChart(title, comparison) {
  const groups = study.groups.map((group, index) => bar(group, groupColour(group), comparison.groups, index));
  const classes = study.classes.map((band, index) => bar(band, classColour(band), comparison.classes, index));
  const everyone = bar({ name: "Everyone", population: study.population }, theme.quiet, comparison.total, 0);
  const ranked = [...groups].sort((a, b) => a.means[0] - b.means[0]);
  const blocks = hasMany
    ? [study.showsClasses ? classes : [], ranked.slice(0, extremes), ranked.slice(-extremes), [everyone]]
    : [groups, groups.length > 1 ? [everyone] : []];
  const note = [
    "Bars to the left mean fewer or less.",
    study.isSampled ? "Whiskers are 95% intervals, with both policies meeting the same epidemics." : "",
    hasMany ? `The groups shown are the ${extremes} that fare best on deaths, then the ${extremes} that fare worst.` : "",
  ];
  const headings = quantities.map(({ heading }) => `Change in ${heading.toLowerCase()}`);
  const panels = headings.map((heading, index) => ({ heading, unit: units[index] }));
  const filled = blocks.filter((block) => block.length > 0);
  return {
    title,
    note: note.filter(Boolean).join(" "),
    plot: (width) => gainsPlot(panels, filled, width),
    rows: () => [
      [
        "name",
        ...panels.flatMap(({ heading, unit }) => [unit ? `${heading} (${unit})` : heading, `${heading}, margin of error`]),
      ],
      ...blocks.flat().map(({ name, means, margins }) => [name, ...means.flatMap((mean, index) => [mean, margins[index]])]),
    ],
  };
}

/**
 * @param {{ name: string, population: number }} party
 * @param {string | null} colour
 * @param {import("./study.js").Changes} changes
 * @param {number} index
 * @returns {Bar}
 */
function bar({ name, population }, colour, changes, index) {
  /** @type {(part: "mean" | "margin", digits: number) => number[]} */
  const column = (part, digits) =>
    quantities.map(({ key }) => {
      const people = perPeople[key] ?? population;
      const value = changes[key][part][index];
      return hasMany ? Number(((value * people) / population).toPrecision(digits)) : value;
    });
  return { name, colour: colour ?? theme.context, means: column("mean", 3), margins: column("margin", 2) };
}
