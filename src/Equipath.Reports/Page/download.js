import { element } from "./dom.js";

/** @typedef {string | number | null} CsvCell */

/**
 * @param {string} title Names the file.
 * @param {string} extension
 * @param {Blob} content
 */
export function download(title, extension, content) {
  const name = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80);
  const address = URL.createObjectURL(content);
  element("a", { href: address, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/**
 * The byte-order mark makes Excel read the file as UTF-8.
 * @param {string} title
 * @param {CsvCell[][]} rows The first holds the headings.
 */
export function downloadCsv(title, rows) {
  const text = rows.map((row) => `${row.map(csvField).join(",")}\r\n`).join("");
  download(title, "csv", new Blob(["\uFEFF", text], { type: "text/csv" }));
}

/**
 * Text that a spreadsheet would run as a formula gets a leading apostrophe, and control characters are spelt out.
 * @param {CsvCell} cell
 */
function csvField(cell) {
  if (typeof cell !== "string") return cell ?? "";
  const text = (/^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell).replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
