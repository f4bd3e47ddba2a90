// Offering a shift or a swap, and answering a colleague's offer.

import { badge, button, empty, field, notice, select } from "../ui/components.js";
import { formDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { isUndecided } from "../ui/shifts.js";
import { toast } from "../ui/toast.js";
import { dayName, today } from "../ui/words.js";
import { cellName, dayChange, shiftOf } from "./days.js";

const STATUS = {
  offered: ["On offer", "proposed"],
  accepted: ["With the planner", "warn"],
  approved: ["Approved", "good"],
  rejected: ["Rejected by the planner", "bad"],
  declined: ["Declined", ""],
  withdrawn: ["Withdrawn", ""],
};

export const waitsForMe = (swap) => !swap.mine && swap.status === "offered";

export function swapsView(page) {
  const { swaps } = page.roster;
  if (swaps.length) return swaps.map((swap) => swapCard(page, swap));
  return h("div", { class: "card flush" }, empty("people", "No swaps", "To offer one, tap a day under My shifts."));
}

function swapCard(page, swap) {
  const { published, key } = page.roster;
  const path = `swaps/${swap.id}/`;
  const cells = swap.mine
    ? swap.cells
    : swap.cells.map(({ day, before, after }) => ({ day, before: after, after: before }));
  const row = published.rows.find((each) => each.key === key);
  const isPublished = cells.every(({ day, after }) => row?.cells[published.period.days.indexOf(day)] === after);
  const answer = (accept) => () => page.send("post", path, { accept });
  return h(
    "article",
    { class: ["card stack tight", waitsForMe(swap) && "pending"] },
    h(
      "div",
      { class: "row spread" },
      h("h2", {}, swap.mine ? `To ${swap.taker ?? "anybody"}` : `From ${swap.giver}`),
      badge(...STATUS[swap.status]),
    ),
    cells.map((cell) => dayChange(published.period, cell)),
    swap.comment && h("p", { class: "quote" }, swap.comment),
    swap.obstacle && notice("warning", swap.obstacle),
    swap.status === "approved" && !isPublished && h("p", { class: "hint" }, "It counts once the planner publishes it."),
    swap.status === "offered" &&
      h(
        "div",
        { class: "halves" },
        swap.mine && button("Withdraw", () => page.send("delete", path)),
        !swap.mine && swap.taker && button("Decline", answer(false)),
        !swap.mine && !swap.obstacle && button("Accept", answer(true), { look: "primary" }),
      ),
  );
}

export async function offerSwap(page, day) {
  const { published, key } = page.roster;
  const { period, rows } = published;
  const [index, mine] = [period.days.indexOf(day), rows.find((row) => row.key === key).cells];
  const others = rows.filter((row) => row.cells[index] !== mine[index] && !isUndecided(row.cells[index]));
  const options = others.map((row) => ({
    value: row.key,
    label: `${row.name} (${cellName(period, row.cells[index])})`,
  }));
  const colleague = select([{ value: "", label: "Anybody who is off" }, ...options], { onchange: listReturns });
  const inReturn = h("select", { onchange: preview });
  const outcome = h("div", { class: "stack tight" });
  const theirs = () => others.find((row) => row.key === colleague.value)?.cells;

  function listReturns() {
    const canTake = (other, at) => at !== index && other >= today() && !mine[at] && shiftOf(period, theirs()?.[at]);
    const option = (other, at) =>
      canTake(other, at)
        ? h("option", { value: other }, `${cellName(period, theirs()[at])} on ${dayName(other)}`)
        : null;
    fill(inReturn, h("option", { value: "" }, "No other shift"), period.days.map(option)).disabled = !theirs();
    preview();
  }
  function preview() {
    const change = (each, at = period.days.indexOf(each)) => ({
      day: each,
      before: mine[at],
      after: theirs()?.[at] ?? "",
    });
    fill(
      outcome,
      [day, inReturn.value].filter(Boolean).map((each) => dayChange(period, change(each))),
    );
  }

  listReturns();
  const sent = await formDialog({
    title: "Offer or swap this shift",
    action: "Send offer",
    body: [
      outcome,
      field("To", colleague),
      field("In return I take", inReturn),
      field(
        "Message (optional)",
        h("textarea", { name: "comment", rows: 2, maxlength: 2000 }),
        "Colleagues who get the offer see it.",
      ),
    ],
    submit: (form) =>
      page.send("post", "swaps/", {
        day,
        colleague: colleague.value || null,
        other_day: inReturn.value || null,
        comment: form.get("comment"),
      }),
  });
  if (!sent) return;
  toast("Your offer is sent.");
  location.hash = "swaps";
}
