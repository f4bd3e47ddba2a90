// Contracts, and the rule that holds each to its hours.

import { button, field, table } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { asMinutes, input, itemActions, newKey, numberInput, put, section, titleOf } from "./parts.js";
import { withoutContract } from "./removing.js";

/** How far from a contract's hours a period may end, in minutes. The difference carries over. */
const LEEWAY = 480;

export function contractsSection(ward) {
  const { problem } = ward;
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
  return section(
    "Contracts",
    "A contract sets a person's share of the work. Somebody without one counts as full time.",
    button("Add a contract", () => editContract(ward, { id: newKey("c"), percent: 100 }), { icon: "plus" }),
    problem.contracts.length > 0 &&
      table({ header: ["Name", "Size", "Hours a week", "People", ""], rows: problem.contracts.map(contract) }),
  );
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
