import { chartText } from "../../Shell/chart-text.js";
import { addChart } from "../../Shell/chart.js";
import { axis } from "../../Shell/panels.js";
import { theme } from "../../Shell/theme.js";
import { along, placeLabels } from "./labels.js";
import { scaleFor } from "./scale.js";
import { plans, study } from "./study.js";

/** @typedef {import("./study.js").Policy} Policy */

const money = scaleFor(plans.concat(study.policies[study.headline]).map((policy) => policy.money[0]), study.words.money);
const symbols = { Optimal: "circle", Uniform: "square", None: "x-thin", Rule: "diamond", Schedule: "triangle-up" };

/** @param {Policy} policy */
const cost = (policy) => policy.money[0] / money.divisor;

/** @param {number[]} values */
const span = (values) => Math.max(...values) - Math.min(...values);

/** The policies close enough to the plans to share a chart in which the plans can be told apart. */
function nearby() {
  /** @type {(policy: Policy, key: "money" | "unfairness", reach: number) => boolean} */
  const within = (policy, key, reach) => {
    const values = plans.map((plan) => plan[key][0]);
    return span([...values, policy[key][0]]) <= reach * span(values);
  };
  return study.policies.filter((policy) => within(policy, "money", 2) && within(policy, "unfairness", 1.6));
}

/** Whether the frontier deserves a closer view than that of all policies. */
export function canZoom() {
  return plans.length > 2 && nearby().length < study.policies.length;
}

/**
 * Cost against unfairness, with the plans joined by a line.
 * @param {HTMLElement} parent
 * @param {(policy: Policy) => void} choose
 * @param {{ zoomed: boolean }} view
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addFrontierChart(parent, choose, { zoomed }) {
  const show = addChart(parent);
  const near = zoomed ? nearby() : study.policies;
  return (shown) => {
    const drawn = study.policies.filter((policy) => near.includes(policy) || shown.includes(policy));
    const left = study.policies.length - drawn.length;
    const note = [
      plans.length > 2 ? "The line joins the plans." : "",
      "Lower is cheaper; further left is fairer.",
      drawn.some((policy) => policy.dominated) ? "Hollow points are beaten by another policy." : "",
      left > 0 ? `${left} other ${left === 1 ? "policy is" : "policies are"} off this scale.` : "",
    ];
    show({
      title: zoomed ? "What a fairer outcome costs" : "Cost and unfairness of every policy",
      note: note.filter(Boolean).join(" "),
      plot: (width) => plot(drawn, shown, width),
      rows: () => [
        ["policy", `cost (${study.words.money})`, "cost 95% margin", "unfairness", "unfairness 95% margin", "knee", "dominated"],
        ...drawn.map((policy) => [policy.title, ...policy.money, ...policy.unfairness, String(policy.knee), String(policy.dominated)]),
      ],
      onClick: (point) => choose(study.policies[Number(point.customdata)]),
    });
  };
}

/**
 * @param {Policy[]} drawn
 * @param {Policy[]} shown
 * @param {number} width
 * @returns {import("../../Shell/chart.js").Plot}
 */
function plot(drawn, shown, width) {
  const margin = { l: 62, r: 12, t: 14, b: 46 };
  const height = width > 700 ? 400 : 310;
  const size = { width: width - margin.l - margin.r, height: height - margin.t - margin.b };
  const xRange = padded(drawn.map((policy) => policy.unfairness[0]));
  const yRange = padded(drawn.map(cost));

  /** @param {Policy} policy */
  const pixel = (policy) => ({
    x: (size.width * (policy.unfairness[0] - xRange[0])) / span(xRange),
    y: (size.height * (yRange[1] - cost(policy))) / span(yRange),
  });
  const curve = plans.length > 2 ? plans : [];
  const alongCurve = curve.slice(1).flatMap((plan, index) => along(pixel(curve[index]), pixel(plan), 10));
  const named = drawn.filter((policy) => !plans.includes(policy) || policy.knee || policy === plans[0] || policy === plans.at(-1));
  const labels = [...new Set([...shown, ...named])].map((policy) =>
    ({ ...pixel(policy), text: policy.knee ? `${policy.title} (knee)` : policy.title, isStrong: shown.includes(policy) }));

  return {
    data: [
      { ...at(curve), mode: "lines", line: { color: theme.accent, width: 2 }, hoverinfo: "skip" },
      { ...at(shown), mode: "markers", marker: { size: 20, color: "#fff", line: { color: theme.ink, width: 1.5 } }, hoverinfo: "skip" },
      points(drawn),
    ],
    layout: {
      height, margin, annotations: placeLabels(labels, [...drawn.map(pixel), ...alongCurve], size),
      xaxis: axis({ range: xRange, zeroline: false, showline: true, title: axisTitle(`Unfairness (${study.words.measure}, summed over the days)`) }),
      yaxis: axis({ range: yRange, zeroline: false, title: axisTitle(`Total cost (${money.unit})`) }),
    },
  };
}

/** @param {string} text */
const axisTitle = (text) => ({ text: chartText(text), font: { size: 12 }, standoff: 10 });

/** @type {(policies: Policy[]) => import("../../Shell/chart.js").Trace} */
const at = (policies) => ({
  type: "scatter", x: policies.map((policy) => policy.unfairness[0]), y: policies.map(cost), cliponaxis: false,
});

/**
 * @param {Policy[]} policies
 * @returns {import("../../Shell/chart.js").Trace}
 */
function points(policies) {
  const colours = policies.map((policy) => (plans.includes(policy) ? theme.accent : theme.quiet));
  return {
    ...at(policies),
    mode: "markers",
    marker: {
      size: 9, symbol: policies.map((policy) => symbols[policy.kind]), line: { color: colours, width: 1.5 },
      color: policies.map((policy, index) => (policy.dominated ? "#fff" : colours[index])),
    },
    customdata: policies.map((policy) => study.policies.indexOf(policy)),
    hovertemplate: policies.map((policy) =>
      `<b>${chartText(policy.title)}</b><br>${policy.summary.map(chartText).join("<br>")}<extra></extra>`),
  };
}

/**
 * A range with room for labels, which is never empty.
 * @param {number[]} values
 */
function padded(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(0.12 * (high - low), 0.001 * Math.abs(high)) || 1;
  return [low >= 0 ? Math.max(low - room, -room / 4) : low - room, high + room];
}
