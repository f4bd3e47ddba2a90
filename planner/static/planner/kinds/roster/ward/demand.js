// How many people each shift needs: a table by weekday, and the exceptions as sentences.

import { button } from "../../../ui/components.js";
import { h } from "../../../ui/dom.js";
import { reporting } from "../../../ui/toast.js";
import { WEEKDAYS } from "../../../ui/words.js";
import { noDemand, numberInput, section, titleOf } from "./parts.js";
import { addRule } from "./rule-dialog.js";
import { ruleList } from "./rule-lists.js";

const HOLIDAY = 7;
const isUsual = (rule) =>
  rule.rule === "demand" &&
  rule.shifts.length === 1 &&
  ["dates", "skills", "overnight", "people", "contracts"].every((field) => !rule[field].length);
const holdsOn = (rule, day) =>
  day === HOLIDAY ? rule.holidays : !rule.holidays && (!rule.weekdays.length || rule.weekdays.includes(day));
const rulesOf = ({ rules }, shift) => rules.filter((rule) => isUsual(rule) && rule.shifts[0] === shift.id);
const headsIn = (rule) => rule?.least ?? rule?.preferred ?? null;

export function demandSection(ward) {
  const { problem } = ward;
  const columns = [...WEEKDAYS, "Holidays"];
  const rows = problem.shifts.map((shift) => {
    const own = rulesOf(problem, shift);
    const before = columns.map(
      (_, day) =>
        own.filter((rule) => holdsOn(rule, day) && headsIn(rule) != null).sort((a, b) => headsIn(b) - headsIn(a))[0],
    );
    const inputs = columns.map((label, day) =>
      numberInput(null, headsIn(before[day]), { step: 1, max: 10000, "aria-label": `${titleOf(shift)}, ${label}` }),
    );
    return { shift, before, inputs };
  });

  function onsubmit(event) {
    event.preventDefault();
    const changed = rows.filter(({ before, inputs }) =>
      inputs.some(({ value }, day) => value !== String(headsIn(before[day]) ?? "")),
    );
    const replaced = changed.flatMap(({ before }) => before);
    return ward.save({
      rules: [
        ...problem.rules.filter((rule) => !replaced.includes(rule)),
        ...changed.flatMap((row) => rulesFrom(ward, row)),
      ],
    });
  }

  const head = h(
    "tr",
    {},
    h("td"),
    columns.map((label) => h("th", { scope: "col", class: "number" }, label)),
  );
  const line = ({ shift, inputs }) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, titleOf(shift)),
      inputs.map((each) => h("td", {}, each)),
    );
  const grid = h(
    "table",
    { class: "table table-editor", "aria-label": "People needed" },
    h("thead", {}, head),
    h("tbody", {}, rows.map(line)),
  );
  const add = (label, fields) => button(label, () => addRule(ward, "demand", fields), { icon: "plus" });
  return [
    section(
      "People needed",
      "Leave Holidays empty to treat them as their weekday. If the ward is short, shifts stay open and no rule is broken for them.",
      null,
      h(
        "form",
        { class: "stack tight", onsubmit: reporting(onsubmit) },
        h("div", { class: "scrolls" }, grid),
        h("p", {}, h("button", { class: "button primary" }, "Save demand")),
      ),
    ),
    section(
      "Exceptions and skills",
      "Demand for a date takes the place of the table's for that shift.",
      [add("Add a date", { dates: [problem.start] }), add("Add a skill mix", {})],
      ruleList(ward, (rule) => rule.rule === "demand" && !isUsual(rule)),
    ),
    h("details", {}, h("summary", {}, "The table as rules, with the most and ideal numbers"), ruleList(ward, isUsual)),
  ];
}

/** A most or an ideal number moves along with the number needed. Weekdays that are alike share one rule. */
function rulesFrom(ward, { shift, before, inputs }) {
  const fresh = noDemand(ward, shift.id);
  const alike = new Map();
  inputs.forEach(({ value }, day) => {
    if (value === "") return;
    const old = before[day] ?? before.find(Boolean) ?? fresh;
    const moved = ["least", "preferred", "most"].map((bound) => [
      bound,
      old[bound] == null ? null : old[bound] + (value - headsIn(old)),
    ]);
    const key = JSON.stringify({ ...old, ...Object.fromEntries(moved), weekdays: [], holidays: day === HOLIDAY });
    alike.set(key, [...(alike.get(key) ?? []), ...(day === HOLIDAY ? [] : [day])]);
  });
  return [...alike].map(([key, days]) => ({ ...JSON.parse(key), weekdays: days.length === 7 ? [] : days }));
}
