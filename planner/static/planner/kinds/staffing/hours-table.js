// Each person's standing and their hours by week and skill, over the demand that they cover.

import { badge } from "../../ui/components.js";
import { h, icon } from "../../ui/dom.js";
import { menuButton } from "../../ui/menu.js";
import { personGrid, placeSet } from "../../ui/person-grid.js";
import { number } from "../../ui/words.js";
import { changeHours, personMenu } from "./decisions.js";

const short = (hours) => number(hours < 100 ? Math.round(10 * hours) / 10 : Math.round(hours));
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

export function hoursTable(page) {
  let scene = null;
  const grid = personGrid("Hours by person and week", "year-hours", (row, first, last) => {
    const [id, skill] = row.split("\t");
    if (skill && scene.editable) changeHours(page, scene, id, { skill, first, last });
  });

  function draw(now) {
    scene = now;
    const { picture, violations } = scene;
    const marks = {
      pinned: placeSet(picture.pins),
      changed: placeSet(scene.changes.filter(({ before, after }) => before !== after)),
      broken: placeSet(violations.flatMap(({ cells }) => cells)),
    };
    const weeks = [...Array(picture.weeks).keys()];
    const people = picture.people.toSorted((a, b) => !a.factor - !b.factor);
    const head = h(
      "tr",
      {},
      h("th", { class: "who" }, "Person"),
      ["Standing", "Cost", "Skill", "Hours", ...weeks.map((week) => week + 1)].map((label) => h("th", {}, label)),
    );
    grid.draw((cell) => [
      h("thead", {}, head),
      h(
        "tbody",
        {},
        people.map((person) => lines(person, marks, cell)),
      ),
      h(
        "tfoot",
        {},
        picture.skills.map((skill) => coverLine(skill, cell)),
      ),
    ]);
  }

  function lines(person, marks, cell) {
    const name = scene.names[person.id] || person.id;
    const worked = person.hours.filter(([, hours]) => hours.some(Boolean));
    const rows = person.factor ? person.hours : worked;
    const rowspan = Math.max(rows.length, 1);
    const menu = menuButton(name, () => personMenu(page, scene, person), {
      look: "quiet small",
      "data-person": person.id,
      disabled: !scene.editable,
    });
    const heads = [
      h("th", { class: "who", scope: "row", rowspan }, menu),
      cell(person.id, 0, { rowspan, class: "year-text" }, standing(person, marks)),
      h("td", { rowspan, class: "year-sum" }, person.factor ? number(Math.round(person.cost)) : ""),
    ];
    if (!rows.length) return h("tr", {}, heads, h("td", { colspan: scene.picture.weeks + 2 }));

    const week = (skill, hours, at) => {
      const [row, net] = [`${person.id}\t${skill}`, person.factor * person.net[at]];
      const lead = sum(person.hours.map(([, each]) => each[at])) - net;
      const look = [
        hours && lead > 0.5 && "above",
        hours && lead < -0.5 && "below",
        marks.changed(row, at) && "changed",
        marks.broken(row, at) && "broken",
      ];
      const title = `${name}, week ${at + 1}: ${number(hours)} hours on ${skill}. Net hours: ${number(net)}.`;
      return cell(row, at, { class: look, title }, hours ? short(hours) : "", marks.pinned(row, at) && icon("pin"));
    };
    return rows.map(([skill, hours], index) =>
      h(
        "tr",
        {},
        index === 0 && heads,
        h("td", { class: "year-text muted" }, skill),
        h("td", { class: "year-sum" }, short(sum(hours))),
        hours.map((each, at) => week(skill, each, at)),
      ),
    );
  }

  return { ...grid, draw };
}

function standing({ id, factor, contract, must_stay }, marks) {
  const size = factor && factor < 1 ? ` ${Math.round(100 * factor)}%` : "";
  if (marks.pinned(id, 0))
    return factor ? badge([icon("pin"), `Kept${size}`], "accent") : badge([icon("pin"), "Excluded"], "warn");
  if (!factor)
    return badge(must_stay ? "Must stay" : "Not employed", must_stay ? "bad" : marks.changed(id, 0) && "proposed");
  const text = must_stay ? "Must stay" : contract === "subcontractor" ? "By the hour" : "Employed";
  return badge(text + size, marks.changed(id, 0) ? "proposed" : "good");
}

function coverLine({ id, demand, cover }, cell) {
  const week = (wanted, at) => {
    const spare = cover[at] - wanted;
    const title = `Week ${at + 1}: ${number(cover[at])} of ${number(wanted)} hours for ${id}.`;
    return cell(
      "",
      at,
      { class: spare < -0.015 && "short", title },
      Math.abs(spare) < 0.05 ? "0" : (spare < 0 ? "−" : "+") + short(Math.abs(spare)),
    );
  };
  const label = h("td", { colspan: 3, class: "year-text muted" }, "Hours over or short of demand");
  return h(
    "tr",
    {},
    h("th", { class: "who", scope: "row" }, id),
    label,
    h("td", { class: "year-sum" }, short(sum(cover) - sum(demand))),
    demand.map(week),
  );
}
