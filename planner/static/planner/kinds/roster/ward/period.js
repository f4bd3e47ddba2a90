// The period, the time zone, the weekend and the public holidays.

import { button, field, select } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { reporting } from "../../../ui/toast.js";
import { addDays, dayName } from "../../../ui/words.js";
import { WEEKENDS, weekendName } from "./blanks.js";
import { input, section, side } from "./parts.js";
import { placeFields, readHolidays } from "./place.js";

export const daysBetween = (first, last) => (Date.parse(last) - Date.parse(first)) / 864e5;

export function periodFields({ start, days }) {
  const date = (name, value) => input(name, value, { type: "date", required: true });
  return [field("First day", date("first", start)), field("Last day", date("last", addDays(start, days - 1)))];
}

export function periodIn(form) {
  const days = daysBetween(form.get("first"), form.get("last")) + 1;
  if (!(days >= 1)) throw Object.assign(new Error("The last day comes before the first."), { status: 400 });
  return { start: form.get("first"), days };
}

const officialIn = async ({ holiday_calendar: calendar, start: first, days }) =>
  (await readHolidays({ calendar, first, days })).holidays;

export async function periodSection({ problem, save }) {
  const [place, official] = await Promise.all([placeFields(problem), officialIn(problem)]);
  const weekends = [...new Map([...WEEKENDS, problem.weekend].map((days) => [String(days), weekendName(days)]))];

  async function onsubmit(event) {
    event.preventDefault();
    const form = new FormData(event.target);
    const fields = { ...periodIn(form), ...place.read(), weekend: form.get("weekend").split(",").map(Number) };
    // Holidays that were added or removed by hand stay so.
    const removed = Object.keys(official).filter((day) => !problem.holidays.includes(day));
    const added = problem.holidays.filter((day) => !(day in official));
    const holidays = [...new Set([...added, ...Object.keys(await officialIn(fields))])]
      .filter((day) => !removed.includes(day))
      .sort();
    // History belongs to the days just before the first, so it moves with it.
    const moved = daysBetween(problem.start, fields.start);
    const employees = problem.employees.map((each) => ({
      ...each,
      history: moved > 0 ? [] : each.history.slice(0, moved || undefined),
    }));
    await save({ ...fields, holidays, employees });
  }

  const holiday = (day) =>
    h(
      "li",
      { class: "ward-rule" },
      h("span", {}, h("strong", {}, `${dayName(day)} ${day.slice(0, 4)}`), ` ${official[day] ?? ""}`),
      button(`Remove ${dayName(day)}`, () => save({ holidays: problem.holidays.filter((each) => each !== day) }), {
        look: "quiet small square",
        icon: "trash",
      }),
    );
  const addHoliday = () =>
    formDialog({
      title: "Add a holiday",
      body: field("Date", input("day", problem.start, { type: "date", required: true })),
      submit: (form) => save({ holidays: [...new Set([...problem.holidays, form.get("day")])].sort() }),
    });
  const weekend = select(
    weekends.map(([value, label]) => ({ value, label })),
    { name: "weekend", value: String(problem.weekend) },
  );
  return [
    section(
      "Period",
      "Any length, from any weekday. Cells keep their dates. To go on to the days after this period, use Next period.",
      null,
      h(
        "form",
        { class: "stack", onsubmit: reporting(onsubmit) },
        side(periodFields(problem), field("Weekend", weekend)),
        place.element,
        h("p", {}, h("button", { class: "button primary" }, "Save period")),
      ),
    ),
    section(
      "Holidays",
      "They can have a demand of their own, and are shared out fairly.",
      button("Add a holiday", addHoliday, { icon: "plus" }),
      problem.holidays.length
        ? h("ul", { class: "plain ward-rules" }, problem.holidays.map(holiday))
        : h("p", { class: "muted" }, "None in this period."),
    ),
  ];
}
