// Proposing a schedule: pick a shift, then tap the days.

import { api } from "../ui/api.js";
import { badge, button, notice } from "../ui/components.js";
import { h } from "../ui/dom.js";
import { clockTimes } from "../ui/shifts.js";
import { reporting, toast } from "../ui/toast.js";
import { counted, moment, number } from "../ui/words.js";
import { calendar, colourOf } from "./days.js";

let brush = null;
/** The cells while they differ from those sent, and the server's last verdict on them. */
let unsent = null;
let verdict = null;

addEventListener("beforeunload", (event) => unsent && event.preventDefault());

export function proposalView(page) {
  const { period, proposal } = page.roster;
  if (unsent?.length !== period.days.length) unsent = verdict = null;
  const shifts = period.shifts.filter(({ manual }) => !manual);
  if (!shifts.some(({ id }) => id === brush)) brush = shifts[0]?.id;
  const cells = (unsent ?? proposal.cells).map((cell, day) =>
    proposal.fixed.includes(day) ? proposal.cells[day] : cell,
  );
  const judged = verdict ?? proposal;
  const broken = new Set(judged.findings.flatMap(({ hard, days }) => (hard && days.length <= 7 ? days : [])));

  async function tap(day) {
    const tried = (unsent = cells.with(day, cells[day] === brush ? "" : brush));
    page.draw();
    const answer = await api.post(`${page.path}proposal/check/`, { cells: tried });
    if (unsent !== tried) return;
    verdict = answer;
    page.draw();
  }

  async function send() {
    const sending = unsent;
    await page.send("put", "proposal/", { cells });
    if (unsent === sending) unsent = verdict = null;
    page.draw();
    toast("Your proposal is with the planner.");
  }

  const describe = (day) =>
    proposal.fixed.includes(day)
      ? { cell: cells[day], note: "leave" }
      : {
          cell: cells[day],
          look: broken.has(day) && "broken",
          onclick: reporting(() => tap(day)),
          ...subscription(proposal.cover[brush]?.[day], cells[day] === brush),
        };
  const isSent = proposal.sent_at && !unsent;
  return [
    h(
      "section",
      { class: "card stack tight" },
      h("p", { class: "muted small" }, "Pick a shift, then tap days. Each day shows if that shift is short or over."),
      h(
        "div",
        { class: "brushes" },
        shifts.map((shift) => brushButton(page, shift)),
      ),
      calendar(period, describe),
    ),
    contractCard(judged),
    judged.findings.map(({ sentence, hard }) => notice(hard ? "error" : "warning", sentence)),
    h(
      "div",
      { class: "card send-bar" },
      h(
        "div",
        { role: "status" },
        h("p", { class: "row" }, String(judged.cells) === String(cells) ? verdictBadges(judged) : badge("Checking…")),
        h("p", { class: "muted small" }, isSent ? `Sent ${moment(proposal.sent_at)}` : "Not sent yet"),
      ),
      button("Send", send, { look: "primary", disabled: Boolean(isSent) }),
    ),
  ];
}

const verdictBadges = ({ legal, meets_contract: meetsContract }) => [
  legal ? badge("Legal", "good") : badge("Breaks a rule", "bad"),
  meetsContract ? badge("Meets contract", "good") : badge("Misses contract", "warn"),
];

function brushButton(page, shift) {
  const attributes = {
    class: "brush",
    style: colourOf(page.roster.period, shift),
    "aria-pressed": shift.id === brush,
    "data-focus": `brush ${shift.id}`,
    onclick() {
      brush = shift.id;
      page.draw();
    },
  };
  return h("button", attributes, shift.name, h("small", {}, clockTimes(shift)));
}

function subscription(cover, mine) {
  if (!cover) return {};
  const heads = cover.others + mine;
  if (heads < cover.least) return { note: `${cover.least - heads} short`, tone: "short" };
  if (cover.most !== null && heads > cover.most) return { note: `${heads - cover.most} over`, tone: "over" };
  return { note: heads === cover.most ? "full" : "enough" };
}

function contractCard({ contract: { unit, proposed, least, most } }) {
  const [scale, noun] = unit === "minutes" ? [60, "hour"] : [1, "shift"];
  const [from, to] = [least, most].map((bound) => bound !== null && number(bound / scale));
  const due = from && to ? `${from} to ${to}` : from ? `at least ${from}` : to && `at most ${to}`;
  return h(
    "section",
    { class: "card stack tight" },
    h(
      "p",
      { class: "row spread" },
      h("strong", {}, counted(proposed / scale, noun)),
      due && h("span", { class: "muted" }, `Your contract: ${due}`),
    ),
    due && h("progress", { max: most ?? least, value: proposed, "aria-label": `Your ${noun}s` }),
  );
}
