// A day plan counts slots, where the planner speaks of times and hours.

import { partsOf } from "../../plan/people-tables.js";
import { clock, DAY } from "../../ui/words.js";

export const minutesIn = (text) =>
  text.split(/[:.]/).reduce((hours, minutes, at) => (at ? hours + Number(minutes) : 60 * minutes), 0);

/** Between slots and times. On a day of more than 24 hours a time is ambiguous, so the hours count on: 25:00. */
export function dayOf(start, length, slots) {
  const isLong = slots * length > DAY;
  const time = (slot) => {
    const minutes = start + slot * length;
    return isLong && minutes >= DAY ? `${Math.floor(minutes / 60)}${clock(minutes).slice(2)}` : clock(minutes);
  };

  function spanIn(text, owner) {
    const [, from, to] = text.match(/^(\d{1,3}(?:[:.][0-5]\d)?)\s*(?:-|–|to)\s*(\d{1,3}(?:[:.][0-5]\d)?)$/) ?? [];
    if (!from) throw new Error(`${owner}: “${text}” is not a stretch of time, such as 08:00-16:30.`);
    const begins = minutesIn(from) + (minutesIn(from) < start ? DAY : 0);
    const ends = minutesIn(to) + (minutesIn(to) <= begins ? DAY : 0);
    const [first, last] = [(begins - start) / length + 1, (ends - start) / length];
    if (Number.isInteger(first) && Number.isInteger(last) && last <= slots) return { first, last };
    throw new Error(`${owner}: “${text}” must begin and end with a slot, between ${time(0)} and ${time(slots)}.`);
  }

  return {
    slots,
    time,
    inHours: (count) => (count == null ? null : Number(((count * length) / 60).toFixed(4))),
    inSlots: (hours) => Number(((hours * 60) / length).toFixed(2)),
    spansText: (spans) => spans.map(({ first, last }) => `${time(first - 1)}-${time(last)}`).join(", "),
    spansIn: (text, owner) => partsOf(text, []).map((part) => spanIn(part, owner)),
  };
}
