// Days as an employee sees them: a cell's name and chip, a change, and the calendar.

import { paint } from "../ui/colours.js";
import { h } from "../ui/dom.js";
import { clock, dayName, MONTHS, weekday, WEEKDAYS } from "../ui/words.js";

export const today = () => new Date().toLocaleDateString("sv");
export const shiftOf = (period, cell) => period.shifts.find(({ id }) => id === cell);
const mayBeOff = (cell) => cell.slice(1).split("|").includes("-");
export const isWork = (period, cell) => (cell.startsWith("?") ? !mayBeOff(cell) : Boolean(shiftOf(period, cell)));

export function cellName(period, cell) {
  if (cell.startsWith("?")) return mayBeOff(cell) ? "Not decided yet" : "Working, shift to follow";
  return shiftOf(period, cell)?.name ?? (Object.hasOwn(period.absences, cell) ? period.absences[cell] : cell || "Off");
}

export function hoursOf(shift) {
  if (!shift?.start) return "";
  const [hours, minutes] = shift.start.split(":").map(Number);
  return `${clock(hours * 60 + minutes)}–${clock(hours * 60 + minutes + shift.minutes)}`;
}

export function colourOf(period, shift) {
  const alike = period.shifts.filter(({ night }) => night === shift.night);
  return paint(alike.indexOf(shift), shift);
}

export function chip(period, cell, { named = false } = {}) {
  const shift = shiftOf(period, cell);
  const short = cell.startsWith("?") ? (mayBeOff(cell) ? "?" : "Work") : cell || "–";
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
