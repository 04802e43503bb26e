import { addChart } from "../../Shell/chart.js";
import { addDataTable, plain } from "../../Shell/data-table.js";
import { byId, element } from "../../Shell/dom.js";
import { theme } from "../../Shell/theme.js";
import { gainsPlot } from "./gains-plot.js";
import { byGroup, groupRows } from "./group-tables.js";
import { classColour, groupColour, quantities, study } from "./study.js";

/** @typedef {import("./study.js").Comparison} Comparison */

const extremes = 4;

/**
 * Each group's change against a baseline, as a chart and a table.
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addGains() {
  const baseline = /** @type {HTMLSelectElement} */ (byId("baseline"));
  const charts = [0, 1].map(() => {
    const host = byId("gains-chart").appendChild(element("div"));
    return { host, show: addChart(host) };
  });
  const showTable = addDataTable(byId("changes"), groupRows, "groups");
  /** @type {import("./study.js").Shown} */
  let shown = [];
  let preferred = study.plans[0];

  function update() {
    const comparisons = shown.map(
      (policy) => policy.changes.find((change) => change.against === preferred) ?? policy.changes[0],
    );
    const [first] = comparisons;
    byId("gains").hidden = !comparisons.some(Boolean);
    byId("changes").hidden = !first;
    const offered = new Set(shown.flatMap((policy) => policy.changes.map((change) => change.against)));
    baseline.replaceChildren(
      ...[...offered].map((index) => element("option", { value: String(index) }, study.policies[index].title)),
    );
    baseline.value = String(offered.has(preferred) ? preferred : [...offered][0]);
    charts.forEach(({ host, show }, place) => {
      host.hidden = !comparisons[place];
      if (!host.hidden) show(chart(titleOf(shown[place], comparisons[place]), comparisons[place]));
    });
    if (first) showTable(`Change in each group: ${titleOf(shown[0], first)}`, byGroup(changeColumns(first)));
  }

  baseline.addEventListener("change", () => {
    preferred = Number(baseline.value);
    update();
  });
  return (policies) => {
    shown = policies;
    update();
  };
}

/** @type {(policy: import("./study.js").Policy, comparison: Comparison) => string} */
const titleOf = (policy, comparison) => `“${policy.title}” against “${study.policies[comparison.against].title}”`;

/**
 * @param {string} title
 * @param {Comparison} comparison
 * @returns {import("../../Shell/chart.js").ChartContent}
 */
function chart(title, comparison) {
  const { deaths } = comparison.groups;
  const ranked = [...groupRows].sort((a, b) => deaths.mean[a] - deaths.mean[b]);
  const isCut = ranked.length > 2 * extremes;
  const groups = (isCut ? [...ranked.slice(0, extremes), ...ranked.slice(-extremes)] : groupRows).map((index) => ({
    name: study.groups[index].name,
    colour: groupColour(study.groups[index]) ?? theme.context,
    changes: comparison.groups,
    index,
  }));
  const classes = (study.showsClasses ? study.classes : []).map((band, index) => ({
    name: band.name,
    colour: classColour(band) ?? theme.context,
    changes: comparison.classes,
    index,
  }));
  const everyone =
    ranked.length > 1 && !isCut ? [{ name: "Everyone", colour: theme.quiet, changes: comparison.total, index: 0 }] : [];
  const blocks = [classes, groups, everyone].filter((block) => block.length > 0);
  const note = [
    "Bars to the left mean fewer or less.",
    study.isSampled ? "Whiskers are 95% intervals, with both policies meeting the same epidemics." : "",
    isCut ? `Of the groups, it shows the ${extremes} that fare best on deaths and the ${extremes} that fare worst.` : "",
  ];
  return {
    title,
    note: note.filter(Boolean).join(" "),
    plot: (width) => gainsPlot(blocks, width),
    rows: () => [
      ["name", ...quantities.flatMap(({ key, unit }) => [`change in ${key}${unit ? ` (${unit})` : ""}`, `${key} 95% margin`])],
      ...blocks
        .flat()
        .map(({ name, changes, index }) => [
          name,
          ...quantities.flatMap(({ key }) => [changes[key].mean[index], changes[key].margin[index]]),
        ]),
    ],
  };
}

/**
 * @param {Comparison} comparison
 * @returns {import("../../Shell/data-table.js").DataColumn<number>[]}
 */
function changeColumns(comparison) {
  return quantities.map(({ key, heading, unit }) => {
    const { mean, margin } = comparison.groups[key];
    return {
      heading,
      unit,
      value: (row) => mean[row],
      margin: study.isSampled ? (row) => margin[row] : undefined,
      cell: (row) => [
        element(
          "span",
          { class: margin[row] === 0 || Math.abs(mean[row]) > margin[row] ? "" : "unclear" },
          `${mean[row] > 0 ? "+" : ""}${plain(mean[row])}`,
        ),
      ],
    };
  });
}
