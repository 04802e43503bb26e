import { byId, element } from "../../Page/dom.js";
import { theme } from "../../Page/theme.js";
import { classColour, groupColour, listed, plans, study } from "./study.js";

/**
 * @typedef {object} CourseView
 * @property {import("./study.js").Policy[]} policies One for each panel.
 * @property {"classes" | "groups"} scope
 * @property {Map<string, string>} colours The colour of each line that has one, by name.
 * @property {boolean} sharedScale
 */

/**
 * A policy, then what it should be judged against. No action is left out, since its scale would flatten the rest.
 * @param {import("./study.js").Policy} policy
 */
function withBenchmarks(policy) {
  const others = [
    policy.alternative === null ? undefined : study.policies[policy.alternative],
    policy === plans[0] ? plans.at(-1) : plans[0],
    study.policies.find((other) => other.kind === "Uniform"),
    policy.bestRule === null ? undefined : study.policies[policy.bestRule],
  ];
  return [...new Set([policy, ...others.filter((other) => other !== undefined)])];
}

/**
 * The controls above the charts over time.
 * @param {(view: CourseView) => void} onChange
 * @returns {(shown: import("./study.js").Shown) => void}
 */
export function addCourseOptions(onChange) {
  const [every, shared] = ["every", "shared"].map((id) => /** @type {HTMLInputElement} */ (byId(id)));
  const [lines, highlight] = ["lines", "highlight"].map(
    (id) => /** @type {HTMLSelectElement | null} */ (document.getElementById(id)),
  );
  const charted = new Set(study.policies[0].paths.groups.map((course) => course.name));
  const uncoloured = study.groups.filter((group) => group.colour === null && charted.has(group.name));
  highlight?.append(...uncoloured.map((group) => element("option", { value: group.name }, group.name)));
  byId("every-field").hidden = byId("shared-field").hidden = study.policies.length === 1;

  /** @type {import("./study.js").Shown} */
  let shown = [];

  function update() {
    const scope = lines?.value === "classes" ? "classes" : "groups";
    const colours = new Map(
      (scope === "classes" ? study.classes : study.groups).flatMap((party) => {
        const colour =
          scope === "classes"
            ? classColour(party)
            : (groupColour(party) ?? (party.name === highlight?.value ? theme.ink : null));
        return colour ? [/** @type {const} */ ([party.name, colour])] : [];
      }),
    );
    if (highlight) byId("highlight-field").hidden = scope !== "groups" || uncoloured.length === 0;
    const policies = every.checked ? listed(shown) : shown.length > 1 ? shown : withBenchmarks(shown[0]);
    onChange({ policies, scope, colours, sharedScale: shared.checked });
  }

  for (const control of [every, shared, lines, highlight]) control?.addEventListener("change", update);
  return (policies) => {
    shown = policies;
    update();
  };
}
