import { addChart } from "../../Page/chart.js";
import { addDataTable, plain } from "../../Page/data-table.js";
import { byId, element } from "../../Page/dom.js";
import { gainsChart } from "./gains-chart.js";
import { byGroup, groupRows } from "./group-tables.js";
import { quantities, study } from "./study.js";

/** @typedef {import("./study.js").Comparison} Comparison */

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
      if (!host.hidden) show(gainsChart(titleOf(shown[place], comparisons[place]), comparisons[place]));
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
 * @param {Comparison} comparison
 * @returns {import("../../Page/data-table.js").DataColumn<number>[]}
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
