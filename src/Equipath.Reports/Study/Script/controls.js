import { byId } from "../../Page/dom.js";
import { plans, study } from "./study.js";

/**
 * Keeps the slider and the two lists of policies in step.
 * @param {(shown: import("./study.js").Shown) => void} onChange
 */
export function addControls(onChange) {
  const slider = /** @type {HTMLInputElement} */ (byId("slider"));
  const list = /** @type {HTMLSelectElement} */ (byId("policy"));
  const compare = /** @type {HTMLSelectElement} */ (byId("compare"));
  byId("controls").hidden = study.policies.length < 2;
  byId("slider-field").hidden = plans.length < 2;

  /** @param {import("./study.js").Policy} policy */
  function choose(policy) {
    const stop = plans.indexOf(policy);
    const rival = compare.value === "" ? policy : study.policies[Number(compare.value)];
    for (const option of compare.options) option.disabled = option.value === String(study.policies.indexOf(policy));
    list.value = String(study.policies.indexOf(policy));
    if (stop >= 0) slider.value = String(stop);
    slider.classList.toggle("idle", stop < 0);
    if (stop >= 0)
      slider.setAttribute("aria-valuetext", `${policy.title}: ${policy.texts.deaths} deaths, ${policy.texts.money}`);
    onChange(rival === policy ? [policy] : [policy, rival]);
  }

  // A click that leaves the slider where it is must still bring back its plan after a rule was picked from the list.
  slider.addEventListener("click", () => slider.classList.contains("idle") && choose(plans[slider.valueAsNumber]));
  slider.addEventListener("input", () => choose(plans[slider.valueAsNumber]));
  for (const select of [list, compare]) select.addEventListener("change", () => choose(study.policies[Number(list.value)]));
  byId("answer").addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.dataset.compare) return;
    compare.value = target.dataset.compare;
    choose(study.policies[Number(list.value)]);
    compare.focus();
  });
  return { choose };
}
