import { addChart } from "../../Page/chart.js";
import { byId } from "../../Page/dom.js";
import { band, line } from "../../Page/panels.js";
import { theme } from "../../Page/theme.js";
import { moment } from "./calendar.js";
import { addCourseOptions } from "./course-options.js";
import { study } from "./study.js";
import { timePanels } from "./time-panels.js";

/**
 * @typedef {import("./study.js").Policy} Policy
 * @typedef {import("./course-options.js").CourseView} CourseView
 * @typedef {{ key: import("./study.js").CourseName, title: string, unit: string, isOrder?: boolean }} Subject
 */

/** @type {Subject[]} */
const subjects = [
  { key: "infected", title: study.words.infected, unit: `% ${study.words.infected.toLowerCase()}` },
  { key: "deceased", title: "Deceased", unit: study.words.deceased },
  { key: "vaccination", title: "Vaccination ordered", unit: study.words.vaccination, isOrder: true },
  { key: "lockdown", title: "Lockdown ordered", unit: study.words.lockdown, isOrder: true },
];

/**
 * The paper's figures: a row of panels for each subject, with a panel for each policy.
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addCourseCharts() {
  const charts = subjects.map((subject) => ({ subject, show: addChart(byId("course-charts")) }));
  return addCourseOptions((view) => charts.forEach(({ subject, show }) => show(content(subject, view))));
}

/**
 * @param {Subject} subject
 * @param {CourseView} view
 * @returns {import("../../Page/chart.js").ChartContent}
 */
function content(subject, view) {
  const { policies } = view;
  const hasGrey = view.scope === "groups" && policies[0].paths.groups.length > view.colours.size;
  const note = [
    study.words.bands,
    study.aftermath?.note,
    view.scope === "groups" ? study.words.colours : "",
    hasGrey ? "The other groups are grey." : "",
    policies.some((policy) => coincide(subject, policy, view)) ? "A single dark line stands for all." : "",
    view.sharedScale ? "" : "Each panel has its own scale.",
  ];
  return {
    title: subject.title,
    note: note.filter(Boolean).join(" "),
    key: view.colours.size > 1 ? [...view.colours].map(([name, colour]) => ({ name, colour })) : [],
    plot: (width) =>
      timePanels(
        policies.map((policy) => ({ title: policy.title, traces: traces(subject, policy, view) })),
        {
          width,
          yTitle: subject.unit,
          sharedScale: view.sharedScale,
          y: { ticksuffix: "%", exponentformat: "none", hoverformat: ".3~r" },
        },
      ),
    rows: () => [
      [
        "policy",
        view.scope === "classes" ? "class" : "group",
        study.start ? "date" : "day",
        `mean (${subject.unit})`,
        "p10",
        "p90",
      ],
      ...policies.flatMap((policy) =>
        policy.paths[view.scope].flatMap((course) =>
          study.days[course.days].map((day, index) => [
            policy.title,
            course.name,
            moment(day),
            ...[0, 1, 2].map((series) => course[subject.key][series]?.[index] ?? null),
          ]),
        ),
      ),
    ],
  };
}

/**
 * @param {Subject} subject
 * @param {Policy} policy
 * @param {CourseView} view
 * @returns {import("../../Page/chart.js").Trace[]}
 */
function traces(subject, policy, view) {
  const shape = subject.isOrder && study.ordersAreHeld ? "hv" : "linear";
  const courses = policy.paths[view.scope].map((course) => ({
    name: course.name,
    colour: view.colours.get(course.name),
    x: study.days[course.days],
    series: course[subject.key],
  }));
  const grey = courses.filter((course) => !course.colour);
  const isCommon = coincide(subject, policy, view);
  const coloured = courses.flatMap(({ colour, ...course }) => (colour ? [{ ...course, colour }] : []));
  const drawn = isCommon ? [{ ...coloured[0], name: "All", colour: theme.quiet }] : coloured;
  return [
    ...(grey.length > 0 && !isCommon ? [contextLines(grey, shape)] : []),
    ...drawn.flatMap(({ x, series: [, low, high], colour }) => (low ? band(x, low, high, colour, shape) : [])),
    ...drawn.map(({ name, x, series: [mean], colour }) => line(name, x, mean, { color: colour, shape })),
  ];
}

/**
 * Whether all lines lie on one another, as the uniform policy's orders do. The last one's colour would then hide the rest.
 * @param {Subject} subject
 * @param {Policy} policy
 * @param {CourseView} view
 */
function coincide(subject, policy, view) {
  const courses = policy.paths[view.scope];
  const byDay = new Map(study.days[courses[0].days].map((day, index) => [day, courses[0][subject.key][0][index]]));
  const tolerance = 0.015 * Math.max(...[...byDay.values()].map(Math.abs));
  return (
    courses.length > 1 &&
    courses.every((course) =>
      course[subject.key][0].every(
        (value, index) => Math.abs(value - (byDay.get(study.days[course.days][index]) ?? value)) <= tolerance,
      ),
    )
  );
}

/**
 * Many lines as one trace with gaps, which draws far faster.
 * @param {{ x: number[], series: number[][] }[]} courses
 * @param {"hv" | "linear"} shape
 * @returns {import("../../Page/chart.js").Trace}
 */
function contextLines(courses, shape) {
  return {
    type: "scatter",
    mode: "lines",
    hoverinfo: "skip",
    opacity: 0.6,
    line: { color: theme.context, width: 0.75, shape },
    x: courses.flatMap((course) => [...course.x, null]),
    y: courses.flatMap((course) => [...course.series[0], null]),
  };
}
