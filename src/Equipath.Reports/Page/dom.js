/**
 * Makes an element. A string among its children becomes a text node, so it is never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => unknown} act
 */
export function actionButton(label, act) {
  const button = element("button", { type: "button", class: "action screen-only" }, label);
  button.addEventListener("click", act);
  return button;
}

/** @param {string} colour */
export function swatch(colour) {
  return element("span", { class: "swatch", style: `--colour: ${colour}` });
}

/**
 * An element that the page is known to hold.
 * @param {string} id
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}.`);
  return found;
}

/** @returns {unknown} What the page was given as its data. */
export function readData() {
  return JSON.parse(byId("data").textContent ?? "");
}
