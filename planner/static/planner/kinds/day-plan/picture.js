// A day as a Gantt chart, over its staffing levels and under the search's bound and gap.

import { withFacts } from "../../plan/step-facts.js";
import { paint } from "../../ui/colours.js";
import { figures } from "../../ui/components.js";
import { fill, h, icon } from "../../ui/dom.js";
import { menuButton } from "../../ui/menu.js";
import { personGrid, placeSet } from "../../ui/person-grid.js";
import { number } from "../../ui/words.js";
import { changeSlots, personMenu } from "./editing.js";

const SEARCH_FIGURES = ["Best plan", "Bound", "Gap"];

export function picture(element, page) {
  let scene = null;
  const grid = personGrid(
    "Shifts by person and time",
    "gantt",
    (row, first, last) => scene.editable && changeSlots(page, scene, row, first, last),
  );
  const [search, legend] = [h("div", { class: "gantt-search" }), h("div", { class: "row legend" })];
  element.append(h("div", { class: "padded stack" }, search, legend, grid.element));

  function draw(now, facts) {
    scene = now;
    const { times, skills, people, pins } = scene.picture;
    const known = SEARCH_FIGURES.filter((label) => facts.figures?.[label]);
    fill(search, figures(known.map((label) => [label, facts.figures[label]]))).hidden = !known.length;
    const fills = new Map(skills.map(({ id }, index) => [id, paint(index)]));
    const key = (label, attributes) => h("span", { class: "row tight" }, h("i", attributes), label);
    fill(
      legend,
      skills.map(({ id }) => key(id, { style: fills.get(id) })),
      key("Not available", { class: "gantt-away" }),
      key("Would rather not", { class: "gantt-unwished" }),
    );

    const marks = {
      pinned: placeSet(pins),
      changed: placeSet(scene.changes.filter(({ before, after }) => before !== after)),
      broken: placeSet(scene.violations.filter(({ cost }) => cost.hard).flatMap(({ cells }) => cells)),
    };
    const labelled = times.length > 14 ? Math.max(Math.round(60 / scene.picture.slot_minutes), 2) : 1;
    const heads = times
      .slice(0, -1)
      .map((time, slot) => h("th", {}, h("span", { class: slot % labelled > 0 && "visually-hidden" }, time)));
    grid.draw((cell) => [
      h(
        "thead",
        {},
        h("tr", {}, h("th", { class: "who" }, "Person"), heads, h("th", { class: "gantt-hours" }, "Hours")),
      ),
      h(
        "tbody",
        {},
        people.map((person) => line(person, fills, marks, cell)),
      ),
      h(
        "tfoot",
        {},
        skills.map((skill) => levels(skill, times, cell)),
      ),
    ]);
  }

  function line(person, fills, marks, cell) {
    const { id, row } = person;
    const { times, slot_minutes } = scene.picture;
    const name = scene.names[id] || id;
    const slotCell = (skill, slot) => {
      const isFirst = skill && row[slot - 1] !== skill;
      const length = isFirst && [...row.slice(slot), ""].findIndex((each) => each !== skill);
      const ends = [
        !row[slot - 1] && "opens",
        !row[slot + 1] && "closes",
        marks.changed(id, slot) && "changed",
        marks.broken(id, slot) && "broken",
      ];
      const look = [!person.available[slot] ? "gantt-away" : !person.preferred[slot] && "gantt-unwished"];
      return cell(
        id,
        slot,
        { class: look, title: `${name}, ${times[slot]} to ${times[slot + 1]}: ${skill || "off"}` },
        (skill || marks.changed(id, slot)) &&
          h("div", { class: ["gantt-bar", !skill && "gone", ...ends], style: fills.get(skill) }),
        isFirst && h("span", { class: "gantt-label", style: { "--slots": length } }, skill),
        marks.pinned(id, slot) && icon("pin"),
      );
    };
    const menu = menuButton(name, () => personMenu(page, scene, person), {
      look: "quiet small",
      "data-person": id,
      disabled: !scene.editable,
    });
    const hours = (row.filter(Boolean).length * slot_minutes) / 60;
    return h(
      "tr",
      {},
      h("th", { class: "who", scope: "row" }, menu),
      row.map(slotCell),
      h("td", { class: "gantt-hours" }, hours ? number(hours) : "off"),
    );
  }

  return {
    draw: withFacts(page, draw),
    highlight: grid.highlight,
    reveal: grid.reveal,
    focus: () => grid.element.focus(),
  };
}

function levels({ id, demand, cover }, times, cell) {
  const slotCell = (wanted, slot) =>
    cell(
      "",
      slot,
      {
        class: [cover[slot] < wanted && "short", cover[slot] > wanted && "spare"],
        title: `${id} at ${times[slot]}: ${cover[slot]} of ${wanted}`,
      },
      cover[slot] + wanted > 0 && `${cover[slot]}/${wanted}`,
    );
  return h("tr", {}, h("th", { class: "who", scope: "row" }, id), demand.map(slotCell), h("td"));
}
