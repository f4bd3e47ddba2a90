// The sick call: enters an absence and starts `repair`, whose ways to cover it appear in the step panel.

import { api } from "../../../ui/api.js";
import { field, select } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { dayName, today } from "../../../ui/words.js";

export function coverAbsence(page, cell = {}) {
  const { picture, names } = page.head;
  const days = picture.days.map((date) => ({ value: date, label: dayName(date) }));
  const choice = (options, value) => Object.assign(select(options), { value: value ?? options[0]?.value });

  const who = choice(
    picture.people.map(({ id }) => ({ value: id, label: names[id] })),
    cell.row,
  );
  const start = cell.date ?? picture.days.find((date) => date >= today());
  const [first, last] = [choice(days, start), choice(days, start)];
  first.onchange = () => last.value < first.value && (last.value = first.value);
  const kind = choice(
    [...picture.absences.map(({ id, name }) => ({ value: id, label: name || id })), { value: "", label: "Day off" }],
    picture.absences.find(({ id, name }) => /\b(sick|ill)/i.test(`${id} ${name}`))?.id ?? "",
  );

  async function submit() {
    if (last.value < first.value) throw new Error("The absence ends before it starts.");
    if (page.edits.length) throw new Error("Save or discard your unsaved edits first.");
    await unpinShifts(page, who.value, first.value, last.value);
    await page.startRun("repair", {
      employee: who.value,
      first: first.value,
      last: last.value,
      absence: kind.value || null,
      changes_from: first.value < today() && picture.days.includes(today()) ? today() : null,
    });
    await page.openTab("picture");
  }

  return formDialog({
    title: "Cover an absence",
    action: "Find cover",
    body: [
      field("Who is absent", who),
      h("div", { class: "columns" }, field("From", first), field("Up to and including", last)),
      field("Shown as", kind),
      h(
        "p",
        { class: "muted small" },
        "You get up to three ways to cover it. Earlier days stay as they are, and pins on the missed shifts are lifted.",
      ),
    ],
    submit,
  });
}

/** No method may touch a pin, so lifting these is the planner's own edit. */
async function unpinShifts(page, key, first, last) {
  const { version, picture } = page.head;
  const missed = (day) =>
    first <= picture.days[day] &&
    picture.days[day] <= last &&
    picture.shifts.some(({ id }) => id === picture.rows[key][day]);
  const changes = picture.pins
    .filter(([row, day]) => row === key && missed(day))
    .map(([row, column]) => ({ row, column, pinned: false }));
  if (changes.length) await page.write(() => api.post(`${page.path}edit/`, { version, changes }));
}
