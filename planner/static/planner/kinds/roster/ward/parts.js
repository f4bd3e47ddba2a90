// What the sections of a ward's set-up share.

import { button } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { clock, DAY, minuteOf } from "../../../ui/words.js";

export const titleOf = ({ id, name }) => name || id;
export const optionsOf = (items) => items.map((item) => ({ value: item.id, label: titleOf(item) }));
export const input = (name, value, attributes) =>
  h("input", { name, value: value ?? "", autocomplete: "off", ...attributes });
export const numberInput = (name, value, attributes) =>
  input(name, value, { type: "number", min: 0, step: "any", ...attributes });
export const side = (...fields) => h("div", { class: "ward-fields" }, fields);

export const asHours = (minutes) => (minutes == null ? null : Math.round(minutes / 0.6) / 100);
export const asMinutes = (hours) => (hours === "" || hours == null ? null : Math.round(hours * 60));
export const endOf = ({ start, minutes }) => (start ? clock(minuteOf(start) + minutes) : "");
/** An end at or before the start is on the next day. */
export const lengthOf = (start, end) => (minuteOf(end) - minuteOf(start) + DAY) % DAY || DAY;

/** A key outlives an erased name, so it is not made from the name. */
export const newKey = (prefix) => prefix + crypto.getRandomValues(new Uint32Array(1))[0].toString(16).padStart(8, "0");

/** With `item` in the place of `old`, or at the end if it is new. */
export const put = (items, old, item) =>
  items.includes(old) ? items.with(items.indexOf(old), item) : [...items, item];

export const skillsOf = ({ skills, employees, shifts, rules }) => [
  ...new Set([...skills, ...[...employees, ...shifts, ...rules].flatMap((each) => each.skills ?? [])]),
];

/** The demand of a shift that nobody is needed on. */
export const noDemand = ({ cover_weight, weights }, code) => ({
  rule: "demand",
  shifts: [code],
  least: 0,
  most: 0,
  weight: cover_weight,
  excess_weight: weights.medium,
});

export function section(title, hint, actions, ...content) {
  const head = h("div", {}, h("h2", {}, title), hint && h("p", { class: "hint" }, hint));
  return h(
    "section",
    { class: "stack tight" },
    h("div", { class: "ward-head" }, head, h("div", { class: "row tight" }, actions)),
    content,
  );
}

export function rowActions(name, edit, remove) {
  const look = "quiet small square";
  const buttons = [
    button(`Edit ${name}`, edit, { look, icon: "edit" }),
    button(`Remove ${name}`, remove, { look, icon: "trash" }),
  ];
  return h("span", { class: "ward-actions" }, buttons);
}

/** For a person, contract, shift or absence. Removing one takes more along, so it asks first. */
export function itemActions(item, edit, consequence, submit) {
  const name = titleOf(item);
  const confirm = () => {
    const body = h("p", {}, `${consequence} You can bring it back by reverting to this version.`);
    return formDialog({ title: `Remove ${name}?`, action: "Remove", body, submit });
  };
  return rowActions(name, edit, confirm);
}
