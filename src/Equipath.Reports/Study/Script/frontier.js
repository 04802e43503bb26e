import { addChart } from "../../Page/chart.js";
import { frontierPlot, span } from "./frontier-plot.js";
import { listed, plans, study } from "./study.js";

/** @typedef {import("./study.js").Policy} Policy */

/**
 * Whether a chart that holds some policies would have to grow by no more than a factor to hold another too.
 * @param {Policy[]} held
 * @param {Policy} policy
 * @param {number} factor
 */
function fits(held, policy, factor) {
  return /** @type {const} */ (["money", "unfairness"]).every((key) => {
    const values = held.map((other) => other[key][0]);
    return span([...values, policy[key][0]]) <= factor * span(values);
  });
}

/** The policies close enough to the plans to share a chart in which the plans can be told apart. */
const nearby = study.policies.filter((policy) => fits(plans, policy, 2));

/** No action can be so much worse than the rest that, drawn to scale, it would crush them into a corner. */
const acting = study.policies.filter((policy) => policy.kind !== "None");
const outlier = study.policies.find((policy) => policy.kind === "None" && acting.length > 2 && !fits(acting, policy, 5));

/** Whether the plans deserve a closer view than that of all policies. */
export const canZoom = plans.length > 2 && nearby.length < study.policies.length;

/**
 * Cost against unfairness.
 * @param {HTMLElement} parent
 * @param {(policy: Policy) => void} choose
 * @param {{ zoomed: boolean, height: number }} view
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addFrontierChart(parent, choose, { zoomed, height }) {
  const show = addChart(parent);
  return (shown) => {
    const inRange = study.policies.filter((policy) => !zoomed || nearby.includes(policy) || shown.includes(policy));
    const drawn = listed(shown).filter((policy) => inRange.includes(policy));
    const pinned = zoomed || shown.some((policy) => policy === outlier) ? undefined : outlier;
    const left = listed(shown).length - drawn.length;
    const note = [
      "Lower is cheaper; further left is fairer.",
      drawn.some((policy) => policy.dominated) ? "Another policy beats each hollow point." : "",
      drawn.some((policy) => policy.kind === "Alternative") ? "A star is another strategy, not one of the plans." : "",
      left > 0 ? `A chart further down adds the ${left === 1 ? "policy" : `${left} policies`} off this scale.` : "",
      pinned
        ? `“${pinned.title}” lies off the scale, at ${pinned.texts.money} and unfairness of ${pinned.texts.unfairness}.`
        : "",
    ];
    show({
      title: zoomed ? "What a fairer outcome costs" : "Cost and unfairness of every policy",
      note: note.filter(Boolean).join(" "),
      plot: (width) => frontierPlot({ inRange, drawn, shown, pinned }, { width, height }),
      rows: () => [
        [
          "policy",
          `cost (${study.words.money})`,
          "cost 95% margin",
          study.words.unfairnessUnit ? `unfairness (${study.words.unfairnessUnit})` : "unfairness",
          "unfairness 95% margin",
          "knee",
          "dominated",
          "kind",
        ],
        ...drawn.map((policy) => [
          policy.title,
          ...policy.money,
          ...policy.unfairness,
          `${policy.knee}`,
          `${policy.dominated}`,
          policy.kind.toLowerCase(),
        ]),
      ],
      onClick: (point) => choose(study.policies[Number(point.customdata)]),
    });
  };
}
