import { addChart } from "../Page/chart.js";
import { byId, element } from "../Page/dom.js";
import { countChart, reproductionChart } from "./charts.js";
import { fit } from "./data.js";
import { showCorrections, showToday } from "./tables.js";

const mostPanels = 9;
const recentPeriods = 26;

/**
 * Adds a drop-down list, unless there is nothing to choose.
 * @template Value
 * @param {string} label
 * @param {[name: string, value: Value][]} options
 * @returns {() => Value} Gives the value now chosen.
 */
function addChoice(label, options) {
  const list = element("select", {}, ...options.map(([name]) => element("option", {}, name)));
  list.addEventListener("change", draw);
  if (options.length > 1) byId("choices").append(element("label", {}, `${label} `, list));
  return () => options[list.selectedIndex][1];
}

/** @returns {[string, import("./data.js").Group[]][]} */
function groupOptions() {
  if (fit.groups.length === 1) return [["", fit.groups]];
  const many = fit.groups.length > mostPanels;
  const largest = [...fit.groups].sort((a, b) => b.population - a.population);
  const withWarnings = largest.filter((group) => group.warnings).slice(0, mostPanels);
  /** @type {ReturnType<typeof groupOptions>} */
  const options = [many ? [`The ${mostPanels} largest`, largest.slice(0, mostPanels)] : ["All groups", fit.groups]];
  if (many && withWarnings.length > 0) options.push(["The largest with warnings", withWarnings]);
  for (const group of fit.groups) options.push([group.name, [group]]);
  return options;
}

const groups = addChoice("Show", groupOptions());
const periods = addChoice("Dates", fit.dates.length > 1.25 * recentPeriods
  ? [[`From ${fit.dates[fit.dates.length - recentPeriods]}`, recentPeriods], [`From ${fit.dates[0]}`, Infinity]]
  : [["", Infinity]]);
const showCounts = fit.series.map(() => addChart(byId("charts")));
const showReproduction = addChart(byId("charts"));

function draw() {
  const view = { groups: groups(), periods: periods() };
  showCounts.forEach((show, index) => show(countChart(view, index)));
  showReproduction(reproductionChart(view));
}

showToday();
showCorrections();
draw();
