import { chartText, textWidth, wrapText } from "../../Page/chart-text.js";
import { plain } from "../../Page/data-table.js";
import { axis } from "../../Page/panels.js";
import { theme } from "../../Page/theme.js";
import { scaleFor } from "./scale.js";
import { study } from "./study.js";

/** @typedef {{ name: string, colour: string, means: number[], margins: number[] }} Bar With a value for each panel. */

/**
 * A panel of bars for each quantity, with a row for each group or class.
 * @param {{ heading: string, unit?: string }[]} panels
 * @param {Bar[][]} blocks Rows, with a gap between one block and the next.
 * @param {number} width
 * @returns {import("../../Page/chart.js").Plot}
 */
export function gainsPlot(panels, blocks, width) {
  const bars = blocks.flat();
  const positions = blocks.flatMap((block, gaps) => block.map((bar) => bars.indexOf(bar) + gaps / 2));
  const extent = (positions.at(-1) ?? 0) + 1;
  const room = Math.min(width * 0.28, Math.max(...bars.map((bar) => textWidth(bar.name))) + 1);
  const names = bars.map((bar) => wrapText(bar.name, room));
  const margin = { l: room + 14, r: 14, t: 0, b: 0 };
  const rows = Math.ceil(panels.length / (width > 640 ? 4 : 2));
  const columns = Math.ceil(panels.length / rows);
  const [gap, above, below] = [width > 900 ? 44 : 28, 46, 26];
  const rowHeight = above + extent * (names.some((lines) => lines.length > 1) ? 31 : 26) + below;
  const height = rowHeight * rows;
  const inner = width - margin.l - margin.r;
  const panelWidth = (inner - gap * (columns - 1)) / columns;

  /** @type {Record<string, import("../../Page/panels.js").Axis>} */
  const axes = {};
  /** @type {Partial<Plotly.Annotations>[]} */
  const annotations = [];
  const data = panels.map(({ heading, unit }, panel) => {
    const suffix = panel === 0 ? "" : String(panel + 1);
    const left = ((panel % columns) * (panelWidth + gap)) / inner;
    const top = 1 - (Math.floor(panel / columns) * rowHeight + above) / height;
    const means = bars.map((bar) => bar.means[panel]);
    const margins = bars.map((bar) => bar.margins[panel]);
    const scale = scaleFor(means, unit);
    const scaled = (/** @type {number} */ value) => value / scale.divisor;
    axes[`xaxis${suffix}`] = axis({
      anchor: /** @type {Plotly.AxisName} */ (`y${suffix}`),
      domain: [left, Math.min(1, left + panelWidth / inner)],
      zerolinecolor: theme.ink,
      nticks: panelWidth > 130 ? 5 : 4,
      tickangle: 0,
      minexponent: panelWidth < 180 && means.some((mean) => Math.abs(scaled(mean)) >= 1000) ? 2 : 6,
    });
    axes[`yaxis${suffix}`] = axis({
      anchor: /** @type {Plotly.AxisName} */ (`x${suffix}`),
      domain: [Math.max(0, top - (rowHeight - above - below) / height), top],
      range: [extent - 0.5, -0.5],
      showgrid: false,
      zeroline: false,
      showticklabels: panel % columns === 0,
      tickvals: positions,
      ticktext: names.map((lines) => lines.join("<br>")),
      tickfont: { color: theme.ink },
    });
    const [unitLine] = wrapText(scale.unit || "number", panelWidth + gap, { maxLines: 1 });
    annotations.push({
      text: `<b>${heading}</b><br>${unitLine}`,
      showarrow: false,
      align: "left",
      font: { color: theme.ink },
      xref: "paper",
      x: left,
      xanchor: "left",
      yref: "paper",
      y: top,
      yanchor: "bottom",
      yshift: 3,
    });
    return /** @type {import("../../Page/chart.js").Trace} */ ({
      type: "bar",
      orientation: "h",
      x: means.map(scaled),
      y: positions,
      width: 0.62,
      xaxis: `x${suffix}`,
      yaxis: `y${suffix}`,
      marker: { color: bars.map((bar) => bar.colour) },
      error_x: { type: "data", array: margins.map(scaled), visible: study.isSampled, color: theme.ink, thickness: 1, width: 3 },
      hovertemplate: bars.map(
        (bar, row) =>
          `<b>${chartText(bar.name)}</b><br>${heading}: ${means[row] > 0 ? "+" : ""}` +
          `${plain(means[row])}${margins[row] > 0 ? ` ± ${plain(margins[row])}` : ""}<extra></extra>`,
      ),
    });
  });
  return { data, layout: { ...axes, annotations, margin, height } };
}
