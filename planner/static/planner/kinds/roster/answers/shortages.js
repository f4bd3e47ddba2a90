// The tab that says why a roster cannot be legal or full: conflicts from `diagnose`, and the open shifts.

import { api } from "../../../ui/api.js";
import { button, longList, notice } from "../../../ui/components.js";
import { fill, h, whenChanged } from "../../../ui/dom.js";
import { reporting } from "../../../ui/toast.js";
import { counted } from "../../../ui/words.js";
import { whoCanTake } from "./trials.js";

const ruleLink = (source) => h("a", { class: "button small", href: `#set-up/rules/${source}` }, "Edit rule");

export function addShortagesTab(page) {
  const [verdict, open] = [h("div", { class: "stack tight" }), h("div", { class: "stack tight" })];
  let diagnosis = null;

  async function diagnose() {
    await page.openTab("shortages");
    await page.startRun("diagnose");
  }

  page.addTab({
    id: "shortages",
    title: "Shortages",
    mount: (panel) =>
      panel.append(
        h(
          "div",
          { class: "stack padded" },
          h(
            "div",
            { class: "row spread" },
            h("h2", {}, "Can this roster be legal and full?"),
            button("Find conflicts", diagnose),
          ),
          verdict,
          open,
        ),
      ),
  });
  page.addViolationAction({ label: "Is it avoidable?", when: ({ cost }) => cost.hard > 0, run: diagnose });

  const drawVerdict = whenChanged((id) => fill(verdict, id ? verdictOf(page, diagnosis) : invitation()));
  const drawOpen = whenChanged(
    reporting(async (version) => {
      const answer = await api.get(`${page.path}shortages/?version=${version}`);
      if (version === page.plan.version) fill(open, openShifts(page, answer));
    }),
  );
  page.on("change", () => {
    const { step, version } = page.plan;
    if (step?.method === "diagnose" && step.id !== diagnosis?.id) {
      diagnosis = step;
      if (step.facts.conflict.length) page.openTab("shortages");
    }
    // Rules are linked by position, which holds only for the version that was searched.
    drawVerdict(diagnosis?.version === version && diagnosis.id);
    if (page.tabs.current === "shortages") drawOpen(version);
  });
}

const invitation = () =>
  h(
    "p",
    { class: "muted" },
    "Look for hard rules and pins that cannot hold together, and for the places that no roster can fill.",
  );

function verdictOf(page, { title, finished, facts }) {
  const party = ({ sentence, source, cells }) =>
    line(
      sentence,
      source == null ? button("Show cell", () => page.reveal(cells), { look: "small" }) : ruleLink(source),
    );
  const tone = facts.conflict.length
    ? "error"
    : facts.shortages.length
      ? "warning"
      : finished.cause === "done" && "success";
  return [
    notice(tone, h("h3", {}, title), h("p", {}, finished.reason)),
    facts.conflict.length > 0 && h("ul", { class: "plain", "aria-label": "Conflict" }, facts.conflict.map(party)),
    facts.shortages.length > 0 && [
      h("h3", { class: "eyebrow" }, "Left open by the fullest roster found"),
      longList(facts.shortages, ({ sentence, source }) => line(sentence, ruleLink(source)), { first: 8, look: "" }),
    ],
  ];
}

function openShifts(page, { results, beyond_capacity: beyond }) {
  const places = results.reduce((sum, { short }) => sum + short, 0);
  const shortage = ({ sentence, day: column, shifts: [shift] }) =>
    line(
      sentence,
      button("Who can take it?", () => whoCanTake(page, { column, shift, date: page.view.picture.days[column] }), {
        look: "quiet small",
      }),
      button("Show", () => page.reveal([["", column]]), { look: "small" }),
    );
  return [
    h("h2", {}, places ? `${counted(places, "place")} open now` : "No place is open now"),
    beyond.length > 0 &&
      notice(
        "warning",
        h("h3", {}, "The ward is short, whatever the roster"),
        longList(beyond, (sentence) => h("li", {}, sentence), { first: 5, look: "sentences" }),
      ),
    longList(results, shortage, { first: 30, look: "" }),
  ];
}

const line = (sentence, ...actions) => h("li", { class: "violation" }, h("p", {}, sentence), actions);
