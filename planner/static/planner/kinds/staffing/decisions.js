// What the planner can decide about one person: to keep or exclude them, their part-time factor, and their hours.

import { api } from "../../ui/api.js";
import { check, field, select } from "../../ui/components.js";
import { formDialog } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";
import { placeSet } from "../../ui/person-grid.js";

const CHOOSING = ["staffing-milp", "cross-entropy"];

export function personMenu(page, scene, person) {
  const { id, factor, must_stay, min_factor } = person;
  const isPinned = placeSet(scene.picture.pins)(id, 0);
  return [
    !(isPinned && factor) && { label: "Keep", run: () => decide(page, id, { after: factor || 1, pinned: true }) },
    min_factor && { label: "Keep for a part-time factor…", run: () => keepFor(page, person) },
    !(isPinned && !factor) &&
      !must_stay && { label: "Exclude", run: () => decide(page, id, { after: 0, pinned: true }) },
    isPinned && { label: "Leave it to the method", run: () => decide(page, id, { pinned: false }) },
    person.hours.length > 0 && { label: "Change hours…", run: () => changeHours(page, scene, id, {}) },
  ].filter(Boolean);
}

/** Saves the decision at once, and has the method that is in use choose again around it. */
async function decide(page, id, decision) {
  const { run, version } = page.plan;
  const { people, pins } = page.head.picture;
  const pinned = placeSet(pins);
  const cleared = ([skill, hours]) =>
    [...hours.keys()]
      .filter((week) => hours[week] || pinned(`${id}\t${skill}`, week))
      .map((column) => ({ row: `${id}\t${skill}`, column, after: 0, pinned: false }));
  const hours = decision.after === 0 ? people.find((person) => person.id === id).hours.flatMap(cleared) : [];
  const changes = [{ row: id, column: 0, ...decision }, ...hours];
  await page.write(() =>
    api.post(`${page.path}edit/`, { version, changes, reason: "To choose the workforce again around this decision." }),
  );
  if (!CHOOSING.includes(run?.method) || run.automatic) return;
  await (run.status === "finished"
    ? page.startRun(run.method, run.params)
    : page.write(() => api.post(`runs/${run.id}/next/`)));
}

function keepFor(page, { id, factor, min_factor }) {
  const percent = h("input", {
    type: "number",
    min: Math.round(1e4 * min_factor) / 100,
    max: 100,
    step: "any",
    required: true,
    value: Math.ceil(100 * (factor || 1)),
  });
  return formDialog({
    title: "Keep for a part-time factor",
    action: "Keep",
    body: field("Percent of the contract", percent),
    submit: () => decide(page, id, { after: Math.max(percent.value / 100, min_factor), pinned: true }),
  });
}

export function changeHours(page, { picture, names }, id, { skill, first = 0, last = first }) {
  const person = picture.people.find((each) => each.id === id);
  const [shown, byWeek] = person.hours.find(([each]) => each === skill) ?? person.hours[0];
  const week = (value) => h("input", { type: "number", min: 1, max: picture.weeks, required: true, value: value + 1 });
  const [from, to] = [week(first), week(last)];
  const skills = select(
    person.hours.map(([value]) => ({ value, label: value })),
    { value: shown },
  );
  const hours = h("input", {
    type: "number",
    min: 0,
    step: "any",
    required: true,
    value: Math.round(100 * byWeek[first]) / 100,
  });
  const pin = check("Pin, so that methods leave it", { checked: placeSet(picture.pins)(`${id}\t${shown}`, first) });
  return formDialog({
    title: `Hours of ${names[id] || id}`,
    action: "Apply",
    body: [
      field("Hours a week", hours),
      h("div", { class: "columns" }, field("From week", from), field("To week", to)),
      field("Skill", skills),
      pin,
    ],
    submit() {
      if (to.valueAsNumber < from.valueAsNumber) throw new Error("The last week is before the first.");
      const edit = (_, offset) => ({
        row: `${id}\t${skills.value}`,
        column: from.value - 1 + offset,
        after: hours.valueAsNumber,
        pinned: pin.control.checked,
      });
      const employ = !person.factor && hours.valueAsNumber > 0 ? [{ row: id, column: 0, after: 1 }] : [];
      page.edit([...employ, ...Array.from({ length: to.value - from.value + 1 }, edit)]);
    },
  });
}
