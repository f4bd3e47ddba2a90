// The Set-up tab of a rotation: demand, block lengths and forbidden sequences.

import { problemForm } from "../../plan/problem-form.js";
import { field } from "../../ui/components.js";
import { h } from "../../ui/dom.js";
import { tableEditor } from "../../ui/table-editor.js";
import { number, WEEKDAYS } from "../../ui/words.js";
import { forbiddenSequences } from "./forbidden.js";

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
