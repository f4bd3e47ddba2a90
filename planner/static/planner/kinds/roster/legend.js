// The key under the grid.

import { h, icon } from "../../ui/dom.js";
import { isUndecided } from "../../ui/shifts.js";
import { chip, shiftTimes } from "./cells.js";

export function legend({ picture, fills, people }) {
  const entry = (mark, ...text) => h("li", {}, mark, text);
  const sample = (look, ...content) => h("span", { class: ["sample", look] }, content);
  const some = (field) => people.some((person) => Object.keys(person[field] ?? {}).length > 0);
  return h(
    "ul",
    { class: "plain roster-legend", tabindex: 0, "aria-label": "Key" },
    picture.shifts.map((shift) =>
      entry(chip(shift.id, fills), shift.name, h("span", { class: "muted" }, shiftTimes(shift))),
    ),
    picture.absences.map(({ id, name }) => entry(chip(id, fills), name)),
    Object.values(picture.rows).some((row) => row.some(isUndecided)) && entry(chip("?", fills), "Undecided"),
    some("leave") && entry(sample("leave"), "Away"),
    some("wishes") && entry(sample("wished"), "Wish"),
    entry(icon("pin"), "Pinned"),
    entry(sample("breaks-hard"), "Hard rule broken"),
    entry(sample("breaks-soft"), "Penalty"),
  );
}
