// What somebody has asked for, in the same words for them and for the planner.

import { dayName } from "./words.js";

export const ASK_STATUS = { waiting: ["Waiting", "warn"], granted: ["Granted", "good"], declined: ["Declined", "bad"] };

export function askInWords({ kind, first, last, shift }, shifts) {
  const name = shifts.find(({ id }) => id === shift)?.name || shift;
  const what = { leave: "Leave", off: name ? `No ${name}` : "Off", work: name || "Work" }[kind];
  return `${what} ${first === last ? `on ${dayName(first)}` : `from ${dayName(first)} to ${dayName(last)}`}`;
}
