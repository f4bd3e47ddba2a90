// Employees' replies to changes, and what the planner can make of an objection.

import { sendWithReason } from "../../../plan/breaking.js";
import { badge, button, field } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";

const ANSWERED = { pinned: "Made a pin", requested: "Made a request", dismissed: "Dismissed" };

export function replyNotes(team, move) {
  const { days } = team.page.head.picture;
  const isInMove = (key, cell) =>
    move.changes.some(({ row, column, after }) => row === key && days[column] === cell.day && after === cell.after);
  const note = (reply) =>
    reply.status === "accepted"
      ? h("p", {}, badge(`${reply.person} accepts`, "good"))
      : h(
          "div",
          { class: "reply-note" },
          h("p", {}, h("strong", {}, `${reply.person} objects: `), reply.comment),
          objectionActions(team, reply),
        );
  const replies = team.staff.replies.filter(({ key, cells }) => cells.every((cell) => isInMove(key, cell)));
  return replies.length ? h("div", { class: "stack tight" }, replies.map(note)) : null;
}

export function objectionActions(team, reply) {
  if (reply.status !== "objected") return h("p", {}, badge(ANSWERED[reply.status]));
  const answer = (outcome, more) => team.post(`replies/${reply.id}/`, { outcome, ...more });

  const pin = () => sendWithReason("Pin anyway", (reason) => answer("pinned", { reason }));
  const request = () =>
    formDialog({
      title: "Make it a request",
      action: "Add the request",
      body: weightField(),
      submit: (form) => answer("requested", { weight: Number(form.get("weight")) }),
    });
  return h(
    "div",
    { class: "row" },
    button("Make it a pin", pin, { look: "small", icon: "pin" }),
    button("Make it a request", request, { look: "small" }),
    button("Dismiss", () => answer("dismissed"), { look: "small quiet" }),
  );
}

export function weightField() {
  const input = h("input", { name: "weight", type: "number", min: 1, value: 20, required: true });
  return field("Weight", input, "What it adds to the penalty for each day on which it is not met.");
}
