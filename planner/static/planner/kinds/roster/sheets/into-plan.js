// A sheet, or a pasted range, into the plan that is open.

import { api } from "../../../ui/api.js";
import { check, field, select } from "../../../ui/components.js";
import { toast } from "../../../ui/toast.js";
import { addDays } from "../../../ui/words.js";
import { PRIORITIES } from "../ward/priorities.js";
import { importDialog, sheetForm } from "./dialog.js";

export async function importInto(page, file) {
  const { picture, names } = page.head;
  let version;
  const path = `${page.path}sheet/`;
  const priorities = ["must", "high", "medium", "low"].map((value) => ({ value, label: PRIORITIES[value] }));
  const holds = await importDialog({
    title: file ? "Paste into the roster" : "Import a sheet",
    action: "Import",
    path,
    file,
    ward: { ...picture, people: picture.people.map(({ id }) => ({ id, name: names[id] })) },
    extras: (choices) =>
      choices.holds === "requests"
        ? field(
            "Priority of these requests",
            select(priorities, {
              value: choices.priority ?? "medium",
              onchange: ({ target }) => (choices.priority = target.value),
            }),
          )
        : check("Pin the filled cells, so that no method changes them", {
            checked: Boolean(choices.pin),
            onchange: ({ target }) => (choices.pin = target.checked),
          }),
    async send(chosen, choices) {
      version = page.plan.version;
      await page.write(() => api.post(path, sheetForm(chosen, { version, choices })));
      return choices.holds;
    },
  });
  if (!holds) return;
  toast(page.plan.version === version ? "The plan already had all of that." : "Imported as a new version.");
  if (holds === "proposals") await page.startRun("self-roster");
}

/** A range with days above it is read like a file. Without them it lands at the cursor, under its names if it has any. */
export async function pasteInto(page, text) {
  const whole = new File([text], "pasted.tsv");
  const read = await api.post(`${page.path}sheet/preview/`, sheetForm(whole, {})).catch(() => ({ refusal: true }));
  if (!read.refusal || read.refusal.includes?.("layout")) return importInto(page, whole);

  const { picture, names } = page.head;
  const { cursor, sheet } = page.picture.grid;
  const lines = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const known = new Set(
    Object.entries(names)
      .flat()
      .filter(Boolean)
      .map((name) => name.toLowerCase()),
  );
  const codes = new Set([...picture.shifts, ...picture.absences].map(({ id }) => id));
  const isNamed =
    lines.filter(([first]) => !codes.has(first) && known.has(first.trim().toLowerCase())).length > lines.length / 2;
  const people = sheet.people.slice(cursor.row);
  if (!isNamed && lines.length > people.length)
    return toast("That is more rows than there are people from the cursor down.", "error");
  const rows = lines.map((cells, index) =>
    isNamed ? ["", ...cells] : [people[index].id, names[people[index].id] || people[index].id, ...cells],
  );
  const days = Array.from({ length: Math.max(...rows.map((row) => row.length)) - 2 }, (_, day) =>
    addDays(picture.days[0], cursor.day + day),
  );
  const table = [["Name", "ID", ...days], ...rows.map(([id, name, ...cells]) => [name, id, ...cells])];
  return importInto(page, new File([`sep=\t\n${table.map((row) => row.join("\t")).join("\n")}`], "pasted.tsv"));
}
