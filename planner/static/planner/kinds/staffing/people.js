// The set-up's tables of people and of their contracts' terms.

import { AMOUNT, costsIn, costsText, peopleTable } from "../../plan/people-tables.js";
import { tableEditor } from "../../ui/table-editor.js";

export const WEEKLY = {
  contract_hours: "Contract hours",
  absences: "Absence",
  min_hours: "Least hours",
  max_hours: "Most hours",
};
export const PERCENT = { ...AMOUNT, max: 100 };
export const WEEK = { type: "number", min: 1 };

export const percent = (fraction) => (fraction == null ? null : Number((100 * fraction).toPrecision(12)));
export const fraction = (value) => (value == null ? null : Number((value / 100).toPrecision(12)));

export function staffTable(employees, contracts) {
  const usual = (person, name) => (Array.isArray(person[name]) ? null : person[name]);
  return peopleTable(employees, {
    hint: "Everybody who could be employed. Hours are for a week, and the fixed cost is for the whole plan. Full-time and part-time contracts need contract hours; a min-max contract its least and most; a subcontractor only an hourly cost.",
    columns: [
      { label: "Contract", size: 11, list: contracts.id },
      ...Object.values(WEEKLY).map((label) => ({ label, ...AMOUNT })),
      ...["Fixed cost", "Hourly cost"].map((label) => ({ label, ...AMOUNT, class: "money" })),
      { label: "Must stay", type: "checkbox" },
    ],
    valuesOf: (each) => [
      each.contract,
      ...Object.keys(WEEKLY).map((name) => usual(each, name)),
      each.fixed_cost,
      each.hourly_cost,
      each.must_stay,
    ],
    blank: ["full-time", 36],
  });
}

export const contractIn = ([contract, contract_hours, absences, min_hours, max_hours, fixed, hourly, must_stay]) => ({
  ...{ contract: contract.toLowerCase() || null, contract_hours, absences: absences ?? 0, min_hours, max_hours },
  ...{ fixed_cost: fixed ?? 0, hourly_cost: hourly ?? 0, must_stay, limits: [] },
});

export function termsTable(who, rows) {
  return tableEditor({
    title: "Special terms",
    hint: "A least part-time factor lets the method choose the size of the contract. An account limits the hours that somebody may be behind or ahead. “Rather not” lists skills with a weight, such as Care: 2.",
    noun: "line of terms",
    columns: [
      who,
      { label: "Own band in %", ...PERCENT },
      { label: "Least part-time factor in %", ...PERCENT },
      ...["Least total", "Most total", "Account: most behind", "Account: most ahead"].map((label) => ({
        label,
        ...AMOUNT,
      })),
      { label: "Account: opening", type: "number", step: "any" },
      { label: "Rather not", size: 14 },
    ],
    rows,
    blank: () => [""],
  });
}

export function termsOf({ band, min_factor, min_total, max_total, account, skill_costs }) {
  const values = [
    percent(band),
    percent(min_factor),
    min_total,
    max_total,
    account?.behind,
    account?.ahead,
    account?.opening,
    costsText(skill_costs) || null,
  ];
  return values.some((value) => value != null) ? [values] : [];
}

export function termsIn([band, min_factor, min_total, max_total, behind, ahead, opening, costs], skills) {
  const account = (behind ?? ahead ?? opening) == null ? null : { behind, ahead, opening: opening ?? 0 };
  return {
    band: fraction(band),
    min_factor: fraction(min_factor),
    min_total,
    max_total,
    account,
    skill_costs: costsIn(costs, skills),
  };
}

export function limitsTable(who, rows) {
  return tableEditor({
    title: "Limits over sub-periods",
    hint: "The hours from a first to a last week, or in each block of so many weeks.",
    noun: "limit",
    columns: [
      who,
      ...["First week", "Last week", "Block in weeks"].map((label) => ({ label, ...WEEK })),
      { label: "Least hours", ...AMOUNT },
      { label: "Most hours", ...AMOUNT },
    ],
    rows,
    blank: () => ["", 1, null, 4],
  });
}
