import { actionButton, element } from "./dom.js";
import { downloadCsv } from "./download.js";

/**
 * @template Row
 * @typedef {object} DataColumn
 * @property {string} heading
 * @property {string} [unit]
 * @property {boolean} [isText] Text is searched, and set to the left.
 * @property {(row: Row) => string | number | null} value What is sorted and saved.
 * @property {(row: Row) => (Node | string)[]} [cell] What is shown, if not the value.
 * @property {(row: Row) => number} [margin] The margin of error, which gets a narrow column of its own.
 */

export const mostUnpaged = 20;
const pageSize = 10;
const collator = new Intl.Collator("en", { numeric: true });

/** @param {string} text */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Adds a table that sorts by any column. With many rows it can be searched, and shows a page of them at first.
 * @template Row
 * @param {HTMLElement} parent
 * @param {Row[]} rows
 * @param {string} rowsName What the rows are, in the plural.
 * @returns {(caption: string, columns: DataColumn<Row>[]) => void} Shows columns, keeping the search and the order.
 */
export function addDataTable(parent, rows, rowsName) {
  /** @type {DataColumn<Row>[]} */
  let columns = [];
  let order = { column: -1, descending: false };
  const firstPage = rows.length > mostUnpaged ? pageSize : rows.length;
  let limit = firstPage;

  const search = element("input", { type: "search" });
  const finder = element("label", { class: "screen-only" }, `Search ${rowsName} `, search);
  const [caption, headings, body] = [element("strong"), element("tr"), element("tbody")];
  const table = element("table", {}, element("thead", {}, headings), body);
  const status = element("span", { class: "note", role: "status" });
  const more = actionButton("Show more", () => {
    limit *= 5;
    fill();
  });
  const save = actionButton("Save data (CSV)", () =>
    downloadCsv(caption.textContent ?? rowsName, [
      columns.flatMap(({ heading, unit, margin }) => [
        unit ? `${heading} (${unit})` : heading,
        ...(margin ? [marginName(heading)] : []),
      ]),
      ...found().map((row) => columns.flatMap(({ value, margin }) => [value(row), ...(margin ? [margin(row)] : [])])),
    ]),
  );
  parent.append(
    element("div", { class: "table-head" }, caption, ...(rows.length > 8 ? [finder] : [])),
    element("div", { class: "scroller" }, table),
    element("div", { class: "table-foot" }, status, more, save),
  );
  search.addEventListener("input", () => {
    limit = firstPage;
    fill();
  });

  function found() {
    const wanted = searchable(search.value.trim());
    const texts = columns.filter((column) => column.isText);
    const kept = rows.filter((row) => texts.some((column) => searchable(String(column.value(row))).includes(wanted)));
    const column = columns[order.column];
    return column ? kept.sort((a, b) => compare(column.value(a), column.value(b)) * (order.descending ? -1 : 1)) : kept;
  }

  function fill() {
    const kept = found();
    body.replaceChildren(
      ...kept.slice(0, limit).map((row) => element("tr", {}, ...columns.flatMap((column, index) => cells(column, index, row)))),
    );
    headings.querySelectorAll("th:not(.margin)").forEach((heading, index) => {
      if (index === order.column) heading.setAttribute("aria-sort", order.descending ? "descending" : "ascending");
      else heading.removeAttribute("aria-sort");
    });
    const listed = Math.min(limit, kept.length);
    status.textContent =
      listed === rows.length
        ? ""
        : kept.length === rows.length
          ? `Showing ${plain(listed)} of ${plain(rows.length)} ${rowsName}`
          : `Showing ${plain(listed)} of ${plain(kept.length)} found`;
    more.hidden = kept.length <= limit;
  }

  /** @type {(column: DataColumn<Row>, index: number) => HTMLElement[]} */
  const sortableHeading = (column, index) => {
    const button = element(
      "button",
      { type: "button", class: "sort" },
      element("span", {}, column.heading),
      ...(column.unit ? [" ", element("small", {}, column.unit)] : []),
    );
    button.addEventListener("click", () => {
      order = { column: index, descending: order.column === index ? !order.descending : !column.isText };
      fill();
    });
    const margin = element(
      "th",
      { scope: "col", class: "margin" },
      element("span", { class: "unseen" }, marginName(column.heading)),
    );
    return [element("th", { scope: "col", ...alignment(column) }, button), ...(column.margin ? [margin] : [])];
  };

  return (title, shownColumns) => {
    if (shownColumns[order.column]?.heading !== columns[order.column]?.heading) order = { column: -1, descending: false };
    columns = shownColumns;
    caption.textContent = title;
    table.setAttribute("aria-label", title);
    headings.replaceChildren(...columns.flatMap(sortableHeading));
    fill();
  };
}

/**
 * @template Row
 * @param {DataColumn<Row>} column
 * @param {number} index
 * @param {Row} row
 */
function cells(column, index, row) {
  const content = column.cell?.(row) ?? [plain(column.value(row))];
  const margin = column.margin?.(row);
  return [
    index === 0 ? element("th", { scope: "row" }, ...content) : element("td", alignment(column), ...content),
    ...(margin === undefined ? [] : [element("td", { class: "margin" }, margin > 0 ? `± ${plain(margin)}` : "")]),
  ];
}

/** @param {string} heading */
const marginName = (heading) => `${heading}, margin of error`;

/** @type {(column: { isText?: boolean }) => Record<string, string>} */
const alignment = (column) => ({ class: column.isText ? "text" : "number" });

/**
 * @param {string | number | null} a
 * @param {string | number | null} b
 */
function compare(a, b) {
  return typeof a === "string" ? collator.compare(a, String(b)) : Number(a) - Number(b);
}

const numberFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 });

/**
 * Writes a value that is already rounded.
 * @param {string | number | null} value
 */
export function plain(value) {
  return typeof value === "number" ? numberFormat.format(value + 0).replace("-", "−") : (value ?? "–");
}
