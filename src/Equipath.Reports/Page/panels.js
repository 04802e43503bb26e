import { chartText, wrapText } from "./chart-text.js";
import { theme, translucent } from "./theme.js";

/**
 * @typedef {import("./chart.js").Trace} Trace
 * @typedef {Partial<Plotly.LayoutAxis> & { matches?: string }} Axis
 * @typedef {{ title: string, traces: Trace[] }} Panel
 */

/**
 * An axis in the page's style.
 * @param {Axis} settings
 * @returns {Axis}
 */
export function axis(settings = {}) {
  return {
    fixedrange: true,
    gridcolor: theme.grid,
    linecolor: theme.context,
    tickcolor: "rgba(0,0,0,0)",
    zerolinecolor: theme.context,
    showline: false,
    ticks: "outside",
    ticklen: 4,
    separatethousands: true,
    exponentformat: "B",
    minexponent: 6,
    nticks: 6,
    ...settings,
  };
}

/**
 * Small multiples: panels side by side, in as many rows as the width needs.
 * @param {Panel[]} panels
 * @param {object} options
 * @param {number} options.width
 * @param {Axis} options.x
 * @param {Axis} options.y
 * @param {string} options.yTitle The unit of the vertical axis.
 * @param {boolean} [options.sharedScale] Whether all panels have one vertical scale, as they do unless this is false.
 * @returns {import("./chart.js").Plot}
 */
export function panelGrid(panels, { width, x, y, yTitle, sharedScale = true }) {
  const mostColumns = Math.max(1, Math.min(4, Math.floor(width / (sharedScale ? 160 : 220))));
  const rows = Math.ceil(panels.length / mostColumns);
  const columns = Math.ceil(panels.length / rows);
  const margin = { l: 68, r: 12, t: 0, b: x.title ? 18 : 0 };
  const gap = sharedScale ? 24 : 72;
  const innerWidth = width - margin.l - margin.r;
  const panelWidth = (innerWidth - gap * (columns - 1)) / columns;
  const titles = panels.map((panel) => wrapText(panel.title, panelWidth, { size: 13.5 }));
  const above = 16 + 16 * Math.max(...titles.map((lines) => lines.length));
  const below = x.type === "date" ? 40 : 28;
  const rowHeight = above + Math.round(Math.min(220, Math.max(130, panelWidth * 0.7))) + below;

  /** @type {Record<string, Axis>} */
  const axes = {};
  /** @type {Partial<Plotly.Annotations>[]} */
  const annotations = [];
  const data = panels.flatMap((panel, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    const suffix = index === 0 ? "" : String(index + 1);
    const left = (column * (panelWidth + gap)) / innerWidth;
    const top = 1 - (row * rowHeight + above) / (rows * rowHeight);
    const bottom = 1 - ((row + 1) * rowHeight - below) / (rows * rowHeight);
    axes[`xaxis${suffix}`] = axis({
      anchor: /** @type {Plotly.AxisName} */ (`y${suffix}`),
      domain: [left, Math.min(1, left + panelWidth / innerWidth)],
      showgrid: false,
      zeroline: false,
      showline: true,
      tickcolor: theme.context,
      tickangle: 0,
      nticks: Math.max(3, Math.min(8, Math.floor(panelWidth / 42))),
      ...x,
      title: row === rows - 1 ? x.title : undefined,
    });
    axes[`yaxis${suffix}`] = axis({
      anchor: /** @type {Plotly.AxisName} */ (`x${suffix}`),
      domain: [bottom, top],
      rangemode: "tozero",
      matches: sharedScale && index > 0 ? "y" : undefined,
      showticklabels: column === 0 || !sharedScale,
      title:
        column === 0 ? { text: wrapText(yTitle, rowHeight - 20).join("<br>"), font: { size: 12 }, standoff: 10 } : undefined,
      automargin: column === 0,
      ...y,
    });
    annotations.push({
      text: `<b>${titles[index].join("<br>")}</b>`,
      showarrow: false,
      align: "left",
      font: { size: 13, color: theme.ink },
      xref: "paper",
      x: left,
      xanchor: "left",
      xshift: -2,
      yref: "paper",
      y: top,
      yanchor: "bottom",
      yshift: 2,
    });
    return panel.traces.map((trace) => ({ ...trace, xaxis: `x${suffix}`, yaxis: `y${suffix}` }));
  });
  return { data, layout: { ...axes, annotations, margin, height: rows * rowHeight + margin.b } };
}

/**
 * @typedef {(number | string)[]} Positions Days, or ISO dates.
 * @typedef {(number | null)[]} Values
 */

/**
 * @param {string} name Shown on hover.
 * @param {Positions} x
 * @param {Values} y
 * @param {Partial<Plotly.ScatterLine>} style
 * @returns {Trace}
 */
export function line(name, x, y, style) {
  return {
    type: "scatter",
    mode: "lines",
    x,
    y,
    line: { width: 2, ...style },
    hovertemplate: `<b>${chartText(name)}</b><br>%{x}: %{y}<extra></extra>`,
  };
}

/**
 * The area between two series.
 * @param {Positions} x
 * @param {Values} low
 * @param {Values} high
 * @param {string} colour
 * @param {Plotly.ScatterLine["shape"]} shape
 * @returns {Trace[]}
 */
export function band(x, low, high, colour, shape = "linear") {
  /** @type {Trace} */
  const edge = { type: "scatter", mode: "lines", x, line: { width: 0, shape }, hoverinfo: "skip" };
  return [
    { ...edge, y: low },
    { ...edge, y: high, fill: "tonexty", fillcolor: translucent(colour, 0.16) },
  ];
}
