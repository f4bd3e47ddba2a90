// Shift types and absences.

import { button, check, field, select, table } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { h } from "../../../ui/dom.js";
import { fills } from "../../../ui/shifts.js";
import { chip, shiftTimes } from "../cells.js";
import {
  asHours,
  asMinutes,
  endOf,
  input,
  itemActions,
  lengthOf,
  noDemand,
  numberInput,
  put,
  section,
  side,
  skillsOf,
  titleOf,
} from "./parts.js";
import { withoutCode } from "./removing.js";

const NIGHT = [
  { value: "null", label: "If it is under way at 03:00" },
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

export function shiftsSection(ward) {
  const { problem } = ward;
  const fillOf = fills(ward.page.head.picture.shifts);
  const actions = (each, edit) =>
    itemActions(
      each,
      () => edit(ward, each),
      "Its cells become days off, and the rules about it go.",
      () => ward.save(withoutCode(problem, each.id)),
    );
  const shift = (each) => [
    chip(each.id, fillOf),
    each.name,
    h("span", { class: "unbroken" }, shiftTimes(each)),
    each.skills.join(", ") || "None",
    asHours(each.paid_minutes ?? each.minutes),
    actions(each, editShift),
  ];
  const absence = (each) => [chip(each.id, fillOf), each.name, asHours(each.paid_minutes), actions(each, editAbsence)];
  return [
    section(
      "Shifts",
      "A person works at most one a day. A shift may run past midnight, or last 24 hours.",
      button("Add a shift", () => editShift(ward, { start: "08:00", minutes: 480, skills: [], night: null }), {
        look: "primary",
        icon: "plus",
      }),
      table({
        header: ["Code", "Name", "Times", "Skills needed", "Paid hours", ""],
        rows: problem.shifts.map(shift),
        look: "compact ward-shifts",
      }),
    ),
    section(
      "Absences",
      "Leave, illness or training, as they are written in the roster.",
      button("Add an absence", () => editAbsence(ward, { paid_minutes: 0 }), { icon: "plus" }),
      problem.absences.length > 0 &&
        table({ header: ["Code", "Name", "Paid hours a day", ""], rows: problem.absences.map(absence) }),
    ),
  ];
}

/** Rosters and rules refer to a code, so it stays as it was first given. */
const naming = ({ id, name }) =>
  side(
    field("Code", input("id", id, { required: true, maxlength: 100, readonly: Boolean(id) })),
    field("Name", input("name", name)),
  );
const namesIn = (form) => ({ id: form.get("id").trim(), name: form.get("name").trim() });

function editShift(ward, shift) {
  const { problem, save } = ward;
  const skills = skillsOf(problem).map((skill) =>
    check(skill, { name: "skills", value: skill, checked: shift.skills.includes(skill) }),
  );
  const time = (name, value) => input(name, value?.slice(0, 5), { type: "time", required: Boolean(shift.start) });
  const own = check("Its own colour", { name: "coloured", checked: Boolean(shift.colour) });
  const colour = input("colour", shift.colour || "#cfe6fb", {
    type: "color",
    "aria-label": "Colour",
    oninput: () => (own.control.checked = true),
  });
  return formDialog({
    title: shift.id ? titleOf(shift) : "New shift",
    body: [
      naming(shift),
      side(
        field("Starts", time("start", shift.start)),
        field("Ends", time("end", endOf(shift)), "The same time means 24 hours."),
      ),
      side(
        field("Paid hours", numberInput("paid", asHours(shift.paid_minutes)), "If not its full length."),
        field("Counts as a night", select(NIGHT, { name: "night", value: String(shift.night) })),
      ),
      skills.length > 0 && h("fieldset", {}, h("legend", {}, "Skills needed"), h("div", { class: "picker" }, skills)),
      check("Only given by hand", { name: "manual", checked: Boolean(shift.manual) }),
      h("div", { class: "row" }, own, colour),
    ],
    submit(form) {
      const [start, end] = [form.get("start"), form.get("end")];
      const edited = {
        ...shift,
        ...namesIn(form),
        ...(start && end && { start, minutes: lengthOf(start, end) }),
        paid_minutes: asMinutes(form.get("paid")),
        night: JSON.parse(form.get("night")),
        skills: form.getAll("skills"),
        manual: form.has("manual"),
        colour: form.has("coloured") ? form.get("colour") : "",
      };
      const lacksRule = edited.skills.length && !problem.rules.some(({ rule }) => rule === "skills");
      // Without any demand, methods would hand out a new shift freely.
      const nobody = noDemand(ward, edited.id);
      const added = [lacksRule && { rule: "skills" }, !shift.id && !edited.manual && nobody].filter(Boolean);
      return save({ shifts: put(problem.shifts, shift, edited), rules: [...problem.rules, ...added] });
    },
  });
}

function editAbsence({ problem, save }, absence) {
  return formDialog({
    title: absence.id ? titleOf(absence) : "New absence",
    body: [naming(absence), field("Paid hours a day", numberInput("paid", asHours(absence.paid_minutes), { max: 24 }))],
    submit: (form) =>
      save({
        absences: put(problem.absences, absence, { ...namesIn(form), paid_minutes: asMinutes(form.get("paid")) ?? 0 }),
      }),
  });
}
