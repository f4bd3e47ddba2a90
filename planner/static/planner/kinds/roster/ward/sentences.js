// Each rule as a sentence with blanks. `words(b)` gives its parts, where `b` makes the blanks, and `fresh` gives what
// a new one starts with. `more` holds what is seldom needed.

import { h } from "../../../ui/dom.js";

const LOADS = {
  minutes: "hours",
  shifts: "shifts",
  nights: "nights",
  weekends: "weekends",
  holidays: "public holidays",
};
const edges = (b) =>
  b.option("edges", "At the period's edges", [
    ["open", "A stretch at the edge of the period may be shorter"],
    ["closed", "The minimum also holds at the edges of the period"],
  ]);
const dates = (b) => ["Only from", b.date("first", "From", false), "to", b.date("last", "To", false)];
const weekend = (b) => ["The weekend is", b.weekend()];
const work = (b) =>
  b.option("work", "Wish", [
    [false, "asks not to work"],
    [true, "asks to work"],
  ]);

export const RULES = {
  "min-rest": {
    title: "Rest between shifts",
    example: "At least 11 hours of rest after each shift",
    fresh: () => ({ minutes: 660 }),
    words: (b) => [
      "at least",
      b.hours("minutes", "Hours of rest"),
      "hours of rest after",
      b.option("after_run", "After", [
        [false, "each time on"],
        [true, "a run of"],
      ]),
      b.shifts(),
    ],
  },
  "consecutive-shifts": {
    title: "Shifts in a row",
    example: "At most 4 nights in a row",
    fresh: () => ({ most: 5 }),
    words: (b) => [b.bounds(), "days in a row on", b.shifts()],
    more: edges,
  },
  "consecutive-days-off": {
    title: "Days off in a row",
    example: "At least 2 days off at a time",
    fresh: ({ weights }) => ({ least: 2, weight: weights.medium }),
    words: (b) => [b.bounds(), "days off in a row"],
    more: edges,
  },
  hours: {
    title: "Hours",
    example: "At most 48 hours a week",
    fresh: () => ({ most: 2880, per: "week" }),
    words: (b) => [b.bounds({ inHours: true }), "hours of", b.shifts(), b.per()],
    more: (b) => [
      dates(b),
      b.flag("with_balance", "Count the hours that a person is ahead or behind (over the period only)"),
    ],
  },
  "shift-count": {
    title: "Number of shifts",
    example: "At most 6 nights in the period",
    fresh: () => ({ most: 5, per: "week" }),
    words: (b) => [b.bounds(), "times on", b.shifts(), b.per()],
    more: dates,
  },
  unavailable: {
    title: "Availability",
    example: "Never nights, or never on Wednesdays",
    personal: true,
    words: (b) => ["not available for", b.shifts(), "on", b.weekdays()],
  },
  skills: {
    title: "Skills",
    example: "A shift goes only to somebody with its skills",
    words: () => ["a shift goes only to somebody with the skills it needs"],
  },
  "forbidden-sequence": {
    title: "Forbidden sequence",
    example: "Never a Late and then an Early",
    fresh: ({ problem }) => ({
      pattern: { days: [[problem.shifts.at(-1)?.id ?? "$"], [problem.shifts[0]?.id ?? "$"]] },
    }),
    words: (b) => ["never", b.pattern()],
  },
  "pattern-count": {
    title: "How often a pattern occurs",
    example: "At most 2 single days off",
    fresh: ({ weights }) => ({ patterns: [{ days: [["$"], ["-"], ["$"]] }], most: 2, weight: weights.low }),
    words: (b) => [b.bounds(), "times", b.patterns()],
    more: dates,
  },
  "weekend-count": {
    title: "Weekends worked",
    example: "At most 2 weekends in any 4",
    fresh: ({ weights }) => ({ most: 2, out_of: 4, weight: weights.high }),
    words: (b) => [b.bounds(), "working weekends", b.outOf()],
    more: weekend,
  },
  "consecutive-weekends": {
    title: "Weekends in a row",
    example: "At most 2 working weekends in a row",
    fresh: ({ weights }) => ({ most: 2, weight: weights.high }),
    words: (b) => [b.bounds(), "working weekends in a row"],
    more: (b) => [weekend(b), edges(b)],
  },
  "complete-weekends": {
    title: "Complete weekends",
    example: "A weekend is worked whole or not at all",
    fresh: ({ weights }) => ({ weight: weights.medium }),
    words: () => ["a weekend is worked whole or not at all"],
    more: weekend,
  },
  "identical-weekend-shifts": {
    title: "Same shift all weekend",
    example: "Not an Early on Saturday and a Late on Sunday",
    fresh: ({ weights }) => ({ weight: weights.low }),
    words: () => ["the same shift on every day of a weekend"],
    more: (b) => [weekend(b), b.flag("free_days_differ", "A day off counts as another shift")],
  },
  "no-night-before-free-weekend": {
    title: "Night before a free weekend",
    example: "No night on the Friday of a free weekend",
    fresh: ({ weights }) => ({ weight: weights.medium }),
    words: (b) => ["no", b.shifts("shifts", "night shift"), "just before a free weekend"],
    more: weekend,
  },
  "keep-apart": {
    title: "Keep people apart",
    example: "These two are never on the same shift",
    personal: true,
    fresh: ({ weights }) => ({ weight: weights.high }),
    words: (b) => ["never together on", b.shifts()],
  },
  "keep-together": {
    title: "Keep people together",
    example: "A student works only with a mentor",
    personal: true,
    fresh: ({ weights }) => ({ weight: weights.high }),
    words: (b) => ["on", b.shifts(), "only together with", b.partners()],
  },
  "fair-share": {
    title: "Fair shares",
    example: "Nights, weekends or holidays are shared out evenly",
    fresh: ({ weights }) => ({ of: "nights", tolerance: 0, weight: weights.low }),
    words: (b) => [
      "a fair share of the",
      b.option("of", "Share of", Object.entries(LOADS)),
      "give or take",
      b.tolerance(),
    ],
    more: (b) => ["Counting only", b.shifts(), b.flag("weekends_only", "Count only work at weekends")],
  },
  "keep-published": {
    title: "Keep to this roster",
    example: "Change as little as possible from now on",
    fresh: ({ problem, page, weights }) => ({
      first: problem.start,
      rows: page.head.picture.rows,
      weight: weights.medium,
    }),
    words: () => ["change as little as possible from the roster as it was when this rule was added"],
  },
  leave: {
    title: "Leave",
    section: "requests",
    personal: true,
    fresh: ({ problem }) => ({ first: problem.start, last: problem.start, paid_minutes: 0 }),
    words: (b) => [
      "is away from",
      b.date("first", "From"),
      "to",
      b.date("last", "To"),
      "for",
      b.absence(),
      "with",
      b.hours("paid_minutes", "Paid hours a day"),
      "paid hours a day",
    ],
  },
  request: {
    title: "Request",
    section: "requests",
    personal: true,
    fresh: ({ problem, weights }) => ({ day: problem.start, work: false, weight: weights.medium }),
    words: (b) => [work(b), b.shifts(), "on", b.date("day", "Day")],
    more: (b) => b.flag("or_off", "A day off also meets a wish to work"),
  },
  "weekend-request": {
    title: "Weekend request",
    section: "requests",
    personal: true,
    fresh: ({ problem, weights }) => ({ day: problem.start, work: false, weight: weights.medium }),
    words: (b) => [work(b), "in the weekend of", b.date("day", "Day")],
    more: weekend,
  },
  demand: {
    title: "Demand",
    section: "demand",
    fresh: ({ problem, cover_weight, weights }) => ({
      shifts: problem.shifts.slice(0, 1).map(({ id }) => id),
      least: 1,
      weight: cover_weight,
      excess_weight: weights.medium,
      preferred_weight: weights.low,
    }),
    words: (b) => [b.bounds({ optional: true }), "people with", b.skills(), "on", b.shifts(), b.when()],
    more: (b) => [
      h(
        "div",
        {},
        "Ideally ",
        b.count("preferred", "Ideal number", false),
        " people, with the priority ",
        b.priority("preferred_weight", "Priority of the ideal number"),
      ),
      h("div", {}, "Staying within the most has the priority ", b.priority("excess_weight", "Priority of the most")),
      h("div", {}, "Also counting the day before's ", b.shifts("overnight", "no shift")),
    ],
  },
};
