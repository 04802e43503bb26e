import { chartText, textWidth, wrapText } from "../../Page/chart-text.js";
import { addChart } from "../../Page/chart.js";
import { axis } from "../../Page/panels.js";
import { theme, token } from "../../Page/theme.js";
import { scaleFor } from "./scale.js";
import { listed, study } from "./study.js";

const money = scaleFor(
  study.policies.map((policy) => policy.money[0]),
  study.words.money,
);
const kinds = study.words.costKinds.map((name, index) => ({ name, colour: token(`cost-${index}`) }));

/**
 * Each policy's cost as a bar, divided by kind.
 * @param {HTMLElement} parent
 * @param {(policy: import("./study.js").Policy) => void} choose
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addCostsChart(parent, choose) {
  const show = addChart(parent);
  return (shown) =>
    show({
      title: "What the cost is made of",
      note: study.words.illness,
      key: kinds,
      plot: (width) => plot(shown, width),
      rows: () => [
        ["policy", ...kinds.map((kind) => `${kind.name.toLowerCase()} (${study.words.money})`), "total"],
        ...listed(shown).map((policy) => [policy.title, ...policy.costs, policy.money[0]]),
      ],
      onClick: (point) => choose(listed(shown)[point.pointIndex]),
    });
}

/**
 * @param {import("./study.js").Shown} shown
 * @param {number} width
 * @returns {import("../../Page/chart.js").Plot}
 */
function plot(shown, width) {
  const policies = listed(shown);
  const rows = policies.map((_, index) => index);
  const room = Math.min(width * 0.36, Math.max(...policies.map((policy) => textWidth(policy.title))) + 1);
  const costs = policies.map((policy) => policy.costs.map((cost) => cost / money.divisor));
  const lengths = costs.map((parts) => parts.reduce((sum, cost) => sum + Math.max(0, cost), 0));
  const names = policies.map((policy) => wrapText(policy.title, room));
  return {
    data: kinds.map((kind, index) => ({
      type: "bar",
      orientation: "h",
      x: costs.map((parts) => parts[index]),
      y: rows,
      marker: { color: kind.colour, line: { color: "#fff", width: 1 } },
      hovertemplate: policies.map(
        (policy) => `<b>${chartText(policy.title)}</b><br>${kind.name}: %{x:,.3r} ${chartText(money.unit)}<extra></extra>`,
      ),
    })),
    layout: {
      barmode: "relative",
      bargap: 0.3,
      margin: { l: room * 1.08 + 10, r: 72, t: 8, b: 42 },
      height: 50 + policies.length * (names.some((lines) => lines.length > 1) ? 32 : 25),
      xaxis: axis({
        range: [Math.min(0, ...costs.flat()), Math.max(...lengths) || 1],
        nticks: width > 600 ? 8 : 4,
        title: { text: chartText(`Cost (${money.unit})`), font: { size: 12 }, standoff: 8 },
      }),
      yaxis: axis({
        range: [policies.length - 0.5, -0.5],
        showgrid: false,
        zeroline: false,
        tickfont: { color: theme.ink },
        tickvals: rows,
        ticktext: names.map((lines, row) =>
          shown.includes(policies[row]) ? `<b>${lines.join("<br>")}</b>` : lines.join("<br>"),
        ),
      }),
      annotations: policies.map((policy, row) => ({
        text: policy.texts.amount,
        x: lengths[row],
        y: row,
        xanchor: "left",
        xshift: 3,
        showarrow: false,
      })),
    },
  };
}
