// One rule, edited as a sentence.

import { field } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { Blanks } from "./blanks.js";
import { input } from "./parts.js";
import { RULES } from "./sentences.js";

const spaced = (parts) => [parts].flat(Infinity).map((part) => (typeof part === "string" ? h("span", {}, part) : part));

export function addRule(ward, type, fields) {
  return editRule(ward, {
    rule: type,
    weight: "hard",
    people: [],
    contracts: [],
    ...RULES[type].fresh?.(ward),
    ...fields,
  });
}

/** Without an index, the rule is new. */
export function editRule(ward, given, index) {
  const [rule, { rules }] = [structuredClone(given), ward.problem];
  const { title, words, more, personal, section } = RULES[rule.rule];
  const blanks = new Blanks(ward, rule);
  const mustChoose = personal && index === undefined;
  const who = blanks.who(mustChoose ? "choose…" : "everybody", personal);
  const isDemand = rule.rule === "demand";
  const lead = { demand: "The ward needs", requests: who }[section] ?? ["For", who, "the rule is:"];
  const hint = isDemand
    ? "Cover comes before every wish, but leaves a shift open rather than break a Must."
    : "A Must is never broken by a method. Of the others, the lowest gives way first.";
  const extras = [more?.(blanks) ?? [], isDemand ? h("div", {}, "Counting ", who) : []];
  const shown = formDialog({
    title,
    wide: true,
    body: [
      h("div", { class: "sentence" }, spaced([lead, words(blanks)])),
      blanks.tray,
      h("div", { class: "ward-priority" }, field("Priority", blanks.priority("weight", "Priority"), hint)),
      h(
        "details",
        {},
        h("summary", {}, "More options"),
        h(
          "div",
          { class: "stack folded" },
          h("div", { class: "sentence minor" }, spaced(extras)),
          field("Heading in the score", input("label", rule.label, { placeholder: title })),
        ),
      ),
    ],
    submit(form) {
      if (mustChoose && !rule.people.length && !rule.contracts.length) throw new Error("Choose whom this is for.");
      if (rule.rule === "keep-together" && !rule.partners?.length) throw new Error("Choose with whom they work.");
      rule.label = form.get("label").trim();
      return ward.save({ rules: index === undefined ? [...rules, rule] : rules.with(index, rule) });
    },
  });
  if (mustChoose && !rule.people.length) who.click();
  return shown;
}
