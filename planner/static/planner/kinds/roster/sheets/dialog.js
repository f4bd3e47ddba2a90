// Importing a sheet: the server says how it reads it, the planner corrects that, and only then is anything stored.

import { api } from "../../../ui/api.js";
import { field, notice, select } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { fill, h } from "../../../ui/dom.js";
import { input, side } from "../ward/parts.js";
import { codesPart, peoplePart, remarksPart } from "./preview.js";

const HOLDS = [
  { value: "roster", label: "A roster" },
  { value: "proposals", label: "People's proposals" },
  { value: "requests", label: "Requests (blank is no wish)" },
];

export function sheetForm(file, fields) {
  const form = new FormData();
  form.set("file", file);
  for (const [name, value] of Object.entries(fields))
    form.set(name, typeof value === "object" ? JSON.stringify(value) : value);
  return form;
}

/**
 * `path` takes the import, and `${path}preview/` the preview. `ward` has the `shifts`, `absences` and `people` that
 * there already are. `extras(choices)` are further fields, and `send(file, choices, form)` stores the result.
 */
export function importDialog({ title, action, path, fields = {}, ward, file, extras, send }) {
  let [choices, preview, turn] = [{ holds: "roster", codes: {}, people: {}, also_rows: [] }, null, 0];
  const shown = h("div", { class: "stack sheet-preview" });
  const picker = h("input", {
    type: "file",
    accept: ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt",
    required: true,
    onchange: () => take(picker.files[0]),
  });

  function take(chosen) {
    file = chosen;
    return file ? restart({ sheet: null }) : fill(shown);
  }

  const restart = (changes) => look({ first_day: null, people: {}, also_rows: [], ...changes });

  async function look(changes) {
    const mine = ++turn;
    choices = { ...choices, ...changes };
    [preview, shown.ariaBusy] = [null, true];
    const answer = await api
      .post(`${path}preview/`, sheetForm(file, { ...fields, choices }))
      .catch((error) => ({ sheets: [], refusal: error.message }));
    if (mine !== turn) return;
    [preview, shown.ariaBusy] = [answer, false];
    const focused = shown.contains(document.activeElement) && document.activeElement.name;
    fill(shown, parts());
    if (focused) shown.querySelector(`[name="${focused}"]`)?.focus();
  }

  function parts() {
    const { sheets, sheet, refusal, question, days } = preview;
    const onSheet = ({ target }) => restart({ sheet: target.value });
    const onDay = ({ target }) => target.value >= "1900" && look({ first_day: target.value });
    return [
      side(
        sheets.length > 1 &&
          field(
            "Sheet",
            select(
              sheets.map((value) => ({ value, label: value })),
              { name: "sheet", value: sheet, onchange: onSheet },
            ),
          ),
        !refusal &&
          field(
            "The sheet holds",
            select(HOLDS, {
              name: "holds",
              value: choices.holds,
              onchange: ({ target }) => look({ holds: target.value }),
            }),
          ),
        !refusal &&
          field(
            "First day",
            input("first", days[0] ?? choices.first_day, { type: "date", required: true, onchange: onDay }),
          ),
      ),
      refusal && notice("error", refusal),
      question && notice("warning", `${question} Which date is the first day?`),
      !refusal &&
        !question && [
          peoplePart(preview, ward, choices, look),
          codesPart(preview, ward, choices),
          remarksPart(preview, choices, look),
          extras(choices),
        ],
    ].filter(Boolean);
  }

  function submit(form) {
    if (!preview) throw new Error("The sheet is still being read. Try again in a moment.");
    if (preview.refusal || preview.question) throw new Error(preview.refusal || preview.question);
    return send(file, { ...choices, sheet: preview.sheet }, form);
  }

  const hint =
    "xlsx, xls, ods or CSV, with a row for each person and a column for each day. Nothing is stored until you confirm.";
  const done = formDialog({
    title,
    action,
    wide: true,
    body: [!file && field("Spreadsheet", picker, hint), shown],
    submit,
  });
  if (file) take(file);
  return done;
}
