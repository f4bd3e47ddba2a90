// People, their skills and balances, and contracts.

import { button, check, field, notice, select, table } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { counted, signed } from "../../../ui/words.js";
import {
  asHours,
  asMinutes,
  input,
  itemActions,
  newKey,
  numberInput,
  optionsOf,
  put,
  section,
  side,
  skillsOf,
  titleOf,
} from "./parts.js";
import { withoutContract, withoutPerson } from "./removing.js";

const BALANCES = { minutes: "Hours", nights: "Nights", weekends: "Weekends", holidays: "Holidays" };
/** How far from a contract's hours a period may end, in minutes. The difference carries over. */
const LEEWAY = 480;

export function peopleSection(ward) {
  const { problem } = ward;
  const person = (each) => [
    titleOf(each),
    optionsOf(problem.contracts).find(({ value }) => value === each.contract)?.label ?? "None",
    each.skills.join(", ") || "None",
    ...Object.keys(BALANCES).map((load) => signed(balance(each, load))),
    itemActions(
      each,
      () => editPerson(ward, each),
      "Their row and their own rules leave this plan.",
      () => ward.save(withoutPerson(problem, each.id)),
    ),
  ];
  const contract = (each) => [
    titleOf(each),
    `${each.percent}%`,
    weeklyHours(problem, each) ?? "",
    problem.employees.filter(({ contract }) => contract === each.id).length,
    itemActions(
      each,
      () => editContract(ward, each),
      "Its rules go with it.",
      () => ward.save(withoutContract(problem, each.id)),
    ),
  ];
  const header = ["Name", "Contract", "Skills", ...Object.values(BALANCES), ""];
  return [
    section(
      counted(problem.employees.length, "person", "people"),
      "The balances say how far ahead (+) or behind (−) each person was when this period began.",
      button("Add people", () => addPeople(ward), { look: "primary", icon: "plus" }),
      problem.employees.length
        ? h("div", { class: "ward-people" }, table({ header, rows: problem.employees.map(person) }))
        : notice("", "Start by adding the people you plan. Then go through the shifts, the demand and the rules."),
    ),
    section(
      "Contracts",
      "A contract sets a person's share of the work. Somebody without one counts as full time.",
      button("Add a contract", () => editContract(ward, { id: newKey("c"), percent: 100 }), { icon: "plus" }),
      problem.contracts.length > 0 &&
        table({ header: ["Name", "Size", "Hours a week", "People", ""], rows: problem.contracts.map(contract) }),
    ),
  ];
}

const balance = ({ balances }, load) => (load === "minutes" ? asHours(balances[load] ?? 0) : (balances[load] ?? 0));

function termsFields(problem, { contract, skills = [] }) {
  const known = skillsOf(problem).map((skill) =>
    check(skill, { name: "skills", value: skill, checked: skills.includes(skill) }),
  );
  return [
    field(
      "Contract",
      select([{ value: "", label: "None" }, ...optionsOf(problem.contracts)], {
        name: "contract",
        value: contract ?? "",
      }),
    ),
    known.length > 0 && h("fieldset", {}, h("legend", {}, "Skills"), h("div", { class: "picker" }, known)),
    field("New skills", input("new"), "Separated by commas, such as: Registered nurse, Senior"),
  ];
}

function termsIn(form) {
  const added = form
    .get("new")
    .split(",")
    .map((skill) => skill.trim())
    .filter(Boolean);
  return { contract: form.get("contract") || null, skills: [...new Set([...form.getAll("skills"), ...added])] };
}

function addPeople({ problem, save }) {
  return formDialog({
    title: "Add people",
    action: "Add",
    body: [
      field(
        "Names",
        h("textarea", { name: "names", rows: 6, required: true }),
        "One on each line. You can paste a column from a spreadsheet.",
      ),
      termsFields(problem, {}),
    ],
    submit(form) {
      const names = form
        .get("names")
        .split("\n")
        .map((name) => name.replace(/\s+/g, " ").trim())
        .filter(Boolean);
      return save({
        employees: [...problem.employees, ...names.map((name) => ({ id: newKey("p"), name, ...termsIn(form) }))],
      });
    },
  });
}

function editPerson({ problem, save }, person) {
  const balances = Object.entries(BALANCES).map(([load, label]) =>
    field(label, numberInput(load, balance(person, load), { min: null, step: load === "minutes" ? "any" : 1 })),
  );
  return formDialog({
    title: titleOf(person),
    body: [
      field("Name", input("name", person.name, { required: Boolean(person.name) })),
      termsFields(problem, person),
      h("fieldset", {}, h("legend", {}, "Ahead or behind at the start"), side(balances)),
    ],
    submit(form) {
      const typed = Object.keys(BALANCES).map((load) => [
        load,
        load === "minutes" ? asMinutes(form.get(load)) : Number(form.get(load)),
      ]);
      const balances = Object.fromEntries(
        Object.entries({ ...person.balances, ...Object.fromEntries(typed) }).filter(([, amount]) => amount),
      );
      return save({
        employees: put(problem.employees, person, {
          ...person,
          ...termsIn(form),
          name: form.get("name").trim(),
          balances,
        }),
      });
    },
  });
}

/** A contract's hours are an ordinary rule on the period's hours, with balances. */
const hoursRule = ({ rules }, { id }) =>
  rules.find(
    (rule) =>
      rule.with_balance &&
      rule.per === "period" &&
      String(rule.contracts) === id &&
      rule.least != null &&
      rule.most != null,
  );

function weeklyHours(problem, contract) {
  const rule = hoursRule(problem, contract);
  return rule ? Math.round((((rule.least + rule.most) / 120) * 70) / problem.days) / 10 : null;
}

function editContract({ problem, weights, save }, contract) {
  const [old, hours] = [hoursRule(problem, contract), weeklyHours(problem, contract)];
  function rulesFor(typed) {
    if (typed === String(hours ?? "")) return problem.rules;
    if (typed === "") return problem.rules.filter((rule) => rule !== old);
    const due = asMinutes((typed * problem.days) / 7);
    const bounds = { least: due - Math.min(due, LEEWAY), most: due + Math.min(due, LEEWAY) };
    return put(problem.rules, old, {
      rule: "hours",
      contracts: [contract.id],
      with_balance: true,
      weight: weights.medium,
      ...old,
      ...bounds,
    });
  }
  return formDialog({
    title: contract.name || "Contract",
    body: [
      field("Name", input("name", contract.name, { required: true, placeholder: "Part time" })),
      field("Size, in % of full time", numberInput("percent", contract.percent, { max: 200, step: 1, required: true })),
      field(
        "Hours a week (optional)",
        numberInput("hours", hours, { max: 168 }),
        "Adds a rule that keeps each period within 8 hours of this. What is left over carries on.",
      ),
    ],
    submit: (form) =>
      save({
        contracts: put(problem.contracts, contract, {
          ...contract,
          name: form.get("name").trim(),
          percent: Number(form.get("percent")),
        }),
        rules: rulesFor(form.get("hours")),
      }),
  });
}
