// What roster cells, and the figures in the margins, mean and look like.

import { h } from "../../ui/dom.js";
import { clockTimes, isUndecided, OFF, optionsIn } from "../../ui/shifts.js";
import { number } from "../../ui/words.js";

export function cellName(picture, cell) {
  if (!cell) return "off";
  if (!isUndecided(cell)) return [...picture.shifts, ...picture.absences].find(({ id }) => id === cell)?.name || cell;
  const options = optionsIn(cell);
  const any = picture.shifts.length > 1 && picture.shifts.every(({ id }) => options.includes(id));
  if (any) return options.includes(OFF) ? "any shift or off" : "any shift";
  return options.map((code) => cellName(picture, code)).join(" or ");
}

export const shiftTimes = (shift) => clockTimes(shift) || `${number(shift.minutes / 60)} h`;
export const codeOf = (cell) => (isUndecided(cell) ? "?" : cell);

export function chip(cell, fillOf, ...content) {
  const look = !cell ? "off" : isUndecided(cell) ? "undecided" : fillOf.has(cell) ? "shift" : "absence";
  return h("span", { class: ["chip", look], style: fillOf.get(cell) }, content.length ? content : codeOf(cell));
}

export const shortfall = ({ days, undecided }, day) => Math.max((days[day][1] ?? 0) - days[day][0] - undecided[day], 0);
export const excess = ({ days }, day) => Math.max(days[day][0] - (days[day][2] ?? Infinity), 0);

export function range(least, most) {
  if (least == null) return most == null ? "" : `≤${number(most)}`;
  if (most == null) return `≥${number(least)}`;
  return least === most ? number(least) : `${number(least)}–${number(most)}`;
}

/** A person's work against their contract, in hours unless the contract counts shifts. */
export function workload({ target, minutes, shifts }) {
  const inShifts = target?.unit === "shifts";
  const scaled = (value) =>
    value == null || inShifts ? value : value < 6000 ? Math.round(value / 6) / 10 : Math.round(value / 60);
  const worked = inShifts ? shifts : minutes;
  return {
    worked: number(scaled(worked)),
    wanted: range(scaled(target?.least), scaled(target?.most)),
    unit: inShifts ? "shifts" : "hours",
    state: worked < (target?.least ?? 0) ? "short" : worked > (target?.most ?? Infinity) ? "over" : "",
  };
}
