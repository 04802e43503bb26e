import { byId } from "../../Page/dom.js";
import { listed, study } from "./study.js";

/**
 * Shows the text that the page already holds for these policies, and marks their rows in its tables.
 * @param {import("./study.js").Shown} shown
 */
export function showBriefings(shown) {
  const indices = shown.map((policy) => String(study.policies.indexOf(policy)));
  [byId("chosen"), byId("rival")].forEach((slot, place) => {
    slot.hidden = place >= shown.length;
    if (slot.hidden) slot.replaceChildren();
    else slot.replaceChildren(/** @type {HTMLTemplateElement} */ (byId(`briefing-${indices[place]}`)).content.cloneNode(true));
  });
  byId("answer").classList.toggle("comparing", shown.length > 1);
  for (const part of document.querySelectorAll("[data-policy]")) {
    part.toggleAttribute("hidden", !indices.includes(part.getAttribute("data-policy") ?? ""));
  }
  const rows = listed(shown);
  for (const row of document.querySelectorAll("[data-row]")) {
    row.classList.toggle("shown", indices.includes(row.getAttribute("data-row") ?? ""));
    row.toggleAttribute("hidden", !rows.includes(study.policies[Number(row.getAttribute("data-row"))]));
  }
}
