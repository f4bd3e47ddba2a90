// Rules, leave and requests, listed as sentences.

import { badge, button, check, longList, notice } from "../../../ui/components.js";
import { formDialog, showDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { rowActions, section, titleOf } from "./parts.js";
import { PRIORITIES, priorityOf } from "./priorities.js";
import { addRule, editRule } from "./rule-dialog.js";
import { RULES } from "./sentences.js";

const NOT_ADVICE =
  "The starter rules are a starting point, not legal advice. Check them against your law and your agreements.";
const TONES = { must: "bad", cover: "accent", high: "warn" };

export const sectionOf = ({ rule }) => RULES[rule]?.section ?? "rules";

/** The first day of leave or of a request. Other rules have none, and keep their order. */
const wishedFor = (rule) => (sectionOf(rule) === "requests" && (rule.first ?? rule.day)) || "";

export function ruleList(ward, wanted) {
  const { problem, sentences } = ward;
  const named = (items, keys) => items.filter(({ id }) => keys.includes(id)).map(titleOf);
  function line([index, rule]) {
    const who = [...named(problem.contracts, rule.contracts), ...named(problem.employees, rule.people)].join(", ");
    const priority = priorityOf(ward, rule.weight, rule);
    const remove = () => ward.save({ rules: problem.rules.toSpliced(index, 1) });
    return h(
      "li",
      { class: "ward-rule" },
      badge(PRIORITIES[priority], TONES[priority]),
      h(
        "span",
        {},
        h("strong", {}, `${who || (rule.rule === "demand" ? "Needed" : "Everybody")}: `),
        `${sentences[index]}.`,
      ),
      rowActions(`“${sentences[index]}”`, () => editRule(ward, rule, index), remove),
    );
  }
  const shown = [...problem.rules.entries()]
    .filter(([, rule]) => wanted(rule))
    .sort(([, one], [, other]) => wishedFor(one).localeCompare(wishedFor(other)));
  return shown.length ? longList(shown, line, { look: "ward-rules" }) : h("p", { class: "muted" }, "None yet.");
}

export function wishesSection(ward) {
  const add = (label, type, look) => button(label, () => addRule(ward, type), { icon: "plus", look });
  return [
    section(
      "Leave",
      "Days on which somebody is away.",
      add("Add leave", "leave", "primary"),
      ruleList(ward, ({ rule }) => rule === "leave"),
    ),
    section(
      "Requests",
      "Wishes to work or to be off. To read them from a sheet, use Import.",
      [add("Add a request", "request"), add("Add a weekend request", "weekend-request")],
      ruleList(ward, (rule) => sectionOf(rule) === "requests" && rule.rule !== "leave"),
    ),
  ];
}

export function rulesSection(ward) {
  const actions = [
    ward.starter_rules.length > 0 && button("Starter rules", () => addStarters(ward)),
    button("Add a rule", () => chooseRule(ward), { look: "primary", icon: "plus" }),
  ];
  const hint = "A Must is never broken by a method. High, Medium and Low say what gives way first.";
  return section(
    "Rules",
    hint,
    actions,
    notice("warning", NOT_ADVICE),
    ruleList(ward, (rule) => sectionOf(rule) === "rules"),
  );
}

function chooseRule(ward) {
  const card = ([type, { title, example }]) => {
    const onclick = () => {
      dialog.close();
      addRule(ward, type);
    };
    return h(
      "button",
      { class: "ward-choice", onclick },
      h("strong", {}, title),
      h("span", { class: "muted small" }, example),
    );
  };
  const cards = Object.entries(RULES)
    .filter(([, { section }]) => !section)
    .map(card);
  const dialog = showDialog({ title: "Add a rule", wide: true, body: h("div", { class: "ward-choices" }, cards) });
}

function addStarters({ problem, starter_rules, starter_sentences, save }) {
  const choice = (sentence, value) =>
    check(`${sentence[0].toUpperCase()}${sentence.slice(1)}.`, { name: "rule", value, checked: true });
  return formDialog({
    title: "Starter rules",
    action: "Add",
    body: [notice("warning", NOT_ADVICE), starter_sentences.map(choice)],
    submit: (form) => save({ rules: [...problem.rules, ...form.getAll("rule").map((index) => starter_rules[index])] }),
  });
}
