// What if: branch the plan, compare the two side by side, and adopt the branch.

import { scoreChange, scoreInWords } from "../../../plan/scores.js";
import { api, openPlan } from "../../../ui/api.js";
import { badge, button, empty, field, longList, notice } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { fill, h, whenChanged } from "../../../ui/dom.js";
import { reporting } from "../../../ui/toast.js";
import { counted } from "../../../ui/words.js";
import { RosterGrid } from "../grid.js";

const PURPOSE = "A what-if is a copy to try things on. The plan stays as it is until you adopt the copy.";

export function addWhatIfs(page) {
  const element = h("div", { class: "stack padded" });
  let chosen = null;
  let branched = 0;
  let latest = 0;

  const draw = reporting(async () => {
    const turn = ++latest;
    const pairs = await pairsOf(page);
    const pair = pairs.find(({ whatIf }) => whatIf.id === chosen) ?? pairs[0];
    const both = pair && (await api.get(`plans/${pair.plan.id}/comparison/?other=${pair.whatIf.id}`));
    if (turn !== latest) return;
    const choose = (id) => {
      chosen = id;
      return draw();
    };
    if (!pair) return fill(element, empty("edit", "Try something on a copy", PURPOSE, branchButton(page, "primary")));
    const heading = h("div", { class: "row spread" }, h("p", { class: "muted" }, PURPOSE), branchButton(page));
    fill(element, heading, pairs.length > 1 && chooser(pairs, pair, choose));
    sideBySide(page, element, pair, both);
  });

  page.addTab({ id: "what-if", title: "What if", wide: true, mount: (panel) => panel.append(element) });
  const redraw = whenChanged((isOpen) => isOpen && draw());
  const update = () => redraw(page.tabs.current === "what-if", page.plan.version, branched);
  page.on("change", update);
  page.on("event", ({ type }) => {
    if (type !== "plan.branched") return;
    branched++;
    update();
  });
}

/** Each pair is a plan and one of its what-ifs. This page's plan is one of the two. */
async function pairsOf(page) {
  const { source, results } = await api.get(`${page.path}what-ifs/`);
  const siblings = source ? (await api.get(`plans/${source.id}/what-ifs/`)).results : [];
  return [
    ...siblings.filter(({ id }) => id === page.plan.id).map((whatIf) => ({ plan: source, whatIf })),
    ...results.map((whatIf) => ({ plan: page.plan, whatIf })),
  ];
}

function branchButton(page, look) {
  const branch = () =>
    formDialog({
      title: "New what-if",
      action: "Create",
      body: field("Name", h("input", { name: "title", maxlength: 200, required: true, value: "What if " })),
      submit: async (form) => openPlan(await api.post(`${page.path}what-ifs/`, { title: form.get("title") })),
    });
  return button("New what-if", branch, { icon: "plus", look });
}

function chooser(pairs, current, choose) {
  return h(
    "div",
    { class: "row tight", role: "group", "aria-label": "What-ifs" },
    pairs.map(({ whatIf }) =>
      button(whatIf.title, () => choose(whatIf.id), {
        look: whatIf === current.whatIf ? "small primary" : "small",
        "aria-pressed": String(whatIf === current.whatIf),
      }),
    ),
  );
}

function sideBySide(page, element, pair, both) {
  const { plan, whatIf } = pair;
  const [left, right] = [new RosterGrid(), new RosterGrid()];
  const side = ({ id, title }, view, grid, ...more) =>
    h(
      "section",
      { class: "stack tight", "aria-label": title },
      h(
        "div",
        { class: "row" },
        h("h2", {}, id === page.plan.id ? title : h("a", { href: `/plans/${id}/` }, title)),
        h("span", { class: "muted small" }, `Version ${view.version} · ${scoreInWords(view.score)}`),
        more,
      ),
      h("div", { class: "roster-frame" }, grid.element),
    );
  element.append(
    h(
      "div",
      { class: "side-by-side" },
      side(plan, both.plan, left),
      side(
        whatIf,
        both.other,
        right,
        whatIf.adopted && badge("Adopted", "good"),
        button("Adopt", () => adopt(page, pair, both), { look: "small primary" }),
      ),
      h(
        "div",
        { class: "stack tight" },
        h("h3", { class: "eyebrow" }, "What differs in the what-if"),
        h("p", {}, differences(both)),
        longList(both.set_up, (sentence) => h("li", {}, sentence), { first: 8, look: "sentences" }),
      ),
      h("div", { class: "scrolls" }, scoreChange(both.plan, both.other)),
    ),
  );
  left.draw(both.plan);
  right.draw({ ...both.other, changes: both.changes, edits: [] });
  scrollTogether(left.element, right.element);
  scrollTogether(right.element, left.element);
}

function differences({ changes, set_up }) {
  if (!changes.length) return set_up.length ? "Only the set-up:" : "Nothing yet.";
  return `${counted(changes.length, "cell")}${set_up.length ? ", and in the set-up:" : "."}`;
}

function scrollTogether(leader, follower) {
  leader.addEventListener("scroll", () => {
    if (leader.matches(":hover, :focus-within")) follower.scrollTo(leader.scrollLeft, leader.scrollTop);
  });
}

function adopt(page, { plan, whatIf }, both) {
  const later = both.plan.version - whatIf.start;
  const seen = { version: both.plan.version, what_if: whatIf.id, what_if_version: both.other.version };
  return formDialog({
    title: "Adopt this what-if?",
    action: "Adopt",
    body: [
      h(
        "p",
        {},
        `“${plan.title}” gets the set-up and roster of “${whatIf.title}” as a new version, which you can revert.`,
      ),
      later > 0 &&
        notice(
          "warning",
          `The plan has had ${counted(later, "version")} since the copy was made. Adopting replaces that work.`,
        ),
      both.other.score.hard > 0 && notice("error", "The what-if breaks hard rules."),
    ],
    submit: async () => openPlan(await page.write(() => api.post(`plans/${plan.id}/adopt/`, seen))),
  });
}
