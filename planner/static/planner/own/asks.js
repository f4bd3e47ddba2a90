// Asking for leave and marking wishes.

import { ASK_STATUS, askInWords } from "../ui/asks.js";
import { badge, button, empty, field, notice, select } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { dayName } from "../ui/words.js";

const WISHES = [
  { value: "off", label: "Not to work" },
  { value: "work", label: "To work" },
];

export function asksView(page) {
  const { asks, stage, period } = page.roster;
  const card = (ask) =>
    h(
      "article",
      { class: "card stack tight" },
      h(
        "div",
        { class: "row spread" },
        h("strong", {}, askInWords(ask, period.shifts)),
        badge(...ASK_STATUS[ask.status]),
      ),
      ask.comment && h("p", { class: "quote" }, ask.comment),
      ask.answer && h("p", {}, `The planner: ${ask.answer}`),
      ask.status === "waiting" && button("Withdraw", () => page.send("delete", `asks/${ask.id}/`)),
    );
  return [
    stage === "draft" && notice("", "The planner is working on this roster. You will hear when it is shared."),
    h(
      "div",
      { class: "halves" },
      button("Ask for leave", () => askFor(page, true), { look: "primary" }),
      button("Mark a wish", () => askFor(page, false)),
    ),
    asks.length
      ? asks.map(card)
      : h(
          "div",
          { class: "card flush" },
          empty("flag", "No leave or wishes yet", "Colleagues never see what you ask for."),
        ),
  ];
}

function askFor(page, isLeave) {
  const { days, shifts } = page.roster.period;
  const options = days.map((day) => ({ value: day, label: dayName(day) }));
  const last = select(options, { name: "last" });
  const first = select(options, {
    name: "first",
    onchange: () => last.value < first.value && (last.value = first.value),
  });
  const anyShift = [{ value: "", label: "Any shift" }, ...shifts.map(({ id, name }) => ({ value: id, label: name }))];
  return formDialog({
    title: isLeave ? "Ask for leave" : "Mark a wish",
    action: "Send",
    body: [
      !isLeave && [
        field("I would like", select(WISHES, { name: "kind" })),
        field("Shift", select(anyShift, { name: "shift" })),
      ],
      field("From", first),
      field("Up to and including", last),
      field(
        "Comment (optional)",
        h("textarea", { name: "comment", rows: 2, maxlength: 2000 }),
        "Only planners see this.",
      ),
    ],
    submit: (form) => page.send("post", "asks/", { kind: "leave", ...Object.fromEntries(form) }),
  });
}
