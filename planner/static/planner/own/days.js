// Days as an employee sees them: a cell's name and chip, a change, and the calendar.

import { h } from "../ui/dom.js";
import { fills, isUndecided, OFF, optionsIn } from "../ui/shifts.js";
import { dayName, MONTHS, today, WEEKDAYS, weekday } from "../ui/words.js";

export const shiftOf = (period, cell) => period.shifts.find(({ id }) => id === cell);
const mayBeOff = (cell) => optionsIn(cell).includes(OFF);
export const isWork = (period, cell) => (isUndecided(cell) ? !mayBeOff(cell) : Boolean(shiftOf(period, cell)));

export function cellName(period, cell) {
  if (isUndecided(cell)) return mayBeOff(cell) ? "Not decided yet" : "Working, shift to follow";
  return shiftOf(period, cell)?.name ?? (Object.hasOwn(period.absences, cell) ? period.absences[cell] : cell || "Off");
}

export const colourOf = (period, shift) => fills(period.shifts).get(shift.id);

export function chip(period, cell, { named = false } = {}) {
  const shift = shiftOf(period, cell);
  const short = isUndecided(cell) ? (mayBeOff(cell) ? "?" : "Work") : cell || "–";
  const attributes = { class: ["chip", !cell && "off", named && "named"], style: shift && colourOf(period, shift) };
  return h("span", attributes, named ? cellName(period, cell) : short);
}

export function dayChange(period, { day, before, after }) {
  return h(
    "p",
    { class: "day-change" },
    h("strong", {}, dayName(day)),
    chip(period, before, { named: true }),
    h("span", { role: "img", "aria-label": "becomes" }, "→"),
    chip(period, after, { named: true }),
  );
}

/** `describe(index, day)` gives `{ cell, look, note, tone, said, onclick }`. A day with `onclick` is a button. */
export function calendar(period, describe) {
  function box(day, index) {
    const { cell, look, note, tone, said = note, onclick } = describe(index, day);
    const number = Number(day.slice(8));
    return h(
      onclick ? "button" : "div",
      {
        class: ["day", weekday(day) > 4 && "weekend", day === today() && "today", look],
        style: index === 0 ? { "grid-column-start": weekday(day) + 1 } : null,
        role: onclick ? null : "img",
        "aria-label": [dayName(day), cellName(period, cell), said].filter(Boolean).join(", "),
        "data-focus": day,
        onclick,
      },
      h("span", { class: "date" }, index === 0 || number === 1 ? `${number} ${MONTHS[day.slice(5, 7) - 1]}` : number),
      chip(period, cell),
      note && h("span", { class: ["note", tone] }, note),
    );
  }
  const heads = WEEKDAYS.map((name) => h("span", { class: "eyebrow", "aria-hidden": true }, name));
  return h("div", { class: "month" }, heads, period.days.map(box));
}
