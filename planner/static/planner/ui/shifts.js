// Shifts and roster cells, as every page shows them.

import { paint } from "./colours.js";
import { clock, minuteOf } from "./words.js";

export const OFF = "";
export const isUndecided = (cell) => cell.startsWith("?");

/** What an undecided cell may still become. */
export function optionsIn(cell) {
  const codes = cell.slice(1).split("|");
  return codes.map((code) => (code === "-" ? OFF : code));
}

/** Such as "07:00–15:00", or "" for a shift without times. */
export const clockTimes = ({ start, minutes }) =>
  start ? `${clock(minuteOf(start))}–${clock(minuteOf(start) + minutes)}` : "";

/** Each shift's fill by code. Nights are dark. */
export function fills(shifts) {
  const used = { true: 0, false: 0 };
  return new Map(shifts.map((shift) => [shift.id, paint(used[Boolean(shift.night)]++, shift)]));
}
