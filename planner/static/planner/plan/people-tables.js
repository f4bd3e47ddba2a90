// What the set-ups of staffing and day plans share: demand by skill, the table of people, and skills typed as text.

import { createPlan, openPlan } from "../ui/api.js";
import { field } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { tableEditor } from "../ui/table-editor.js";

export const AMOUNT = { type: "number", min: 0, step: "any" };

/** So many values, cut short or filled up with the last one. */
export const resized = (values, length) => Array.from({ length }, (_, at) => values[at] ?? values.at(-1));

export function demandIn(rows) {
  const skills = rows.map(([skill]) => skill);
  const twice = skills.find((skill, at) => skills.indexOf(skill) !== at);
  if (twice) throw new Error(`“${twice}” has two lines of demand. Keep one.`);
  return Object.fromEntries(rows.map(([skill, ...levels]) => [skill, levels.map((level) => level ?? 0)]));
}

/**
 * Each row has a name, an ID and skills, and then the kind's own `columns`, which `valuesOf(person)` fills.
 * `read(skills, fieldsIn)` gives the people, with what `fieldsIn(values, label)` makes of those columns.
 */
export function peopleTable(employees, { hint, columns, valuesOf, blank }) {
  const table = tableEditor({
    title: "People",
    hint,
    noun: "person",
    columns: [
      { label: "Name", size: 12 },
      { label: "ID", size: 5, placeholder: "auto" },
      { label: "Skills", size: 14 },
      ...columns,
    ],
    rows: employees.map((each) => [each.name, each.id, each.skills.join(", "), ...valuesOf(each)]),
    blank: (rows) => ["", "", rows.at(-1)?.[2] ?? "", ...blank],
  });

  function read(skills, fieldsIn) {
    const rows = table.read();
    const idFor = idMaker([...rows.map(([, id]) => id), ...employees.map(({ id }) => id)]);
    return rows.map(([name, id, own, ...values]) => ({
      id: idFor(id),
      name,
      skills: partsOf(own, skills),
      ...fieldsIn(values, name || id),
    }));
  }
  return { element: table.element, read, labels: () => table.read().map(([name, id]) => name || id) };
}

/** Gives a function that keeps an ID, and makes up a new one in place of none. */
function idMaker(taken) {
  let last = 0;
  return (id) => {
    if (id) return id;
    do last += 1;
    while (taken.includes(`p${last}`));
    return `p${last}`;
  };
}

/** The parts of "CT, MRI". A known skill may hold a comma itself. */
export function partsOf(text, known) {
  const parts = text
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  const whole = (length) => parts.slice(0, length).join(", ");
  const found = [];
  while (parts.length) {
    const length =
      parts.findLastIndex((_, at) =>
        known.some((skill) => [skill, `${skill}:`].includes(whole(at + 1).replace(/:[^:]*$/, ":"))),
      ) + 1 || 1;
    found.push(parts.splice(0, length).join(", "));
  }
  return found;
}

export const costsText = (costs) =>
  Object.entries(costs)
    .map(([skill, cost]) => `${skill}: ${cost}`)
    .join(", ");

/** From "CT: 2, MRI". A skill without a number costs 1. */
export function costsIn(text, known) {
  const entry = (part) => {
    const [, skill, cost] = (!known.includes(part) && part.match(/^(.*?)\s*:\s*([\d.]+)$/)) || [null, part, 1];
    return [skill, Number(cost)];
  };
  return Object.fromEntries(partsOf(text, known).map(entry));
}

/** An entry for the "New plan" dialog, which takes a filled-in template or else starts from `blank`. */
export function starter({ kind, title, description, order, blank }) {
  const template = h("a", { href: `/api/v1/kinds/${kind}/template.xlsx` }, "Download the template");
  const start = ({ team }) =>
    formDialog({
      title,
      action: "Create plan",
      body: [
        field("Title (optional)", h("input", { name: "title", maxlength: 200 })),
        field(
          "Spreadsheet (optional)",
          h("input", { type: "file", name: "file" }),
          "Without one, you type the demand and the people in next.",
        ),
        h("p", {}, template, ", which holds an example to overwrite."),
      ],
      async submit(form) {
        const file = form.get("file").name ? form.get("file") : null;
        openPlan(await createPlan(file ?? blank, { team, title: form.get("title") }), file ? "" : "set-up");
      },
    });
  return { title, description, icon: kind, order, start };
}
