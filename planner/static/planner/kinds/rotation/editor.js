// The Set-up tab of a rotation: demand, block lengths and forbidden sequences.

import { problemForm } from "../../plan/problem-form.js";
import { field } from "../../ui/components.js";
import { fill, h } from "../../ui/dom.js";
import { tableEditor } from "../../ui/table-editor.js";
import { WEEKDAYS, number } from "../../ui/words.js";

const DAYS = { type: "number", min: 1, max: 28 };

export const editor = (element, page) => problemForm(element, page, build);

function build(problem) {
  const input = (value, attributes) => h("input", { ...attributes, value: value ?? "" });
  const weeks = input(problem.weeks, { type: "number", min: 1, max: 2000, required: true });
  const limits = Object.fromEntries(
    ["work", "rest"].map((name) => [
      name,
      [
        input(problem[name].least, { ...DAYS, required: true }),
        input(problem[name].most, { ...DAYS, placeholder: "No limit" }),
      ],
    ]),
  );
  const shifts = shiftTable(problem.shifts);
  const forbidden = forbiddenSequences(problem.forbidden);
  const load = h("p", { class: "notice small", role: "status" });

  const readShifts = () =>
    shifts.read().map(([id, name, start, hours, least, most, ...demand]) => ({
      ...problem.shifts.find((shift) => shift.id === id),
      ...{ id, name, start: start || null, minutes: Math.round(hours * 60) },
      block: { least: least ?? 1, most },
      demand: demand.map((heads) => heads ?? 0),
    }));

  function update() {
    const now = readShifts();
    const perWeek = (worth) =>
      now.reduce((sum, shift) => sum + worth(shift) * shift.demand.reduce((a, b) => a + b), 0) / (weeks.value || 1);
    load.textContent = `Each person or group works ${number(perWeek(() => 1))} shifts and ${number(perWeek(({ minutes }) => minutes / 60))} hours in an average week.`;
    forbidden.draw([...new Set(now.map(({ id }) => id).filter(Boolean))]);
  }
  weeks.addEventListener("input", update);
  shifts.element.addEventListener("input", update);
  update();

  const block = ([least, most]) => ({ least: Number(least.value), most: most.value ? Number(most.value) : null });
  const fields = [
    field("Weeks in the cycle", weeks, "One for each person or group."),
    field("Fewest work days in a row", limits.work[0]),
    field("Most work days in a row", limits.work[1]),
    field("Fewest days off in a row", limits.rest[0]),
    field("Most days off in a row", limits.rest[1]),
  ];
  return {
    body: [
      h(
        "section",
        { class: "stack tight" },
        h("h2", {}, "The cycle and its blocks"),
        h("div", { class: "columns rotation-limits" }, fields),
      ),
      shifts.element,
      load,
      forbidden.element,
    ],
    read: () => ({
      ...problem,
      weeks: Number(weeks.value),
      work: block(limits.work),
      rest: block(limits.rest),
      shifts: readShifts(),
      forbidden: forbidden.read(),
    }),
  };
}

function shiftTable(shifts) {
  return tableEditor({
    title: "Shifts and demand",
    hint: "Under each weekday, give how many people or groups work the shift.",
    noun: "shift",
    columns: [
      { label: "Code", size: 3, required: true },
      { label: "Name", size: 12 },
      { label: "Start", type: "time" },
      { label: "Hours", type: "number", min: 0, max: 24, step: "any", required: true },
      { label: "Fewest in a row", ...DAYS },
      { label: "Most in a row", ...DAYS },
      ...WEEKDAYS.map((label) => ({ label, type: "number", min: 0 })),
    ],
    rows: shifts.map(({ id, name, start, minutes, block, demand }) => [
      id,
      name,
      start,
      Number((minutes / 60).toFixed(3)),
      block.least,
      block.most,
      ...demand,
    ]),
    blank: () => ["", "", "", 8, 1, null, ...WEEKDAYS.map(() => 0)],
  });
}

/** Ticks outlive a code that is briefly gone while it is being retyped. */
function forbiddenSequences(given) {
  const ticked = new Set(given.map(({ first, then, across_day_off }) => JSON.stringify([first, then, across_day_off])));
  const tables = h("div", { class: "row rotation-forbidden" });
  let codes = [];

  function matrix(title, across) {
    const box = (first, then) => {
      const key = JSON.stringify([first, then, across]);
      const label = `Forbid ${first}, ${across ? "one day off, " : ""}then ${then}`;
      return h(
        "td",
        {},
        h("input", {
          type: "checkbox",
          checked: ticked.has(key),
          "aria-label": label,
          onchange: ({ target }) => ticked[target.checked ? "add" : "delete"](key),
        }),
      );
    };
    const header = h(
      "tr",
      {},
      h("td"),
      codes.map((code) => h("th", { scope: "col" }, `then ${code}`)),
    );
    const rows = codes.map((first) =>
      h(
        "tr",
        {},
        h("th", { scope: "row" }, first),
        codes.map((then) => box(first, then)),
      ),
    );
    return h(
      "div",
      { class: "scrolls" },
      h("table", { class: "table compact" }, h("caption", {}, title), h("thead", {}, header), h("tbody", {}, rows)),
    );
  }

  return {
    element: h(
      "section",
      { class: "stack tight" },
      h("h2", {}, "Forbidden sequences"),
      h("p", { class: "hint" }, "Tick what must never follow the shift on the left."),
      tables,
    ),
    draw(now) {
      codes = now;
      fill(tables, matrix("On the next day", false), matrix("After one day off", true));
    },
    read: () =>
      [...ticked]
        .map((key) => JSON.parse(key))
        .filter(([first, then]) => codes.includes(first) && codes.includes(then))
        .map(([first, then, across_day_off]) => ({ first, then, across_day_off })),
  };
}
