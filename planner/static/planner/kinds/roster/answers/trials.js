// "Why not here?" and "Who can take this shift?". Both ask about the roster as it is on show, unsaved edits included.

import { trend } from "../../../plan/scores.js";
import { api } from "../../../ui/api.js";
import { badge, button, field, longList, select } from "../../../ui/components.js";
import { showDialog } from "../../../ui/dialog.js";
import { fill, h } from "../../../ui/dom.js";
import { OFF } from "../../../ui/shifts.js";
import { reporting } from "../../../ui/toast.js";
import { dayName, number, signed } from "../../../ui/words.js";
import { cellName } from "../cells.js";

const ask = (page, question, body) =>
  api.post(`${page.path}${question}/`, { version: page.base.version, changes: page.changes, ...body });

export async function whyNot(page, { row, column, date, value }) {
  const { results, names } = await ask(page, "why-not", { row, column });
  const { picture } = page.view;
  const line = (trial) =>
    trialLine(trial, trial.after ? cellName(picture, trial.after) : "Day off", null, () => {
      dialog.close();
      return page.edit([{ row, column, after: trial.after }]);
    });
  const dialog = showDialog({
    title: `${names[row]} on ${dayName(date)}`,
    body: [
      h("p", { class: "muted" }, `Now: ${cellName(picture, value)}. This is what each alternative would do.`),
      h("ul", { class: "plain" }, results.map(line)),
    ],
  });
}

/** With `row`, that person gives the shift up to whoever takes it. */
export async function whoCanTake(page, { row, column, date, shift }) {
  const { picture } = page.view;
  const shifts = select(picture.shifts.map(({ id }) => ({ value: id, label: cellName(picture, id) })));
  shifts.value = shift ?? shifts.value;
  const givenUp = row ? [{ row, column, after: OFF }] : [];
  const list = h("div", { class: "stack" });

  async function draw() {
    const asked = shifts.value;
    const answer = await ask(page, "candidates", { column, shift: asked, changes: [...page.changes, ...givenUp] });
    if (asked !== shifts.value) return;
    const line = (trial) =>
      trialLine(trial, answer.names[trial.employee], `now ${cellName(picture, trial.before)}`, () => {
        dialog.close();
        return page.edit([...givenUp, { row: trial.employee, column, after: asked }]);
      });
    const part = (title, possible) => {
      const trials = answer.results.filter((trial) => trial.possible === possible && trial.employee !== row);
      return h(
        "section",
        {},
        h("h3", { class: "eyebrow" }, `${title} (${number(trials.length)})`),
        longList(trials, line, { first: 8, look: "" }),
      );
    };
    fill(list, part("Can take it, best first", true), part("Cannot", false));
  }

  await draw();
  shifts.onchange = reporting(draw);
  const what = row ? `${page.view.names[row]}’s ${cellName(picture, shift)}` : "a shift";
  const dialog = showDialog({
    title: `Who can take ${what} on ${dayName(date)}?`,
    body: [
      !row && field("Shift", shifts),
      h("p", { class: "muted" }, "Under each name is what the roster would then have."),
      list,
    ],
  });
}

function trialLine({ possible, hindrance, change, breaks, mends }, title, aside, take) {
  const hard = breaks.filter(({ cost }) => cost.hard);
  const sentence = (look, text) => h("li", { class: look }, text);
  const reasons = possible
    ? [
        breaks.map((each) => sentence("", each.sentence)),
        mends.map((each) => sentence("better", `Helps with: ${each.sentence}`)),
      ]
    : [hindrance ? sentence("", hindrance) : null, hard.map((each) => sentence("", each.sentence))];
  return h(
    "li",
    { class: "trial" },
    h(
      "div",
      { class: "row" },
      h("strong", {}, title),
      aside ? h("span", { class: "muted small" }, aside) : null,
      hard.length > 0 && badge("Breaks a hard rule", "bad"),
      h("span", { class: ["price small", possible && trend(change.soft)] }, `Penalty ${signed(change.soft)}`),
      possible && button("Choose", take, { look: "small", "aria-label": `Choose ${title}` }),
    ),
    h("ul", { class: "plain small muted" }, reasons),
  );
}
