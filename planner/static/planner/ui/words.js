// Numbers and dates as the pages say them. Days read as they do in the server's sentences.

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const NUMBER = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 2 });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export const number = (value) => NUMBER.format(value);
export const signed = (value) => (value < 0 ? "−" : value > 0 ? "+" : "") + number(Math.abs(value));
export const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;
export const moment = (iso) => MOMENT.format(new Date(iso));

/** Monday is 0. */
export const weekday = (iso) => (new Date(iso).getUTCDay() + 6) % 7;
export const addDays = (iso, days) => new Date(Date.parse(iso) + days * 864e5).toISOString().slice(0, 10);

/** Such as "Tue 4 May". */
export const dayName = (iso) => `${WEEKDAYS[weekday(iso)]} ${Number(iso.slice(8))} ${MONTHS[iso.slice(5, 7) - 1]}`;

export const today = () => new Date().toLocaleDateString("sv");

export const DAY = 24 * 60;
/** "06:30" as minutes after midnight. */
export const minuteOf = (text) => 60 * text.slice(0, 2) + Number(text.slice(3, 5));

/** Such as "Early → Late, pinned". `name(value)` says what a cell holds. */
export function changeInWords({ before, after, pinned }, name) {
  const move = before === after ? after != null && name(after) : `${name(before)} → ${name(after)}`;
  return [move, pinned != null && (pinned ? "pinned" : "unpinned")].filter(Boolean).join(", ");
}

/** Minutes after midnight as "06:30". */
export function clock(minutes) {
  return [Math.floor(minutes / 60) % 24, minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}
