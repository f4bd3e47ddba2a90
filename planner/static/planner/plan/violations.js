// The tab that lists what the plan on show breaks, rule by rule.

import { badge, button, empty, longList } from "../ui/components.js";
import { fill, h, icon, whenChanged } from "../ui/dom.js";
import { number } from "../ui/words.js";

export function addViolationsTab(page) {
  const count = h("span");
  const opened = new Map();
  const list = h("div");
  const title = page.kind.penalty === "Cost" ? "Violations and costs" : "Violations";
  page.addTab({ id: "violations", title: [title, count], mount: (panel) => panel.append(list) });

  const draw = whenChanged(({ violations }) => {
    const groups = grouped(violations).map((group, index) => section(page, group, opened, index === 0));
    fill(
      list,
      groups.length ? groups : empty("check", "Nothing to report", "This plan meets every rule and every wish."),
    );
  });
  const drawCount = whenChanged(({ violations }) =>
    fill(count, badge(number(violations.length), violations.some(({ cost }) => cost.hard) && "bad")),
  );
  page.on("change", () => {
    drawCount(page.view);
    if (page.tabs.current === "violations") draw(page.view);
  });
}

function grouped(violations) {
  const groups = new Map();
  for (const violation of violations) {
    const hard = violation.cost.hard > 0;
    const key = `${hard} ${violation.rule}`;
    if (!groups.has(key)) groups.set(key, { key, hard, rule: violation.rule, penalty: 0, members: [] });
    groups.get(key).penalty += violation.cost.soft;
    groups.get(key).members.push(violation);
  }
  return [...groups.values()].sort((a, b) => b.hard - a.hard || b.penalty - a.penalty);
}

function section(page, { key, hard, rule, penalty, members }, opened, first) {
  const line = (violation) =>
    h(
      "li",
      { class: "violation" },
      h("p", {}, violation.sentence),
      !hard && h("span", { class: "muted small" }, number(violation.cost.soft)),
      page.violationActions
        .filter(({ when }) => when?.(violation) ?? true)
        .map(({ label, run }) => button(label, () => run(violation), { look: "quiet small" })),
      violation.cells.length > 0 && button("Show", () => page.reveal(violation.cells), { look: "small" }),
    );
  return h(
    "details",
    {
      class: "violation-group",
      open: opened.get(key) ?? (hard || first),
      ontoggle: ({ target }) => opened.set(key, target.open),
    },
    h(
      "summary",
      {},
      icon("down"),
      rule,
      badge(number(members.length)),
      hard
        ? badge("Hard rule", "bad")
        : h("span", { class: "muted" }, `${page.kind.penalty ?? "Penalty"} ${number(penalty)}`),
    ),
    longList(members, line, { first: 20, look: "" }),
  );
}
