// People, with their skills and balances.

import { button, check, field, notice, select, table } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { counted, signed } from "../../../ui/words.js";
import { contractsSection } from "./contracts.js";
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
import { withoutPerson } from "./removing.js";

const BALANCES = { minutes: "Hours", nights: "Nights", weekends: "Weekends", holidays: "Holidays" };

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
    contractsSection(ward),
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
