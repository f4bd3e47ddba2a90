// Changing one person's day by hand.

import { check, field, select } from "../../ui/components.js";
import { formDialog } from "../../ui/dialog.js";
import { h } from "../../ui/dom.js";
import { placeSet } from "../../ui/person-grid.js";

export function personMenu(page, scene, { id, row }) {
  const isPinned = placeSet(scene.picture.pins);
  const whole = (change) => () => page.edit(row.map((_, column) => ({ row: id, column, ...change })));
  const first = Math.max(row.findIndex(Boolean), 0);
  return [
    {
      label: "Change the shift…",
      run: () => changeSlots(page, scene, id, first, Math.max(row.findLastIndex(Boolean), first), true),
    },
    row.some(Boolean) && { label: "Give the day off", run: whole({ after: "", pinned: true }) },
    !row.every((_, slot) => isPinned(id, slot)) && {
      label: "Pin the day as it is",
      run: () => page.edit(row.map((after, column) => ({ row: id, column, after, pinned: true }))),
    },
    row.some((_, slot) => isPinned(id, slot)) && { label: "Unpin", run: whole({ pinned: false }) },
  ].filter(Boolean);
}

export function changeSlots(page, { picture, names }, id, first, last, isWholeShift = false) {
  const { row, skills } = picture.people.find((person) => person.id === id);
  const times = picture.times.map((label, value) => ({ value, label }));
  const [from, to] = [select(times.slice(0, -1), { value: first }), select(times.slice(1), { value: last + 1 })];
  const options = [...skills.map((value) => ({ value, label: value })), { value: "", label: "Off" }];
  const skill = select(options, {
    value: [row[first], row[first - 1], row[last + 1], skills[0]].find((each) => skills.includes(each)) ?? "",
  });
  const only = check("Off for the rest of the day", { checked: isWholeShift });
  const pin = check("Pin, so that methods leave it", { checked: placeSet(picture.pins)(id, first) });
  return formDialog({
    title: `The day of ${names[id] || id}`,
    action: "Apply",
    body: [field("Skill", skill), h("div", { class: "columns" }, field("From", from), field("To", to)), only, pin],
    submit() {
      const [start, stop] = [Number(from.value), Number(to.value)];
      if (stop <= start) throw new Error("The end must come after the start.");
      const isWithin = (slot) => slot >= start && slot < stop;
      const slots = [...row.keys()].filter((slot) => isWithin(slot) || only.control.checked);
      page.edit(
        slots.map((column) => ({
          row: id,
          column,
          after: isWithin(column) ? skill.value : "",
          pinned: pin.control.checked,
        })),
      );
    },
  });
}
