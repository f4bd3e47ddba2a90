// Rosters on the plan page.

import { changeInWords, dayName } from "../../ui/words.js";
import { cellName, shortfall } from "./cells.js";
import { editableGrid } from "./editing.js";

export default {
  noun: "roster",
  picture: editableGrid,

  figures: ({ picture }) => [["Open shifts", openShifts(picture)]],

  describe(change, { picture, names }) {
    const { row, column } = change;
    const what = changeInWords(change, (cell) => cellName(picture, cell));
    return `${names[row] ?? row}, ${picture.days[column] ? dayName(picture.days[column]) : `day ${column + 1}`}: ${what}`;
  },

  picks: ({ picture, names }) => ({
    people: picture.people.map(({ id }) => ({ value: id, label: names[id] ?? id })),
    shifts: picture.shifts.map(({ id, name }) => ({ value: id, label: name || id })),
    absences: picture.absences.map(({ id, name }) => ({ value: id, label: name || id })),
    days: picture.days.map((date, value) => ({ value, date, label: dayName(date) })),
  }),

  /** A plan that starts with shifts in it starts from people's proposals. */
  suggestMethod: ({ version, picture }) =>
    version === 1 && picture.people.every(({ shifts }) => shifts > 0) ? "self-roster" : null,
};

/** A missing nurse can leave both a shift and a skill short, so each day counts the larger of the two. */
function openShifts({ cover, days }) {
  const short = (lines, day) => lines.reduce((sum, line) => sum + shortfall(line, day), 0);
  const [shifts, others] = [cover.filter(({ shift }) => shift), cover.filter(({ shift }) => !shift)];
  return days.reduce((sum, _, day) => sum + Math.max(short(shifts, day), short(others, day)), 0);
}
