// The published roster: your own shifts, and the team's week by week.

import { api } from "../ui/api.js";
import { button, empty, field } from "../ui/components.js";
import { showDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { clockTimes } from "../ui/shifts.js";
import { reporting, toast } from "../ui/toast.js";
import { counted, dayName, moment, today, WEEKDAYS, weekday } from "../ui/words.js";
import { calendar, cellName, chip, dayChange, isWork, shiftOf } from "./days.js";
import { offerSwap } from "./swaps.js";

let week = null;
let marked = null;

/** What changed stays marked until it is acknowledged. With no change to acknowledge, looking is enough. */
function changesCard(page) {
  const { published, key } = page.roster;
  const seen = () => page.send("post", "seen/", { publication: published.id });
  const changed = published.rows.filter((row) => row.changes.length);
  if (!changed.length) {
    if (!published.seen && marked !== published.id) reporting(seen)();
    marked = published.id;
    return null;
  }
  const own = changed.find((row) => row.key === key)?.changes ?? [];
  const others = changed.filter((row) => row.key !== key).length;
  return h(
    "section",
    { class: "card stack tight pending" },
    h("h2", {}, "Changed since you last looked"),
    own.length
      ? own.map((change) => dayChange(published.period, change))
      : h("p", {}, "Your own days are as they were."),
    others > 0 && h("p", { class: "muted" }, `Changes for ${counted(others, "colleague")} are marked under Team.`),
    button("Got it", seen),
  );
}

export function shiftsView(page) {
  const { published, key } = page.roster;
  const { period } = published;
  const row = published.rows.find((each) => each.key === key);
  if (!row) return empty("calendar", "You are not on this roster", "Ask the planner if you should be.");
  const changed = new Set(row.changes.map(({ day }) => day));
  const next = period.days.findIndex((day, index) => day >= today() && isWork(period, row.cells[index]));
  const describe = (index, day) => ({
    cell: row.cells[index],
    note: shiftOf(period, row.cells[index])?.start?.slice(0, 5),
    ...(changed.has(day) && { look: "changed", said: "changed" }),
    onclick: day >= today() && shiftOf(period, row.cells[index]) ? reporting(() => offerSwap(page, day)) : null,
  });
  return [
    changesCard(page),
    next >= 0 &&
      h(
        "section",
        { class: "card next-shift" },
        h("p", { class: "eyebrow" }, "Your next shift"),
        h("h2", {}, period.days[next] === today() ? "Today" : dayName(period.days[next])),
        h("p", {}, cellName(period, row.cells[next]), " ", clockTimes(shiftOf(period, row.cells[next]) ?? {})),
      ),
    h(
      "section",
      { class: "card stack tight" },
      calendar(period, describe),
      h(
        "p",
        { class: "hint" },
        `${published.name}, published ${moment(published.at)}. Tap a shift to offer or swap it.`,
      ),
    ),
    button("Add to my calendar", showFeed, { icon: "calendar" }),
  ];
}

export function teamView(page) {
  const { published, key } = page.roster;
  const { period } = published;
  const weekOf = (index) => Math.floor((index + weekday(period.days[0])) / 7);
  const last = weekOf(period.days.length - 1);
  week = Math.min(week ?? weekOf(Math.max(period.days.indexOf(today()), 0)), last);
  const days = [...period.days.entries()].filter(([index]) => weekOf(index) === week);
  const rows = [...published.rows].sort((one, other) => (other.key === key) - (one.key === key));

  function turn(label, by) {
    const go = () => {
      week += by;
      page.draw();
    };
    return button(label, go, { disabled: week + by < 0 || week + by > last, "data-focus": label });
  }
  function cell(row, [index, day]) {
    const changed = row.changes.some((change) => change.day === day);
    const name = cellName(period, row.cells[index]) + (changed ? ", changed" : "");
    return h("td", { class: changed && "changed", title: name, "aria-label": name }, chip(period, row.cells[index]));
  }
  const head = ([, day]) => h("th", { scope: "col" }, WEEKDAYS[weekday(day)], h("br"), Number(day.slice(8)));
  const line = (row) =>
    h(
      "tr",
      { class: row.key === key && "me" },
      h("th", { scope: "row" }, row.name),
      days.map((day) => cell(row, day)),
    );
  return [
    changesCard(page),
    h(
      "div",
      { class: "row spread" },
      turn("Earlier", -1),
      h("h2", {}, `From ${dayName(days[0][1])}`),
      turn("Later", 1),
    ),
    h(
      "div",
      { class: "card flush" },
      h(
        "table",
        { class: "team-week" },
        h("thead", {}, h("tr", {}, h("td"), days.map(head))),
        h("tbody", {}, rows.map(line)),
      ),
    ),
  ];
}

async function showFeed() {
  const address = h("input", { readonly: true, onfocus: () => address.select() });
  const subscribe = h("a", { class: "button primary" }, "Subscribe on this device");
  async function load(renew) {
    address.value = (await api.post("my/feed/", { renew })).url;
    subscribe.href = address.value.replace(/^https?/, "webcal");
    if (renew) toast("The old address no longer works.");
  }
  await load(false);
  showDialog({
    title: "Your shifts in your calendar",
    body: [
      h("p", { class: "muted" }, "Subscribe once, and your calendar follows every roster that is published for you."),
      subscribe,
      field("Or paste this address into your calendar", address, "Anybody who has it can see your shifts."),
      button("Make a new address", () => load(true)),
    ],
  });
}
