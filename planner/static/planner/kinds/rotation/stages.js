// What the stages of the dialogue show beside the weeks.

import { badge, button } from "../../ui/components.js";
import { h, svg } from "../../ui/dom.js";

const STAGES = ["Limits", "Block lengths", "Order", "Sequences", "Compare"];

export function stageTrack(stage) {
  const item = (name, index) =>
    h("li", { class: index + 1 < stage && "passed", "aria-current": index + 1 === stage ? "step" : null }, name);
  const note =
    stage > 1 &&
    stage < 5 &&
    h(
      "p",
      { class: "hint" },
      "The weeks below are one way to complete the selected choice. Later stages can still change them.",
    );
  return h(
    "div",
    { class: "stack tight" },
    h("ol", { class: "plain rotation-stages", "aria-label": "Stages" }, STAGES.map(item)),
    note,
  );
}

/** A button that selects the step's first choice that passes `test`, or null if there is none. */
function choiceButton(page, test, label, name) {
  const index = page.plan.step.choices.findIndex(test);
  if (index < 0) return null;
  return button(label, () => page.choose(index), {
    look: "small",
    "aria-label": name,
    "aria-pressed": index === page.choice,
    "data-choice": index,
  });
}

export function sequences(page, { sequences, strikes }, paints) {
  function item({ codes, note }) {
    const name = codes.join(" ");
    const strike = choiceButton(
      page,
      ({ facts }) => facts.strikes?.join(" ") === name,
      "Strike out",
      `Strike out ${name}`,
    );
    const struck = note === "struck out" || strikes?.join(" ") === name;
    const days = codes.map((code) => h("span", { class: "rotation-code", style: paints.get(code) }, code));
    return h(
      "li",
      { class: "row spread" },
      h("span", { class: ["rotation-sequence", struck && "struck"] }, days),
      strike ?? (note && badge(note)),
    );
  }
  return h(
    "section",
    { class: "stack tight" },
    h("h2", {}, "Possible shift sequences"),
    h("ul", { class: "plain rotation-sequences" }, sequences.map(item)),
  );
}

export function comparison(page, { compared }, paints) {
  const labels = compared[0].summary.map(([label]) => label);
  const differs = (row) => compared.some(({ summary }) => summary[row][1] !== compared[0].summary[row][1]);
  const head = ({ name, cycle }) =>
    h(
      "th",
      { scope: "col" },
      thumbnail(cycle, paints),
      choiceButton(page, ({ title }) => title === name, name.split(" ").at(-1), name) ?? name,
    );
  const line = (label, row) => {
    const values = differs(row)
      ? compared.map(({ summary }) => h("td", {}, summary[row][1]))
      : h("td", { colspan: compared.length, class: "muted" }, compared[0].summary[row][1]);
    return h("tr", {}, h("th", { scope: "row" }, label), values);
  };
  const table = h(
    "table",
    { class: "table compact rotation-comparison" },
    h("thead", {}, h("tr", {}, h("td"), compared.map(head))),
    h("tbody", {}, labels.map(line)),
  );
  return h("section", { class: "stack tight" }, h("h2", {}, "Side by side"), h("div", { class: "scrolls" }, table));
}

function thumbnail(cycle, paints) {
  const days = cycle.map(
    (code, day) =>
      code && svg("rect", { x: day % 7, y: Math.floor(day / 7), width: 0.9, height: 0.9, style: paints.get(code) }),
  );
  return svg(
    "svg",
    {
      viewBox: `0 0 7 ${cycle.length / 7}`,
      preserveAspectRatio: "none",
      height: Math.min(cycle.length, 140),
      "aria-hidden": true,
    },
    days.filter(Boolean),
  );
}
