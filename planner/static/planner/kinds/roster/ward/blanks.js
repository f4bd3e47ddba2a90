// The blanks in a rule's sentence. Each writes to `rule` as it is filled in, so what has no blank stays as it was.

import { button, check, select } from "../../../ui/components.js";
import { fill, h } from "../../../ui/dom.js";
import { dayName, WEEKDAYS } from "../../../ui/words.js";
import { asHours, asMinutes, input, numberInput, optionsOf, skillsOf } from "./parts.js";
import { PRIORITIES, priorityOf, weightsFor } from "./priorities.js";

export const WEEKENDS = [[5, 6], [4, 5, 6], [4, 5], [3, 4], [6], [4, 5, 6, 0]];
export const weekendName = (days) => days.map((day) => WEEKDAYS[day]).join(", ");
const DAYS = WEEKDAYS.map((label, value) => ({ value, label }));

/** `pairs` are `[value, text]`, with any JSON as a value. */
function choice(label, pairs, value, set) {
  const options = pairs.map(([each, text]) => ({ value: JSON.stringify(each), label: text }));
  const known = options.find((option) => option.value === JSON.stringify(value)) ?? options[0];
  return select(options, {
    "aria-label": label,
    value: known.value,
    onchange: ({ target }) => set(JSON.parse(target.value)),
  });
}

/** A part of the sentence that changes shape. `parts(redraw)` gives it as it is now. */
function changing(parts) {
  const element = h("span", { class: "blanks" });
  const redraw = () => {
    const focused = element.contains(document.activeElement) && document.activeElement.ariaLabel;
    fill(element, parts(redraw));
    [...element.querySelectorAll("select, button")].find((each) => each.ariaLabel === focused)?.focus();
  };
  redraw();
  return element;
}

export class Blanks {
  /** Where the choices of a blank with several open up. */
  tray = h("div", { class: "ward-tray", hidden: true });

  constructor(ward, rule) {
    Object.assign(this, { ward, rule, problem: ward.problem });
  }

  option = (field, label, pairs) => choice(label, pairs, this.rule[field], (value) => (this.rule[field] = value));
  flag = (field, label) =>
    check(label, { checked: Boolean(this.rule[field]), onchange: ({ target }) => (this.rule[field] = target.checked) });
  date = (field, label, required = true) =>
    input(null, this.rule[field], {
      type: "date",
      required,
      "aria-label": label,
      oninput: ({ target }) => (this.rule[field] = target.value || null),
    });
  count = (field, label, required = true) =>
    numberInput(null, this.rule[field], {
      step: 1,
      required,
      "aria-label": label,
      oninput: ({ target }) => (this.rule[field] = target.value === "" ? null : Number(target.value)),
    });
  hours = (field, label) =>
    numberInput(null, asHours(this.rule[field]), {
      required: true,
      "aria-label": label,
      oninput: ({ target }) => (this.rule[field] = asMinutes(target.value)),
    });

  shifts = (field = "shifts", none = "any shift") =>
    this.#field(
      field,
      field === "shifts" ? "Shifts" : "Shifts of the day before",
      optionsOf(this.problem.shifts),
      none,
    );
  weekdays = () => this.#field("weekdays", "Weekdays", DAYS, "any day");
  skills = () =>
    this.#field(
      "skills",
      "Skills",
      skillsOf(this.problem).map((value) => ({ value, label: value })),
      "any skill",
    );
  partners = () => this.#field("partners", "Partners", optionsOf(this.problem.employees), "choose…");
  absence = () =>
    this.option("absence", "Absence", [
      [null, "leave"],
      ...optionsOf(this.problem.absences).map(({ value, label }) => [value, label]),
    ]);

  weekend() {
    const all = new Map([...WEEKENDS, this.rule.weekend].filter(Boolean).map((days) => [weekendName(days), days]));
    return this.option("weekend", "Weekend", [[null, "the ward's"], ...[...all].map(([name, days]) => [days, name])]);
  }

  who(none, peopleFirst) {
    const { rule, problem } = this;
    const tagged = (field, items, note) =>
      optionsOf(items).map(({ value, label }) => ({ value: `${field} ${value}`, label: label + note }));
    const contracts = tagged("contracts", problem.contracts, " (contract)");
    const people = tagged("people", problem.employees, "");
    const options = peopleFirst ? [...people, ...contracts] : [...contracts, ...people];
    const fields = ["contracts", "people"];
    return this.#several(
      "For whom",
      options,
      fields.flatMap((field) => rule[field].map((key) => `${field} ${key}`)),
      none,
      ", ",
      (chosen) => {
        for (const field of fields)
          rule[field] = chosen.filter((each) => each.startsWith(field)).map((each) => each.slice(field.length + 1));
      },
    );
  }

  /** A weight from a file is kept until another priority is chosen. */
  priority(field, label) {
    const weight = this.rule[field] ?? this.rule.weight;
    const now = priorityOf(this.ward, weight, this.rule);
    const pairs = Object.entries(weightsFor(this.ward, this.rule)).map(([name, usual]) => [
      name === now ? weight : usual,
      PRIORITIES[name],
    ]);
    return choice(label, pairs, weight, (value) => (this.rule[field] = value));
  }

  bounds({ inHours, optional } = {}) {
    const { rule } = this;
    const blank = (field, label) => (inHours ? this.hours(field, label) : this.count(field, label));
    let shape = rule.least == null ? (rule.most == null ? "any" : "most") : rule.most == null ? "least" : "both";
    const shapes = [
      ["most", "at most"],
      ["least", "at least"],
      ["both", "between"],
      ...(optional ? [["any", "any number of"]] : []),
    ];
    return changing((redraw) => [
      choice("Limit", shapes, shape, (chosen) => {
        const [least, most] = [rule.least ?? rule.most, rule.most ?? rule.least];
        shape = chosen;
        Object.assign(rule, {
          least: ["least", "both"].includes(shape) ? least : null,
          most: ["most", "both"].includes(shape) ? most : null,
        });
        redraw();
      }),
      ["least", "both"].includes(shape) && blank("least", "At least"),
      shape === "both" && h("span", {}, "and"),
      ["most", "both"].includes(shape) && blank("most", "At most"),
    ]);
  }

  per = () =>
    this.#window(
      "per",
      [
        ["week", "a week"],
        ["period", "in the period"],
      ],
      7,
      "days",
    );
  outOf = () => this.#window("out_of", [[null, "in the period"]], 4, "weekends");

  /** It is in minutes for a share of the hours, and a count for the others. */
  tolerance() {
    const { rule } = this;
    const oninput = ({ target }) =>
      (rule.tolerance = rule.of === "minutes" ? asMinutes(target.value) : Math.round(target.value));
    const blank = numberInput(null, rule.of === "minutes" ? asHours(rule.tolerance) : rule.tolerance, {
      required: true,
      "aria-label": "Give or take",
      oninput,
    });
    queueMicrotask(() => blank.form.addEventListener("change", () => oninput({ target: blank })));
    return blank;
  }

  when() {
    const { rule } = this;
    let shape = rule.dates?.length ? "dates" : rule.holidays ? "holidays" : "weekdays";
    const day = (date, index) =>
      input(null, date, {
        type: "date",
        required: true,
        "aria-label": `Date ${index + 1}`,
        oninput: ({ target }) => (rule.dates[index] = target.value),
      });
    return changing((redraw) => [
      choice(
        "When",
        [
          ["weekdays", "every week on"],
          ["holidays", "on public holidays"],
          ["dates", "on the date"],
        ],
        shape,
        (chosen) => {
          shape = chosen;
          Object.assign(rule, {
            weekdays: [],
            holidays: shape === "holidays",
            dates: shape === "dates" ? [this.problem.start] : [],
          });
          redraw();
        },
      ),
      shape === "weekdays" && this.weekdays(),
      shape === "dates" && [rule.dates.map(day), this.#resizing(rule.dates, "date", () => rule.dates.at(-1), redraw)],
    ]);
  }

  pattern(pattern = this.rule.pattern) {
    const wild = Object.entries({ "-": "off", $: "any shift", "*": "anything" }).map(([value, label]) => ({
      value,
      label,
    }));
    const options = [...optionsOf([...this.problem.shifts, ...this.problem.absences]), ...wild];
    const day = (codes, index) => [
      index > 0 && h("span", {}, "then"),
      this.#several(
        `Day ${index + 1}`,
        options,
        codes,
        "anything",
        " or ",
        (chosen) => (pattern.days[index] = chosen.length ? chosen : ["*"]),
      ),
    ];
    const starts = [
      [null, "starting on any day"],
      ...DAYS.map(({ value, label }) => [value, `starting on a ${label}`]),
    ];
    return changing((redraw) => [
      pattern.days.map(day),
      this.#resizing(pattern.days, "day", () => ["$"], redraw),
      pattern.start
        ? h("span", {}, `from ${dayName(pattern.start)}`)
        : choice("Starting", starts, pattern.weekday, (value) => (pattern.weekday = value)),
    ]);
  }

  patterns() {
    const { patterns } = this.rule;
    return changing((redraw) => [
      patterns.map((each, index) => [index > 0 && h("strong", {}, "or"), this.pattern(each)]),
      this.#resizing(patterns, "pattern", () => ({ days: [["$"]] }), redraw),
    ]);
  }

  #resizing(items, noun, another, redraw) {
    const act = (label, change) =>
      button(
        label,
        () => {
          change();
          this.tray.hidden = true;
          redraw();
        },
        { look: "quiet small", "aria-label": label },
      );
    return [act(`+ ${noun}`, () => items.push(another())), items.length > 1 && act(`− ${noun}`, () => items.pop())];
  }

  #window(field, fixed, usual, unit) {
    const { rule } = this;
    let sliding = typeof rule[field] === "number";
    return changing((redraw) => [
      choice("Counted over", [...fixed, [usual, "in any"]], sliding ? usual : rule[field], (value) => {
        [rule[field], sliding] = [value, value === usual];
        redraw();
      }),
      sliding && [this.count(field, `Number of ${unit}`), h("span", {}, `${unit} in a row`)],
    ]);
  }

  #field(field, label, options, none) {
    return this.#several(label, options, this.rule[field] ?? [], none, " or ", (chosen) => (this.rule[field] = chosen));
  }

  #several(label, options, chosen, none, joint, set) {
    const summary = () =>
      options
        .filter(({ value }) => chosen.includes(value))
        .map((option) => option.label)
        .join(joint) || none;
    const box = (option) =>
      check(option.label, {
        checked: chosen.includes(option.value),
        onchange({ target }) {
          chosen = options
            .map(({ value }) => value)
            .filter((value) => (value === option.value ? target.checked : chosen.includes(value)));
          set(chosen);
          handle.textContent = summary();
        },
      });
    const onclick = () => {
      const boxes = options.length
        ? options.map(box)
        : h("p", { class: "muted" }, "There are none yet. Add them under People or Shifts.");
      fill(this.tray, h("fieldset", {}, h("legend", {}, label), h("div", { class: "picker" }, boxes))).hidden = false;
      this.tray.querySelector("input")?.focus();
    };
    const handle = h("button", { type: "button", class: "blank", title: label, onclick }, summary());
    return handle;
  }
}
