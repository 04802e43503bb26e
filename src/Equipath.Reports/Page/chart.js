import { chartText, wrapText } from "./chart-text.js";
import { actionButton, element, swatch } from "./dom.js";
import { download, downloadCsv } from "./download.js";
import { theme } from "./theme.js";

/**
 * @typedef {Partial<Plotly.PlotData>} Trace
 * @typedef {{ data: Trace[], layout: Partial<Plotly.Layout> & { height: number } }} Plot
 *
 * @typedef {object} ChartContent
 * @property {string} title
 * @property {string} note What is drawn, and how to read it.
 * @property {{ name: string, colour: string }[]} [key]
 * @property {(width: number) => Plot} plot Lays the chart out for a width in pixels.
 * @property {() => import("./download.js").CsvCell[][]} rows Its data, headings first.
 * @property {(point: Plotly.PlotDatum) => void} [onClick]
 */

/** charts.css shrinks this to the width of the paper, which brings the labels down to the size of the printed text. */
const printWidth = 850;
const savedWidth = 1000;
const config = { displayModeBar: false, showTips: false, typesetMath: false };

/**
 * Adds a figure to `parent`, with buttons that save it as SVG and its data as CSV. It follows the width of the screen or
 * the paper, and is `aria-busy` until it is drawn.
 * @param {HTMLElement} parent
 * @returns {(content: ChartContent) => void} Shows content in it, in place of the last.
 */
export function addChart(parent) {
  /** @type {ChartContent | undefined} */
  let shown;
  let drawnWidth = 0;
  let pending = 0;
  let printing = false;

  const caption = element("figcaption");
  const key = element("div", { class: "key" });
  const area = element("div", { class: "plot", role: "img" });
  const saves = element(
    "div",
    { class: "saves" },
    actionButton("Save chart (SVG)", () => shown && saveSvg(shown)),
    actionButton("Save data (CSV)", () => shown && downloadCsv(shown.title, shown.rows())),
  );
  const figure = element("figure", {}, caption, key, area, saves);
  parent.append(figure);

  function draw() {
    clearTimeout(pending);
    const width = printing ? printWidth : area.clientWidth;
    if (shown && width > 0) {
      const { data, layout } = shown.plot(width);
      const isFirst = drawnWidth === 0;
      drawnWidth = width;
      void Plotly.react(area, data, styled(layout, width), config).then((plotted) => {
        if (isFirst) plotted.on("plotly_click", (event) => shown?.onClick?.(event.points[0]));
      });
    }
    figure.setAttribute("aria-busy", "false");
  }

  // Each chart draws in a task of its own, so a control stays responsive while many charts follow it. Those out of
  // sight wait until the control has come to rest.
  function drawSoon() {
    clearTimeout(pending);
    figure.setAttribute("aria-busy", "true");
    const { top, bottom } = figure.getBoundingClientRect();
    pending = setTimeout(draw, bottom > 0 && top < innerHeight ? 0 : 150);
  }

  new ResizeObserver(() => !printing && area.clientWidth !== drawnWidth && drawSoon()).observe(area);
  addEventListener("beforeprint", () => {
    printing = true;
    draw();
  });
  addEventListener("afterprint", () => {
    printing = false;
    drawSoon();
  });

  return (content) => {
    shown = content;
    caption.replaceChildren(element("strong", {}, content.title), element("span", {}, content.note));
    key.replaceChildren(...(content.key ?? []).map(({ name, colour }) => element("span", {}, swatch(colour), name)));
    area.setAttribute("aria-label", `Chart: ${content.title}`);
    drawSoon();
  };
}

/**
 * @param {Plot["layout"]} layout
 * @param {number} width
 * @returns {Plot["layout"]}
 */
function styled(layout, width) {
  return {
    width,
    font: { family: theme.font, size: 12, color: theme.quiet },
    hoverlabel: { bgcolor: "#fff", bordercolor: theme.rule, font: { family: theme.font, color: theme.ink }, align: "left" },
    hovermode: "closest",
    dragmode: false,
    showlegend: false,
    ...layout,
  };
}

/**
 * The saved chart has to stand alone, so it carries the title, note and key that the page sets in HTML.
 * @param {ChartContent} content
 */
async function saveSvg(content) {
  const { data, layout } = content.plot(savedWidth);
  const { t = 0, l = 0 } = layout.margin ?? {};
  const lines = [
    `<span style="font-size:16px;color:${theme.ink}"><b>${chartText(content.title)}</b></span>`,
    ...wrapText(content.note, savedWidth - 30, { maxLines: 4 }),
    ...keyLines(content.key ?? []),
  ];
  const extra = 16 * lines.length + 24;
  /** @type {Partial<Plotly.Annotations>} */
  const heading = {
    text: lines.join("<br>"),
    showarrow: false,
    align: "left",
    xref: "paper",
    x: 0,
    xanchor: "left",
    xshift: 8 - l,
    yref: "paper",
    y: 1,
    yanchor: "top",
    yshift: t + extra - 10,
  };
  const height = layout.height + extra;
  const annotations = [...(layout.annotations ?? []), heading];
  const titled = styled({ ...layout, height, annotations, margin: { ...layout.margin, t: t + extra } }, savedWidth);
  const address = await Plotly.toImage({ data, layout: titled, config }, { format: "svg", width: savedWidth, height });
  download(
    content.title,
    "svg",
    new Blob([decodeURIComponent(address.slice(address.indexOf(",") + 1))], { type: "image/svg+xml" }),
  );
}

/** @param {{ name: string, colour: string }[]} key */
function keyLines(key) {
  const perLine = 4;
  const entries = key.map(({ name, colour }) => `<span style="color:${colour}">■</span> ${chartText(name)}`);
  return Array.from({ length: Math.ceil(key.length / perLine) }, (_, line) =>
    entries.slice(line * perLine, (line + 1) * perLine).join("\u2003"),
  );
}
