// The colours and type of theme.css, for plotly.js, which cannot read style sheets.

const styles = getComputedStyle(document.documentElement);

/** @param {string} name A custom property of the page, without its dashes. */
export function token(name) {
  return styles.getPropertyValue(`--${name}`).trim();
}

export const theme = {
  ink: token("ink"),
  quiet: token("quiet"),
  rule: token("rule"),
  grid: token("grid"),
  accent: token("accent"),
  warning: token("warning"),
  context: token("context"),
  font: token("sans"),
};

/** @param {number} index From 0 to 7; later ones repeat. */
export function seriesColour(index) {
  return token(`series-${index % 8}`);
}

/**
 * @param {string} colour As #rrggbb.
 * @param {number} opacity
 */
export function translucent(colour, opacity) {
  const channels = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}
