// A workforce: the year's chart, what a method has to show, and each person's hours.

import { withFacts } from "../../plan/step-facts.js";
import { table } from "../../ui/components.js";
import { fill, h } from "../../ui/dom.js";
import { yearChart } from "./chart.js";
import { hoursTable } from "./hours-table.js";

export function picture(element, page) {
  const [chart, hours] = [yearChart(), hoursTable(page)];
  const findings = h("div", { class: "stack year-findings" });
  element.append(h("div", { class: "padded stack" }, findings, chart.element, hours.element));

  return {
    draw: withFacts(page, (scene, facts) => {
      fill(findings, facts.cells && table(facts.tables[0]), facts.chances && chances(facts.chances, scene));
      findings.hidden = !findings.firstChild;
      chart.draw(scene.picture, facts.shortage);
      hours.draw(scene);
    }),
    highlight: hours.highlight,
    reveal: hours.reveal,
    focus: () => hours.element.focus(),
  };
}

function chances(byPerson, { picture, names }) {
  const line = ({ id }) => {
    const percent = Math.round(100 * byPerson[id]);
    return h(
      "li",
      { style: { "--chance": `${percent}%` } },
      h("span", {}, names[id] || id),
      h("span", {}, `${percent}%`),
    );
  };
  const drawn = picture.people.filter(({ id }) => Object.hasOwn(byPerson, id));
  return h(
    "section",
    { class: "stack tight" },
    h("h2", {}, "Chance of being chosen"),
    h("ul", { class: "plain year-chances" }, drawn.map(line)),
  );
}
