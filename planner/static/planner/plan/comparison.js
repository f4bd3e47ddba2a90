// The panel that takes the step's place while two versions are compared.

import { badge, button, notice } from "../ui/components.js";
import { fill, h, whenChanged } from "../ui/dom.js";
import { counted, moment } from "../ui/words.js";
import { restore } from "./decisions.js";
import { changeList } from "./moves.js";
import { scoreChange } from "./scores.js";

export function mountComparison(page, element) {
  const draw = whenChanged((comparison) => {
    element.hidden = !comparison;
    if (!comparison) return;
    const { from, to, changes, problemChanged } = comparison;
    const versions = from.version === to.version ? [to] : [from, to];
    const title = versions.length === 1 ? `Version ${to.version}` : `Version ${from.version} → version ${to.version}`;
    const back = button("Back to the current plan", () => page.set({ comparison: null }), { look: "primary" });
    fill(
      element,
      h("div", { class: "panel-head" }, h("h2", {}, title)),
      h(
        "div",
        { class: "panel-body stack", tabindex: 0, role: "group", "aria-label": title },
        h(
          "div",
          { class: "stack tight" },
          versions.map((view) => versionCard(page, view)),
        ),
        problemChanged &&
          notice("small", "The set-up differs between these versions, so scores can differ where cells do not."),
        scoreChange(from, to, page.kind.penalty),
        h(
          "div",
          { class: "stack tight" },
          h("h3", { class: "eyebrow" }, counted(changes.length, "changed cell")),
          changeList(page, changes, 30),
        ),
      ),
      h("div", { class: "panel-foot" }, back),
    );
    back.focus({ preventScroll: true });
  });
  page.on("change", () => draw(page.comparison, page.plan.version));
}

function versionCard(page, { version, title, actor, at, reason }) {
  const action =
    version === page.plan.version
      ? badge("Current", "accent")
      : button(`Restore version ${version}`, () => restore(page, version), { look: "small" });
  return h(
    "div",
    { class: "option last-version" },
    h("div", { class: "row spread" }, h("h3", { class: "eyebrow" }, `Version ${version}`), action),
    h("p", {}, title),
    h("p", { class: "muted small" }, `${actor}, ${moment(at)}${reason && `: “${reason}”`}`),
  );
}
