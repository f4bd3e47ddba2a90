// The Set-up tab of a staffing plan. Its tables are those of the spreadsheet.

import { AMOUNT, demandIn, resized } from "../../plan/people-tables.js";
import { problemForm } from "../../plan/problem-form.js";
import { field } from "../../ui/components.js";
import { fill, h, newId } from "../../ui/dom.js";
import { tableEditor } from "../../ui/table-editor.js";
import {
  contractIn,
  fraction,
  limitsTable,
  PERCENT,
  percent,
  staffTable,
  termsIn,
  termsOf,
  termsTable,
  WEEK,
  WEEKLY,
} from "./people.js";

const CONTRACTS = ["full-time", "part-time", "min-max", "subcontractor"];
const nameOf = ({ id, name }) => name || id;

export const editor = (element, page) => problemForm(element, page, build);

function build(problem) {
  const lists = { contracts: choices(CONTRACTS), weekly: choices(Object.values(WEEKLY)), people: choices([]) };
  const labelOf = (person) =>
    problem.employees.filter((other) => [other.id, other.name].includes(person.name)).length > 1
      ? person.id
      : nameOf(person);
  const who = { label: "Person", size: 12, required: true, list: lists.people.id };
  const linesOf = (lines) =>
    problem.employees.flatMap((person) => lines(person).map((line) => [labelOf(person), ...line]));

  const start = h("input", { type: "date", value: problem.start ?? "" });
  const band = h("input", { ...PERCENT, required: true, value: percent(problem.band) });
  const weeks = h("input", {
    ...WEEK,
    max: 366,
    required: true,
    value: Object.values(problem.demand)[0].length,
    onchange: () => weeks.validity.valid && drawWeeks(demand.read(), weekly.read()),
  });
  const people = staffTable(problem.employees, lists.contracts);
  const terms = termsTable(who, linesOf(termsOf));
  const limits = limitsTable(
    who,
    linesOf((person) => person.limits.map(({ first, last, every, least, most }) => [first, last, every, least, most])),
  );
  const [demandPlace, weeklyPlace] = [h("div"), h("div")];
  let demand, weekly;

  function drawWeeks(demandRows, weeklyRows) {
    const count = weeks.valueAsNumber;
    const columns = Array.from({ length: count }, (_, week) => ({ label: `Wk ${week + 1}`, ...AMOUNT }));
    demand = tableEditor({
      title: "Demand",
      hint: "The hours that each skill needs in each week. You can paste a range from a spreadsheet.",
      noun: "skill",
      columns: [{ label: "Skill", size: 12, required: true }, ...columns],
      rows: demandRows.map(([skill, ...hours]) => [skill, ...resized(hours, count)]),
      blank: () => [""],
    });
    weekly = tableEditor({
      title: "Hours by week",
      hint: "Absences, and contract hours that differ between weeks. An empty cell takes the person's usual figure.",
      noun: "line",
      columns: [who, { label: "What", size: 12, required: true, list: lists.weekly.id }, ...columns],
      rows: weeklyRows,
      blank: () => ["", WEEKLY.absences],
    });
    fill(demandPlace, demand.element);
    fill(weeklyPlace, weekly.element);
  }

  const byWeek = (person) => Object.entries(WEEKLY).filter(([name]) => Array.isArray(person[name]));
  drawWeeks(
    Object.entries(problem.demand).map((entry) => entry.flat()),
    linesOf((person) =>
      byWeek(person).map(([name, label]) => [
        label,
        ...person[name].map((hours) => (name === "absences" && !hours ? null : hours)),
      ]),
    ),
  );
  const offerPeople = () =>
    fill(
      lists.people,
      people.labels().map((value) => h("option", { value })),
    );
  people.element.addEventListener("input", offerPeople);
  offerPeople();

  function read() {
    const levels = demandIn(demand.read());
    const skills = [...Object.keys(levels), ...problem.employees.flatMap((person) => person.skills)];
    const employees = people.read(skills, contractIn);
    const each = (table, use) => {
      for (const [label, ...values] of table.read()) {
        const person = personCalled(label, employees, problem.employees, labelOf);
        if (person) use(person, values);
      }
    };
    each(weekly, (person, [what, ...hours]) => {
      const name = Object.keys(WEEKLY).find((key) => WEEKLY[key].toLowerCase() === what.toLowerCase());
      if (!name) throw new Error(`Hours by week: “${what}” should be one of ${Object.values(WEEKLY).join(", ")}.`);
      if (Array.isArray(person[name]))
        throw new Error(`Hours by week: ${nameOf(person)} has two lines for “${what}”. Keep one.`);
      person[name] = hours.map((value) => value ?? person[name] ?? 0);
    });
    each(terms, (person, values) => Object.assign(person, termsIn(values, skills)));
    each(limits, (person, [first, last, every, least, most]) =>
      person.limits.push({ first: first ?? 1, last, every, least, most }),
    );
    return { ...problem, start: start.value || null, band: fraction(band.valueAsNumber), demand: levels, employees };
  }

  const settings = h(
    "div",
    { class: "columns" },
    field("First day of week 1", start),
    field("Weeks", weeks),
    field("Band in %", band, "How far a week may be from a person's net hours."),
  );
  const parts = [
    settings,
    demandPlace,
    people.element,
    weeklyPlace,
    terms.element,
    limits.element,
    Object.values(lists),
  ];
  return { body: h("div", { class: "stack person-tables" }, parts), read };
}

const choices = (values) =>
  h(
    "datalist",
    { id: newId() },
    values.map((value) => h("option", { value })),
  );

/** A line may still go by the name that its person had when the form was opened. One for a removed person is dropped. */
function personCalled(label, employees, before, labelOf) {
  const named = employees.filter(({ name }) => name === label);
  const former = before.find((person) => labelOf(person) === label);
  const person = named.length === 1 ? named[0] : employees.find(({ id }) => id === (former?.id ?? label));
  if (!person && !former)
    throw new Error(`“${label}” is not the name or the ID of exactly one person. Correct it, or add the person.`);
  return person;
}
