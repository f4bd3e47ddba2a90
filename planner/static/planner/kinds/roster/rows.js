// The grid's table rows, for a window of days.

import { placeKey } from "../../plan/draft.js";
import { h, icon } from "../../ui/dom.js";
import { dayName, MONTHS, signed, WEEKDAYS } from "../../ui/words.js";
import { chip, codeOf, excess, shortfall, workload } from "./cells.js";

const MOST_COVER_LINES = 5;
const severity = (violations = []) =>
  violations.length > 0 && (violations[0].cost.hard ? "breaks-hard" : "breaks-soft");
const spacer = () => h("td", { class: "spacer", "aria-hidden": true });
const dayLooks = (day, { weekend, holiday, weekday }) => [
  weekend && "weekend",
  holiday && "holiday",
  day < 0 && "history",
  (day === 0 || weekday === 0) && "week-start",
];

/** The rows under the grid, each `{ title, lines }`. Unless `all`, lines that would crowd it are summed in one. */
export function coverRows({ cover = [] }, all) {
  const single = (line) => ({ title: line.title, shift: line.shift, lines: [line] });
  if (all || cover.length <= MOST_COVER_LINES) return cover.map(single);
  const shifts = cover.filter(({ shift }) => shift);
  if (shifts.length >= MOST_COVER_LINES) return [{ title: "All cover", lines: cover, summed: true }];
  return [...shifts.map(single), { title: "Skill mix", lines: cover.filter(({ shift }) => !shift), summed: true }];
}

/** `row` counts people and then cover rows, and is -1 for the dates. */
function tableRow(sheet, row, days, [head, tail], cell) {
  const place = (element, day) => {
    Object.assign(element.dataset, { row, day });
    element.ariaColIndex = day + sheet.history + 2;
    return element;
  };
  const cells = days.map((day) => place(cell(day, sheet.day(day)), day));
  const [first, last] = [place(head, -sheet.history - 1), place(tail, sheet.picture.days.length)];
  return h("tr", { "aria-rowindex": row + 2 }, first, spacer(), cells, spacer(), last);
}

export function dateRow(sheet, days) {
  const [first, last] = [sheet.picture.days[0], sheet.picture.days.at(-1)].map((date) => dayName(date).slice(4));
  const inShifts = sheet.people.length > 0 && sheet.people.every(({ target }) => target?.unit === "shifts");
  const ends = [
    h("th", { class: "name", scope: "col" }, `${first} – ${last}`),
    h("th", { class: "load", scope: "col" }, inShifts ? "Shifts" : "Hours"),
  ];
  return tableRow(sheet, -1, days, ends, (day, about) => {
    const date = Number(about.date.slice(8));
    const hard = severity(sheet.marked.get(placeKey("", day))) === "breaks-hard";
    return h(
      "th",
      { scope: "col", class: [...dayLooks(day, about), hard && "worse"], "aria-label": sheet.dayInWords(day)[0] },
      h("span", { class: "month" }, (date === 1 || about.weekday === 0) && MONTHS[about.date.slice(5, 7) - 1]),
      h("span", { class: "weekday" }, about.holiday ? "★" : WEEKDAYS[about.weekday].slice(0, 2)),
      h("span", { class: "date" }, date, hard && "!"),
    );
  });
}

export function personRow(sheet, row, days) {
  const person = sheet.people[row];
  const { worked, wanted, state } = workload(person);
  const name = h(
    "th",
    { class: ["name", sheet.touched.has(person.id) && "touched"], scope: "row" },
    h(
      "div",
      {},
      h("span", { class: "person" }, sheet.name(person)),
      severity(sheet.personal.get(person.id)) === "breaks-hard" &&
        h("span", { class: "icon icon-alert worse", role: "img", "aria-label": "breaks a hard rule" }),
      person.percent !== 100 && h("span", { class: "aside" }, `${person.percent}%`),
    ),
  );
  const load = h(
    "td",
    { class: ["load", state] },
    h("b", {}, { short: "▾", over: "▴" }[state], worked),
    wanted && h("span", { class: "aside" }, ` / ${wanted}`),
  );
  return tableRow(sheet, row, days, [name, load], (day, about) =>
    rosterCell(sheet, sheet.cell(person, day), dayLooks(day, about)),
  );
}

function rosterCell(sheet, { value, before, changed, edited, pinned, leave, wishes, violations }, looks) {
  const away = leave !== undefined;
  const arrow = before !== undefined && [
    h("span", { class: "before" }, `${codeOf(before) || "off"}→`),
    codeOf(value) || "off",
  ];
  return h(
    "td",
    {
      class: [
        "cell",
        ...looks,
        changed && "changed",
        edited && "edited",
        away && "leave",
        wishes && "wished",
        severity(violations),
      ],
    },
    arrow
      ? chip(value, sheet.fills, arrow)
      : value || leave || changed
        ? chip(value || leave || "", sheet.fills)
        : null,
    pinned && h("span", { class: "pin", role: "img", "aria-label": "pinned" }, icon("pin")),
  );
}

export function coverRow(sheet, row, days, { title, shift, lines, summed }) {
  const total = (measure, day) => lines.reduce((sum, line) => sum + measure(line, day), 0);
  const open = sheet.picture.days.reduce((sum, _, day) => sum + total(shortfall, day), 0);
  const name = h(
    "th",
    { class: "name", scope: "row" },
    h("div", {}, shift && chip(shift, sheet.fills), title !== shift && h("span", { class: "person" }, title)),
  );
  const isDecided = lines.every((line) => !line.undecided.some(Boolean));
  const load = h(
    "td",
    { class: ["load", open > 0 && "short"] },
    open ? `${open} short` : isDecided ? "covered" : "undecided",
  );
  return tableRow(sheet, row, days, [name, load], (day, about) => {
    if (day < 0) return h("td", { class: "history" });
    const [short, over] = [total(shortfall, day), total(excess, day)];
    const [heads, least, most, preferred] = lines[0].days[day];
    const wanted = over ? most : (least ?? preferred ?? most);
    const text = summed
      ? short || over
        ? signed(short ? -short : over)
        : "✓"
      : [h("b", {}, lines[0].undecided[day] ? "?" : heads), wanted != null && h("small", {}, `/${wanted}`)];
    return h(
      "td",
      { class: [...dayLooks(day, about), short ? "short" : over && "over"] },
      h("span", { class: "heads" }, text),
    );
  });
}
