// Running one's own ward: its set-up, sheets in and out, and the next period.

import { api, openPlan } from "../../../ui/api.js";
import { field } from "../../../ui/components.js";
import { formDialog } from "../../../ui/dialog.js";
import { reporting } from "../../../ui/toast.js";
import { addDays, dayName } from "../../../ui/words.js";
import { importInto, pasteInto } from "../sheets/into-plan.js";
import { readWard, wardEditor } from "../ward/editor.js";
import { input } from "../ward/parts.js";
import { daysBetween } from "../ward/period.js";
import { addRule } from "../ward/rule-dialog.js";

export default function extend(page) {
  page.addTab({ id: "set-up", title: "Set-up", wide: true, mount: (panel) => wardEditor(panel, page) });

  const next = page.addAction({ label: "Next period", icon: "calendar", run: () => startOnce() });
  async function startOnce() {
    next.disabled = true;
    await startNext(page).finally(() => (next.disabled = false));
  }
  page.addAction({ label: "Import", icon: "upload", run: () => importInto(page) });
  page.addAction({ label: "Next period of another length…", menu: true, run: () => askLength(page) });
  page.addExport({
    label: "CSV with names",
    run: () => location.assign(`/${page.path}names.csv?version=${page.view.version}`),
  });
  page.addExport({ label: "Print", run: () => location.assign(`/${page.path}print/?version=${page.view.version}`) });

  const add =
    (type, dates) =>
    async ({ row, date }) =>
      addRule(await readWard(page), type, { people: [row], ...Object.fromEntries(dates.map((name) => [name, date])) });
  page.addCellAction({ label: "Add a request…", when: ({ row }) => Boolean(row), run: add("request", ["day"]) });
  page.addCellAction({ label: "Add leave…", when: ({ row }) => Boolean(row), run: add("leave", ["first", "last"]) });

  page.shortcuts.push(["Ctrl+V", "Paste cells from a spreadsheet"]);
  const onPaste = (event) => {
    const text = event.clipboardData.getData("text");
    if (!text.trim() || page.comparison || document.activeElement !== page.picture?.grid.table) return;
    event.preventDefault();
    return pasteInto(page, text);
  };
  document.addEventListener("paste", reporting(onPaste));
}

async function startNext(page, days) {
  openPlan(await api.post(`${page.path}next-period/`, { version: page.plan.version, days }));
}

async function askLength(page) {
  const { problem, next_days } = await readWard(page);
  const first = addDays(problem.start, problem.days);
  const last = input("last", addDays(first, next_days - 1), { type: "date", min: first, required: true });
  return formDialog({
    title: "Next period",
    action: "Start",
    body: field(
      "Last day",
      last,
      `It starts on ${dayName(first)}. Limits on the whole period grow or shrink with its length.`,
    ),
    submit: () => startNext(page, daysBetween(first, last.value) + 1),
  });
}
