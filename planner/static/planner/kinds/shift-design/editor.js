// The Set-up tab of a shift design: demand, templates and weights.

import { problemForm } from "../../plan/problem-form.js";
import { field, select } from "../../ui/components.js";
import { h } from "../../ui/dom.js";
import { tableEditor } from "../../ui/table-editor.js";
import { WEEKDAYS } from "../../ui/words.js";

const CLOCK = { size: 5, required: true, placeholder: "06:30" };
const HOURS = { type: "number", min: 0, max: 24, step: "any", required: true };
const WEIGHTS = {
  shortage: ["Shortage", "For each person and minute."],
  excess: ["Excess", "For each person and minute."],
  shift: ["Each distinct shift", "60 weighs as much as one person for an hour at weight 1."],
  duties: ["Duties per week", "For each duty outside the limits below."],
  variation: ["Weekday variation", "For each person more or fewer than the day before, Monday to Friday."],
};
const DUTIES = { weekly_hours: ["Hours a week"], least: ["Fewest duties a week"], most: ["Most duties a week"] };

export const editor = (element, page) => problemForm(element, page, build);

function build(problem) {
  const lengths = [...new Set([5, 10, 15, 20, 30, 60, problem.slot_minutes])].sort((a, b) => a - b);
  const slot = select(
    lengths.map((value) => ({ value, label: `${value} minutes` })),
    { value: problem.slot_minutes },
  );
  const [demand, templates] = [demandTable(problem.demand), templateTable(problem.templates)];
  const weights = numbers("What counts against a design", WEIGHTS, problem.weights, 1);
  const duties = numbers("The average person", DUTIES, problem.duties, "any");
  return {
    body: [
      demand.element,
      h("div", { class: "row" }, field("Slot length", slot, "Periods and shifts begin and end on this grid.")),
      templates.element,
      weights.element,
      duties.element,
    ],
    read: () => ({
      ...problem,
      slot_minutes: Number(slot.value),
      demand: demand
        .read()
        .map(([start, end, ...people]) => ({ start, end, people: people.map((heads) => heads ?? 0) })),
      templates: templates.read().map(([id, name, earliest_start, latest_start, shortest, longest, ...days]) => ({
        ...{
          id,
          name,
          earliest_start,
          latest_start,
          shortest: Math.round(60 * shortest),
          longest: Math.round(60 * longest),
        },
        weekdays: [...days.keys()].filter((day) => days[day]),
      })),
      weights: weights.read(),
      duties: duties.read(),
    }),
  };
}

function demandTable(periods) {
  return tableEditor({
    title: "Demand",
    hint: "How many people each period needs. One that passes midnight belongs to the day on which it starts. To replace the table, copy yours with its header and paste it into the first cell.",
    noun: "period",
    columns: [
      { label: "From", ...CLOCK },
      { label: "To", ...CLOCK },
      ...WEEKDAYS.map((label) => ({ label, type: "number", min: 0 })),
    ],
    rows: periods.map(({ start, end, people }) => [start, end, ...people]),
    blank: (rows) => [rows.at(-1)?.[1] ?? "06:00", "", ...WEEKDAYS.map(() => 0)],
  });
}

function templateTable(templates) {
  const hours = (minutes) => Number((minutes / 60).toFixed(3));
  return tableEditor({
    title: "Shift templates",
    hint: "Every shift must fit one of these.",
    noun: "template",
    columns: [
      { label: "Code", size: 3, required: true },
      { label: "Name", size: 12 },
      { label: "Earliest start", ...CLOCK },
      { label: "Latest start", ...CLOCK },
      { label: "Fewest hours", ...HOURS },
      { label: "Most hours", ...HOURS },
      ...WEEKDAYS.map((label) => ({ label, type: "checkbox" })),
    ],
    rows: templates.map((each) => [
      each.id,
      each.name,
      each.earliest_start,
      each.latest_start,
      hours(each.shortest),
      hours(each.longest),
      ...WEEKDAYS.map((_, day) => each.weekdays.includes(day)),
    ]),
    blank: () => ["", "", "", "", 7, 9, ...WEEKDAYS.map(() => true)],
  });
}

function numbers(title, labels, values, step) {
  const inputs = Object.keys(labels).map((name) => [
    name,
    h("input", { type: "number", min: 0, step, required: true, value: values[name] }),
  ]);
  const fields = inputs.map(([name, input]) => field(labels[name][0], input, labels[name][1]));
  return {
    element: h(
      "section",
      { class: "stack tight" },
      h("h2", {}, title),
      h("div", { class: "columns design-numbers" }, fields),
    ),
    read: () => Object.fromEntries(inputs.map(([name, input]) => [name, Number(input.value)])),
  };
}
