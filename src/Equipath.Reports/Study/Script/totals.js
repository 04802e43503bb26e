import { addChart } from "../../Page/chart.js";
import { byId } from "../../Page/dom.js";
import { band, line } from "../../Page/panels.js";
import { theme, token } from "../../Page/theme.js";
import { moment } from "./calendar.js";
import { study } from "./study.js";
import { timePanels } from "./time-panels.js";

/** @typedef {import("./study.js").Policy} Policy */

const peopleAPercent = study.population / 100;

/** @type {{ key: import("./study.js").CourseName, title: string, people: number }[]} */
const subjects = [
  { key: "infected", title: study.words.infected, people: peopleAPercent },
  { key: "deceased", title: "Deceased", people: peopleAPercent },
];
const hasPatients = Boolean(study.policies[0].paths.overall[0].patients);
if (hasPatients) subjects.push({ key: "patients", title: "Needing a hospital bed", people: 1 });

/**
 * The whole population under the chosen policies, beside no action.
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addTotalsChart() {
  const show = addChart(byId("totals-chart"));
  return (shown) => {
    const policies = [...new Set([...shown, ...study.policies.filter((policy) => policy.kind === "None")])];
    const colours = policies.map((policy, index) =>
      policy.kind === "None" ? token("no-action") : index === 0 ? theme.accent : token("rival"),
    );
    const days = study.days[policies[0].paths.overall[0].days];

    /** @param {typeof subjects[number]} subject */
    const traces = (subject) =>
      policies.flatMap((policy, index) => {
        const [mean, low, high] = inPeople(policy, subject);
        return [
          ...(low ? band(days, low, high, colours[index]) : []),
          line(policy.title, days, mean, { color: colours[index], width: 2.5 }),
        ];
      });
    const beds = line(
      "Beds",
      days,
      days.map(() => study.beds),
      { color: theme.warning, width: 1.5, dash: "dash" },
    );
    show({
      title: `People ${study.words.infected.toLowerCase()}${hasPatients ? ", deceased and needing a bed" : " and deceased"}`,
      note: [study.words.bands, study.aftermath?.note, study.words.beds].filter(Boolean).join(" "),
      key: policies.map((policy, index) => ({ name: policy.title, colour: colours[index] })),
      plot: (width) =>
        timePanels(
          subjects.map((subject) => ({
            title: subject.title,
            traces: [...traces(subject), ...(subject.key === "patients" && study.beds !== null ? [beds] : [])],
          })),
          { width, y: { hoverformat: ",.3r", minexponent: 3 }, yTitle: "People", sharedScale: false },
        ),
      rows: () => [
        ["policy", "people", study.start ? "date" : "day", "mean", "p10", "p90"],
        ...policies.flatMap((policy) =>
          subjects.flatMap((subject) => {
            const [mean, low, high] = inPeople(policy, subject);
            return days.map((day, index) => [
              policy.title,
              subject.title,
              moment(day),
              mean[index],
              low?.[index] ?? null,
              high?.[index] ?? null,
            ]);
          }),
        ),
      ],
    });
  };
}

/**
 * @param {Policy} policy
 * @param {typeof subjects[number]} subject
 */
function inPeople(policy, { key, people }) {
  return policy.paths.overall[0][key].map((series) => series.map((value) => Number((value * people).toPrecision(4))));
}
