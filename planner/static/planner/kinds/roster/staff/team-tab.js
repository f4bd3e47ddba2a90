// The tab "Team": what people have proposed, asked for, objected to and agreed to swap.

import { ASK_STATUS, askInWords } from "../../../ui/asks.js";
import { badge, button, field, select } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { dayName, moment } from "../../../ui/words.js";
import { objectionActions, weightField } from "./objections.js";
import { stageChoices, stageName } from "./stages.js";

const SEEN = {
  collecting: "People can propose their schedules. They do not see your draft.",
  draft: "Nobody but the planners sees this draft.",
  shared: "Each person sees their own row and the steps proposed for them, live.",
  published: "People see the published version. Your later work is private.",
};

export function openItems({ asks, replies, swaps }) {
  const count = (items, wanted) => items.filter(({ status }) => status === wanted).length;
  return count(asks, "waiting") + count(replies, "objected") + count(swaps, "accepted");
}

export function teamTab(team) {
  const { stage, publication, asks, replies, swaps, people } = team.staff;
  const objections = replies.filter(({ status }) => status !== "accepted");
  const proposed = people.filter((person) => person.proposed_at).length;
  return [
    h(
      "div",
      { class: "row spread" },
      h(
        "div",
        {},
        h("h2", {}, stageName(team.staff)),
        h("p", { class: "muted" }, SEEN[stage]),
        publication && h("p", { class: "muted" }, `Published: ${publication.name}, ${moment(publication.at)}.`),
      ),
      h(
        "div",
        { class: "row" },
        stageChoices(team).map(({ label, run }) => button(label, run)),
      ),
    ),
    section(
      "Swaps",
      swaps.map((swap) => swapItem(team, swap)),
    ),
    section(
      "Objections",
      objections.map((reply) => item(reply.person, cellsInWords(reply), reply, objectionActions(team, reply))),
    ),
    section(
      "Leave and wishes",
      asks.map((ask) => askItem(team, ask)),
    ),
    section(`People: ${proposed} of ${people.length} have sent a proposal`, people.map(personItem)),
  ];
}

const section = (title, items) =>
  items.length > 0 &&
  h(
    "section",
    { class: "card flush" },
    h("h3", { class: "entries-title" }, title),
    h("ul", { class: "plain entries" }, items),
  );

const item = (who, what, { comment }, actions) =>
  h(
    "li",
    {},
    h("div", {}, h("strong", {}, who), h("p", {}, what), comment && h("p", { class: "quote" }, comment)),
    actions,
  );

const cellsInWords = ({ cells }) =>
  cells.map(({ day, before, after }) => `${dayName(day)}: ${before || "off"} → ${after || "off"}`).join(", ");

function personItem({ name, has_account: hasAccount, proposed_at: at }) {
  const state = at ? badge(`Proposed ${moment(at)}`, "good") : badge(hasAccount ? "No proposal yet" : "No account");
  return h("li", {}, h("div", {}, name), state);
}

function swapItem(team, swap) {
  const decide = (outcome) => () => team.post(`swaps/${swap.id}/`, { outcome });
  const settled = { approved: badge("Approved", "good"), rejected: badge("Rejected") }[swap.status];
  const actions = swap.in_panel
    ? badge("In the step panel", "proposed")
    : h("div", { class: "row" }, button("Review as a step", decide("review")), button("Reject", decide("reject")));
  return item(`${swap.giver} with ${swap.taker}`, cellsInWords(swap), swap, settled ?? actions);
}

function askItem(team, ask) {
  const { shifts, absences } = team.page.head.picture;
  const words = askInWords(ask, shifts);
  const kinds = [
    ...absences.map(({ id, name }) => ({ value: id, label: name || id })),
    { value: "", label: "Days off" },
  ];
  const leaveFields = () => [
    field("Shown as", select(kinds, { name: "absence" })),
    field(
      "Hours that each day counts for",
      h("input", { name: "hours", type: "number", min: 0, max: 24, step: "any", value: 0 }),
    ),
  ];
  const answer = (grant) => () =>
    formDialog({
      title: `${ask.person}: ${words}`,
      action: grant ? "Grant" : "Decline",
      body: [
        grant && (ask.kind === "leave" ? leaveFields() : weightField()),
        field("Message to them (optional)", h("textarea", { name: "reason", rows: 2, maxlength: 2000 })),
      ],
      submit: (form) =>
        team.post(`asks/${ask.id}/`, {
          grant,
          reason: form.get("reason"),
          absence: form.get("absence") || null,
          paid_minutes: Math.round(form.get("hours") * 60),
          ...(form.has("weight") && { weight: Number(form.get("weight")) }),
        }),
    });
  const actions = h("div", { class: "row" }, button("Grant", answer(true)), button("Decline", answer(false)));
  return item(ask.person, words, ask, ask.status === "waiting" ? actions : badge(...ASK_STATUS[ask.status]));
}
