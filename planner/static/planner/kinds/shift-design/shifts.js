// A design's shifts, and the cell changes that move, pin and ban them.

import { paint } from "../../ui/colours.js";
import { clock, DAY, minuteOf } from "../../ui/words.js";

const week = (value) => Array(7).fill(value);

export const keyOf = ({ start, minutes }) => `${clock(start)}+${minutes}`;
export const times = ({ start, minutes }) => `${clock(start)}–${clock(start + minutes)}`;
export const spanOf = (key) => ({ start: minuteOf(key), minutes: Number(key.slice(6)) });
export const isBanned = ({ heads, pinned }) => pinned.every(Boolean) && !heads.some(Boolean);

/** The picture's shifts with the unsaved edits already in them, so that the page never waits for the server. */
export function shiftsIn({ picture, edits }) {
  const byKey = new Map(picture.shifts.map((shift) => [shift.key, structuredClone(shift)]));
  for (const { row, column, after, pinned } of edits) {
    if (!byKey.has(row))
      byKey.set(row, { key: row, ...spanOf(row), code: "", heads: week(0), pinned: week(false), allowed: week(true) });
    const shift = byKey.get(row);
    shift.heads[column] = after ?? shift.heads[column];
    shift.pinned[column] = pinned ?? shift.pinned[column];
  }
  const shifts = [...byKey.values()].filter(({ heads, pinned }) => [...heads, ...pinned].some(Boolean));
  const used = { true: 0, false: 0 };
  for (const shift of shifts.sort((a, b) => a.start - b.start || a.minutes - b.minutes)) {
    const night = (180 - shift.start + DAY) % DAY < shift.minutes;
    if (!isBanned(shift)) shift.paint = paint(used[night]++, { night });
  }
  return shifts;
}

/** The changes that give a shift these head counts and pins. Either may be one value for the whole week. */
export function setting(shift, heads, pinned) {
  const on = (values, day) => (Array.isArray(values) ? values[day] : values);
  return shift.heads.flatMap((now, column) => {
    const [after, pin] = [on(heads, column), on(pinned, column)];
    const change = { ...(after !== now && { after }), ...(pin !== shift.pinned[column] && { pinned: pin }) };
    return Object.keys(change).length ? [{ row: shift.key, column, ...change }] : [];
  });
}

/**
 * The changes that put a shift's people on other times, and the key that they are then under. They join a shift that
 * is already there. A start that passes midnight takes them to the next or the previous day.
 */
export function moving(shifts, shift, { start, minutes }) {
  const days = Math.floor(start / DAY);
  const key = keyOf({ start: start - days * DAY, minutes });
  if (key === shift.key) return { key, changes: [] };
  const there = shifts.find((other) => other.key === key) ?? { key, heads: week(0), pinned: week(false) };
  if (isBanned(there)) return { refusal: `${times(there)} is banned. Lift the ban first.` };
  const from = (day) => (day - days + 7) % 7;
  const heads = there.heads.map((people, day) => people + shift.heads[from(day)]);
  const pinned = there.pinned.map((pin, day) => pin || shift.pinned[from(day)]);
  return { key, changes: [...setting(shift, 0, false), ...setting(there, heads, pinned)] };
}
