// The Set-up tab of a day plan. It speaks in times and hours, where the problem counts slots.

import { AMOUNT, costsIn, costsText, demandIn, peopleTable, resized } from "../../plan/people-tables.js";
import { problemForm } from "../../plan/problem-form.js";
import { check, field } from "../../ui/components.js";
import { fill, h } from "../../ui/dom.js";
import { tableEditor } from "../../ui/table-editor.js";
import { DAY } from "../../ui/words.js";
import { dayOf, minutesIn } from "./clock.js";

const WHOLE = { type: "number", min: 0 };
const TIMES = { size: 11, placeholder: "all day" };

export const editor = (element, page) => problemForm(element, page, build);

function build(problem) {
  const onchange = () => [start, length, slots].every((input) => input.validity.valid) && drawDemand(demand.read());
  const start = h("input", { type: "time", required: true, value: problem.start.slice(0, 5), onchange });
  const length = h("input", { ...WHOLE, min: 1, max: DAY, required: true, value: problem.slot_minutes, onchange });
  const slots = h("input", {
    ...WHOLE,
    min: 1,
    max: 288,
    required: true,
    value: Object.values(problem.demand)[0].length,
    onchange,
  });
  const dayNow = () => dayOf(minutesIn(start.value), length.valueAsNumber, slots.valueAsNumber);
  const [people, templates] = [staffTable(problem.employees, dayNow()), templateTable(problem.templates, dayNow())];
  const only = check("Use template shifts only", { checked: problem.templates_only });
  const demandPlace = h("div");
  let demand;

  function drawDemand(rows) {
    const day = dayNow();
    demand = tableEditor({
      title: "Staffing levels",
      hint: "How many people each skill needs in each slot. You can paste a range from a spreadsheet.",
      noun: "skill",
      columns: [
        { label: "Skill", size: 12, required: true },
        ...Array.from({ length: day.slots }, (_, slot) => ({ label: day.time(slot), ...WHOLE })),
      ],
      rows: rows.map(([skill, ...levels]) => [skill, ...resized(levels, day.slots)]),
      blank: () => [""],
    });
    fill(demandPlace, demand.element);
  }
  drawDemand(Object.entries(problem.demand).map((entry) => entry.flat()));

  function read() {
    const [day, levels] = [dayNow(), demandIn(demand.read())];
    const skills = [...Object.keys(levels), ...problem.employees.flatMap((person) => person.skills)];
    const fieldsIn = (values, label) => {
      const [shortest, longest, available, preferred, dislikes, slotCost, shiftCost, preferenceCost, must_work] =
        values;
      return {
        must_work,
        skill_costs: costsIn(dislikes, skills),
        min_slots: shortest == null ? 1 : Math.ceil(day.inSlots(shortest)),
        max_slots: longest == null ? null : Math.floor(day.inSlots(longest)),
        ...{ available: day.spansIn(available, label), preferred: day.spansIn(preferred, label) },
        ...{ slot_cost: slotCost ?? 1, shift_cost: shiftCost ?? 0, preference_cost: preferenceCost ?? 1 },
      };
    };
    return {
      ...problem,
      ...{ start: start.value, slot_minutes: length.valueAsNumber, demand: levels },
      employees: people.read(skills, fieldsIn),
      templates: templates
        .read()
        .flatMap(([name, times]) => day.spansIn(times, name || "Template shifts").map((span) => ({ name, ...span }))),
      templates_only: only.control.checked,
    };
  }

  const settings = h(
    "div",
    { class: "columns" },
    field("The day starts at", start),
    field("Slot length in minutes", length),
    field("Slots", slots),
  );
  return {
    body: h("div", { class: "stack person-tables" }, settings, demandPlace, people.element, templates.element, only),
    read,
  };
}

function staffTable(employees, day) {
  return peopleTable(employees, {
    hint: "Each works one unbroken shift, or not at all. Times are written as 08:00-16:00. “Rather not” lists skills with a cost for each slot, such as MRI: 2.",
    columns: [
      { label: "Least hours", ...AMOUNT },
      { label: "Most hours", ...AMOUNT },
      { label: "Available", ...TIMES },
      { label: "Preferred", ...TIMES },
      { label: "Rather not", size: 8 },
      ...["Cost a slot", "Cost a shift", "Cost a slot not preferred"].map((label) => ({ label, ...WHOLE })),
      { label: "Must work", type: "checkbox" },
    ],
    valuesOf: (each) => [
      ...[day.inHours(each.min_slots), day.inHours(each.max_slots)],
      ...[day.spansText(each.available), day.spansText(each.preferred), costsText(each.skill_costs)],
      ...[each.slot_cost, each.shift_cost, each.preference_cost, each.must_work],
    ],
    blank: [4, 8, "", "", "", 1, 0, 1],
  });
}

function templateTable(templates, day) {
  return tableEditor({
    title: "Template shifts",
    hint: "The usual shifts, for when you want no others.",
    noun: "template",
    columns: [
      { label: "Name", size: 14 },
      { label: "Times", size: 11, required: true, placeholder: "08:00-16:00" },
    ],
    rows: templates.map((each) => [each.name, day.spansText([each])]),
    blank: () => ["", ""],
  });
}
