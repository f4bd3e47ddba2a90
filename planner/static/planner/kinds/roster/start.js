// The ways to start a ward.

import { api, openPlan } from "../../ui/api.js";
import { check, field } from "../../ui/components.js";
import { formDialog } from "../../ui/dialog.js";
import { importDialog, sheetForm } from "./sheets/dialog.js";
import { input, section, side } from "./ward/parts.js";
import { periodFields, periodIn } from "./ward/period.js";
import { placeFields } from "./ward/place.js";

async function basicsFields() {
  const place = await placeFields();
  const title = input("title", "", { required: true, maxlength: 150, placeholder: "Ward 4" });
  const starter = check("Start with common working-time rules. They are a starting point, not legal advice.", {
    checked: true,
  });
  return {
    elements: [field("Name of the ward", title), place.element, starter],
    read: () => ({ title: title.value.trim(), ...place.read(), starter_rules: starter.control.checked }),
  };
}

async function fromSheet({ team }) {
  const basics = await basicsFields();
  return importDialog({
    title: "A ward from your spreadsheet",
    action: "Create ward",
    path: "wards/sheet/",
    fields: { team },
    ward: { shifts: [], absences: [], people: [] },
    extras: () =>
      section(
        "The ward",
        "Its demand is taken from the head counts in the sheet. You can change everything under Set-up.",
        null,
        basics.elements,
      ),
    send: async (file, choices) =>
      openPlan(await api.post("wards/sheet/", sheetForm(file, { team, choices, ward: basics.read() }))),
  });
}

async function fromNothing({ team }) {
  const basics = await basicsFields();
  const today = new Date();
  const [first, last] = [
    [1, 1],
    [2, 0],
  ].map(([months, day]) => new Date(Date.UTC(today.getFullYear(), today.getMonth() + months, day)));
  const [name, ...others] = basics.elements;
  return formDialog({
    title: "A new ward",
    action: "Create ward",
    body: [name, side(periodFields({ start: first.toISOString().slice(0, 10), days: last.getUTCDate() })), others],
    submit: async (form) => openPlan(await api.post("wards/", { team, ...basics.read(), ...periodIn(form) }), "set-up"),
  });
}

export default [
  {
    title: "Ward from a spreadsheet",
    description: "Your current roster gives the people, the shifts and the demand.",
    icon: "upload",
    order: -1,
    start: fromSheet,
  },
  {
    title: "Empty ward",
    description: "Add the people, shifts and rules yourself.",
    icon: "roster",
    order: 0,
    start: fromNothing,
  },
];
