import { panelGrid } from "../../Page/panels.js";
import { theme, token } from "../../Page/theme.js";
import { dayLabel, moment, timeAxis } from "./calendar.js";
import { study } from "./study.js";

/**
 * @typedef {import("../../Page/chart.js").Trace} Trace
 * @typedef {import("../../Page/panels.js").Axis} Axis
 * @typedef {import("./study.js").Aftermath} Aftermath
 */

/** The least distance between two ticks, in pixels. */
const tickRoom = study.start === null ? 32 : 50;
/** The height of the strip above each panel that holds the aftermath's name, clear of the lines. */
const strip = 14;
const tickSteps = [1, 10, 100, 1000, 10_000].flatMap((power) => [power, 2 * power, 5 * power]);

/**
 * Panels over time, with any aftermath shaded and named.
 * @param {import("../../Page/panels.js").Panel[]} panels Their traces have days for x, and null for a gap.
 * @param {Omit<Parameters<typeof panelGrid>[1], "x">} options
 * @returns {import("../../Page/chart.js").Plot}
 */
export function timePanels(panels, options) {
  const { aftermath } = study;
  const placed = panels.map((panel) => ({ ...panel, traces: panel.traces.map(place) }));
  const { data, layout } = panelGrid(placed, { ...options, x: timeAxis() });
  if (aftermath === null) return { data, layout };

  // Plotly has no axis of two scales, so each becomes plain numbers with ticks of its own.
  const end = position(aftermath.end, aftermath);
  const axes = /** @type {Record<string, Axis>} */ (/** @type {unknown} */ (layout));
  const suffixes = panels.map((_, index) => (index === 0 ? "" : String(index + 1)));
  const [left, right] = axes.xaxis.domain ?? [0, 1];
  const pixelsADay = ((right - left) * (options.width - (layout.margin?.l ?? 0) - (layout.margin?.r ?? 0))) / end;
  const days = tickDays(aftermath, pixelsADay);
  const [bottom, top] = axes.yaxis.domain ?? [0, 1];
  const stripShare = strip / layout.height;
  for (const suffix of suffixes) {
    const [low, high] = axes[`yaxis${suffix}`].domain ?? [0, 1];
    axes[`yaxis${suffix}`].domain = [low, high - stripShare];
    Object.assign(axes[`xaxis${suffix}`], {
      type: "linear",
      range: [0, end],
      tickformatstops: undefined,
      tickvals: days.map((day) => position(day, aftermath)),
      ticktext: days.map((day) => dayLabel(day, "<br>")),
    });
  }

  const places = suffixes.map((suffix) => ({
    xref: /** @type {Plotly.XAxisName} */ (`x${suffix}`),
    yref: /** @type {Plotly.YAxisName} */ (`y${suffix} domain`),
  }));
  const y1 = (top - bottom) / (top - bottom - stripShare);
  /** @type {Partial<Plotly.Shape>} */
  const shade = { type: "rect", layer: "below", x0: aftermath.start, x1: end, y0: 0, y1, line: { width: 0 } };
  /** @type {Partial<Plotly.Annotations>} */
  const name = { text: "Aftermath", showarrow: false, x: end, y: 1, xanchor: "right", yanchor: "bottom", borderpad: 0 };
  const isNamed = (end - aftermath.start) * pixelsADay > 50;
  layout.shapes = places.map((at) => ({ ...shade, ...at, fillcolor: token("aftermath") }));
  layout.annotations?.push(...(isNamed ? places : []).map((at) => ({ ...name, ...at, font: { size: 10, color: theme.quiet } })));
  return { data, layout };
}

/**
 * Where a day lies along an axis that squeezes the aftermath.
 * @type {(day: number, aftermath: Aftermath) => number}
 */
const position = (day, { start, squeeze }) => Math.min(day, start) + Math.max(0, day - start) / squeeze;

/**
 * A trace with its days turned into places along the axis.
 * @param {Trace} trace
 * @returns {Trace}
 */
function place(trace) {
  const { aftermath } = study;
  const days = /** @type {(number | null)[]} */ (trace.x);
  const x = days.map((day) => (day === null ? null : aftermath ? position(day, aftermath) : moment(day)));
  if (aftermath === null || typeof trace.hovertemplate !== "string") return { ...trace, x };

  // The name before the line break is the user's own text, and stays as it is.
  const hovertemplate = trace.hovertemplate.replace("<br>%{x}", "<br>%{text}");
  return { ...trace, x, hovertemplate, text: days.map((day) => dayLabel(day ?? 0)) };
}

/**
 * Day 0, the end of the orders, and the round days that have room on either side of it.
 * @param {Aftermath} aftermath
 * @param {number} pixelsADay While there are orders.
 */
function tickDays({ start, end, squeeze }, pixelsADay) {
  /** @type {(from: number, to: number, room: number) => number[]} */
  const roundDays = (from, to, room) => {
    const step = tickSteps.find((days) => days >= room) ?? to;
    return Array.from({ length: Math.floor(to / step) + 1 }, (_, index) => index * step).filter((day) => day >= from);
  };
  const room = tickRoom / pixelsADay;
  const later = room * squeeze;
  return [0, ...roundDays(room, start - room, room), start, ...roundDays(start + later, end - later / 3, later)];
}
