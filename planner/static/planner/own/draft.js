// The shared draft: what it changes for you, and your reply to each change.

import { badge, button, empty, field } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { isUndecided } from "../ui/shifts.js";
import { calendar, cellName, dayChange } from "./days.js";

const REPLIES = {
  accepted: ["You accepted", "good"],
  objected: ["You objected", "warn"],
  pinned: ["The planner agreed", "good"],
  requested: ["Noted as your request", "accent"],
  dismissed: ["The planner keeps this change", ""],
};

export function draftView(page) {
  const { period, draft } = page.roster;
  const byDay = (pending) =>
    new Map(draft.changes.flatMap((change) => (change.pending === pending ? change.cells.map((c) => [c.day, c]) : [])));
  const [proposed, made] = [byDay(true), byDay(false)];

  function describe(index, day) {
    const cell = draft.cells[index];
    if (!proposed.has(day)) return { cell, ...(made.has(day) && { look: "changed", said: "changed" }) };
    const { after } = proposed.get(day);
    const note = `→ ${isUndecided(after) ? "work" : after || "off"}`;
    return { cell, look: "pending", note, tone: "proposed", said: `may become ${cellName(period, after)}` };
  }

  return [
    draft.kept !== null &&
      h(
        "section",
        { class: "card stack tight" },
        h("p", {}, h("strong", {}, `${draft.kept}%`), " of your proposal is kept so far"),
        h("progress", { max: 100, value: draft.kept, "aria-label": "Share of your proposal kept" }),
      ),
    draft.changes.length
      ? draft.changes.map((change) => changeCard(page, change))
      : h(
          "div",
          { class: "card flush" },
          empty("check", "No changes for you", "Any that come will appear here at once."),
        ),
    h(
      "section",
      { class: "card stack tight" },
      h("h2", {}, "Your days in the draft"),
      calendar(period, describe),
      h("p", { class: "hint" }, "Nothing is final until it is published."),
    ),
  ];
}

function changeCard(page, { cells, pending, reason, kept, reply, comment }) {
  const days = () => cells.map((cell) => dayChange(page.roster.period, cell));
  const send = (accept, comment) => page.send("post", "replies/", { cells, accept, comment });
  const object = () =>
    formDialog({
      title: "Object to this change",
      action: "Send objection",
      body: [
        h("div", { class: "stack tight" }, days()),
        field(
          "Why?",
          h("textarea", { name: "why", rows: 3, maxlength: 2000, required: true }),
          "Only planners see this.",
        ),
      ],
      submit: (form) => send(false, form.get("why")),
    });
  return h(
    "article",
    { class: ["card stack tight own-change", pending && "pending"] },
    h(
      "p",
      { class: "row" },
      pending ? badge("Proposed", "proposed") : badge("In the draft"),
      reply && badge(...REPLIES[reply]),
    ),
    days(),
    h("p", {}, reason),
    pending && kept !== null && h("p", { class: "muted small" }, `With it you keep ${kept}% of your proposal.`),
    comment && h("p", { class: "quote" }, comment),
    h(
      "div",
      { class: "halves" },
      (!reply || reply === "accepted") && button("Object", object),
      reply !== "accepted" && button("Accept", () => send(true), { look: !reply ? "primary" : "" }),
    ),
  );
}
