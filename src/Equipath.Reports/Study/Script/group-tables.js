import { addDataTable, mostUnpaged } from "../../Page/data-table.js";
import { byId, swatch } from "../../Page/dom.js";
import { classColour, groupColour, study } from "./study.js";

/** @typedef {import("../../Page/data-table.js").DataColumn<number>} Column A row is the index of a group or class. */

/** @type {{ key: keyof import("./study.js").Outcomes, heading: string, unit?: string, isCompared?: boolean }[]} */
const outcomes = [
  { key: "dosesToday", heading: "First doses", unit: "a day", isCompared: true },
  { key: "vaccination", heading: "First vaccination", unit: study.words.vaccination },
  { key: "lockdown", heading: "First lockdown", unit: study.words.lockdown, isCompared: true },
  { key: "deaths", heading: "Deaths", isCompared: true },
  { key: "deathRate", heading: "Deaths", unit: "per 100,000" },
  { key: "infections", heading: "Infections" },
  { key: "doses", heading: "Doses" },
  { key: "money", heading: "Cost", unit: study.words.money, isCompared: true },
  ...study.added,
];

/**
 * @param {string} heading
 * @param {import("./study.js").Party[]} parties
 * @param {(party: import("./study.js").Party) => string | null} colourOf
 * @returns {Column}
 */
function nameColumn(heading, parties, colourOf) {
  return {
    heading,
    isText: true,
    value: (row) => parties[row].name,
    cell(row) {
      const colour = colourOf(parties[row]);
      return colour ? [swatch(colour), parties[row].name] : [parties[row].name];
    },
  };
}

/** Where a table cannot show all at first, it starts with the largest. */
export const groupRows = [...study.groups.keys()];
if (groupRows.length > mostUnpaged) groupRows.sort((a, b) => study.groups[b].population - study.groups[a].population);

/**
 * Puts columns of figures between the group's name and its class.
 * @param {Column[]} columns
 * @returns {Column[]}
 */
export function byGroup(columns) {
  /** @type {Column} */
  const classColumn = { heading: "Class", isText: true, value: (row) => study.groups[row].class };
  return [nameColumn("Group", study.groups, groupColour), ...columns, ...(study.classes.length > 0 ? [classColumn] : [])];
}

/**
 * Orders and outcomes for each class and each group.
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addOutcomeTables() {
  const showGroups = addDataTable(byId("outcomes"), groupRows, "groups");
  const showClasses =
    study.classes.length > 1 ? addDataTable(byId("class-outcomes"), [...study.classes.keys()], "classes") : null;
  return (shown) => {
    const under = shown.map((policy) => `“${policy.title}”`).join(" and ");
    showGroups(`Orders and outcomes by group: ${under}`, byGroup(outcomeColumns(shown, "groups")));
    showClasses?.(`Orders and outcomes by class: ${under}`, [
      nameColumn("Class", study.classes, classColour),
      ...outcomeColumns(shown, "classes"),
    ]);
  };
}

/**
 * @param {import("./study.js").Shown} shown
 * @param {"groups" | "classes"} scope
 * @returns {Column[]}
 */
function outcomeColumns(shown, scope) {
  return outcomes
    .filter((outcome) => shown.length === 1 || outcome.isCompared)
    .flatMap(({ key, heading, unit }) =>
      shown.map((policy) => ({
        heading,
        unit: [unit, shown.length > 1 ? policy.title : ""].filter(Boolean).join(", "),
        value: (row) => policy[scope][key][row],
      })),
    );
}

/** What the scenario says about each group. */
export function addInputsTable() {
  /** @type {Column[]} */
  const columns = study.inputs.map((input, index) => ({ ...input, value: (row) => study.groups[row].inputs[index] }));
  const show = addDataTable(byId("group-inputs"), groupRows, "groups");
  show(
    "What the scenario says about each group",
    byGroup([
      { heading: "Population", value: (row) => Math.round(study.groups[row].population) },
      ...columns.filter((column) => column.value(0) !== null),
    ]),
  );
}
